import { element, markup, type Content } from './markup.js';

type Raise = (exponent: string) => Content;

/** Two significant digits, with a power of ten below 0.001. */
function probability(p: number, raise: Raise): Content {
  // A tail too small for a double is stored as 0, which no p-value is.
  if (p === 0) return ['< 10', raise('−300')];
  if (p >= 10) return Math.round(p);
  if (p >= 0.001) return p.toPrecision(2);
  const [mantissa, exponent] = p.toExponential(1).split('e-');
  return [`${mantissa!}\u00A0×\u00A010`, raise(`−${exponent!}`)];
}

export function probabilityInHtml(p: number): Content {
  return probability(p, (exponent) => markup`<sup>${exponent}</sup>`);
}

/** Many fonts lack superscript characters, and many editors ignore `baseline-shift`; all follow `dy`. */
export function offBaseline(text: string, dy: number, after = '\u00A0'): Content {
  return [element('tspan', { dy, 'font-size': 8.5 }, text), element('tspan', { dy: -dy }, after)];
}

export function probabilityInSvg(p: number): Content {
  return probability(p, (exponent) => offBaseline(exponent, -4));
}

/** "q = 0.012", or "q < 10⁻³⁰⁰". */
export function equation(name: string, p: number, format: (p: number) => Content): Content {
  return [name, p === 0 ? '\u00A0' : '\u00A0=\u00A0', format(p)];
}

/** A threshold as it is usually written: 0.05, 0.20, 0.001. */
export function level(alpha: number): string {
  return Number(alpha.toFixed(2)) === alpha ? alpha.toFixed(2) : String(alpha);
}

/** Rounding first keeps the sign off a value that rounds to zero. */
export function decimal(value: number): string {
  return Number(value.toFixed(2)).toFixed(2).replace('-', '−');
}
