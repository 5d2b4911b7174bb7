import type { Layout } from '../../src/model/kernel/layout.js';
import { add, constant, exported, int, multiply, subtract, type Body, type Code } from './wat.js';

/** ln 2 in two parts, so that multiples of the first are exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** Adding this rounds a double to an integer n, and leaves n + 1023, the exponent of 2ⁿ, in its lowest bits. */
const ROUNDER = 1.5 * 2 ** 52 + 1023;

/** x + x²/2! + … + xⁿ/n!, by Horner's rule. */
function series(x: Code, degree: number): Code {
  const inverseFactorial = (n: number): number => (n <= 1 ? 1 : inverseFactorial(n - 1) / n);
  let sum = constant(inverseFactorial(degree));
  for (let n = degree - 1; n >= 1; n--) sum = add(multiply(sum, x), constant(inverseFactorial(n)));
  return multiply(sum, x);
}

/** With x = n·ln 2 + r, expm1(x) = 2ⁿ·expm1(r) + (2ⁿ − 1). */
function reduced(body: Body, unbounded: Code): Code {
  const x = body.define(`(f64x2.pmax ${unbounded} ${constant(-50)})`);
  const rounded = body.define(add(multiply(x, constant(Math.LOG2E)), constant(ROUNDER)));
  const n = body.define(subtract(rounded, constant(ROUNDER)));
  const r = body.define(
    subtract(subtract(x, multiply(n, constant(LN2_HIGH))), multiply(n, constant(LN2_LOW))),
  );
  const power = body.define(`(i64x2.shl ${rounded} ${int(52)})`);
  return add(multiply(power, series(r, 12)), subtract(power, constant(1)));
}

/**
 * `decays(eigenvalue, span, end, lane)` writes expm1(eigenvalue × length) into each span, two at a time.
 * Spans are sorted by length, so each of four loops in turn can use the cheapest formula that is exact there.
 */
export function decays({ span: { length, decays: offset, size } }: Layout): Code {
  const parameters = { eigenvalue: 'f64', span: 'i32', end: 'i32', lane: 'i32' } as const;
  return exported('decays', parameters, (body, { eigenvalue, span, end, lane }) => {
    const factor = body.define(`(f64x2.splat ${eigenvalue})`);
    const loop = (formula: (x: Code) => Code, stop?: (x: Code) => Code): void => {
      body.while(`(i32.lt_u ${span} ${end})`, () => {
        const shorter = `(v128.load64_zero offset=${length} ${span})`;
        const x = body.define(
          multiply(factor, `(v128.load64_lane offset=${size + length} 1 ${span} ${shorter})`),
        );
        if (stop) body.emit(`(br_if $done ${stop(x)})`);
        const result = body.define(formula(x));
        const target = body.define(`(i32.add ${span} ${lane})`, 'i32');
        body.emit(`(v128.store64_lane offset=${offset} 0 ${target} ${result})`);
        body.emit(`(v128.store64_lane offset=${size + offset} 1 ${target} ${result})`);
        body.assign(span, `(i32.add ${span} ${int(2 * size)})`);
      });
    };
    const below = (lane: number, limit: number) => (x: Code) =>
      `(f64.lt (f64x2.extract_lane ${lane} ${x}) (f64.const ${limit}))`;

    loop((x) => series(x, 6), below(1, -1 / 80));
    loop((x) => series(x, 10), below(1, -1 / 6));
    loop((x) => reduced(body, x), below(0, -38));
    loop(() => constant(-1));
    return undefined;
  });
}
