// The two passes over a run of branches in one group. docs/kernel.md derives them, in the same letters.
import type { Layout } from '../../src/model/kernel/layout.js';
import type { Body, Code } from './wat.js';
import { add, constant, elementwise, exported, int, lanes, load, loadInt, loadTwice } from './wat.js';
import { multiply, subtract, times, total } from './wat.js';

/** Up to this k, matrices and sums are held in variables through a loop; beyond it they would only spill. */
const MAX_K_IN_REGISTERS = 5;

/** Partials are rescaled when all fall below this, which leaves room for the product of two. */
const RESCALE_BELOW = 2 ** -128;

const RUN = { model: 'i32', start: 'i32', end: 'i32' } as const;

type Matrix = Code[][];

/** Each of the first n values of some vectors, in both lanes of a vector of its own. */
function spread(body: Body, vectors: Code[], n: number): Code[] {
  return times(n, (i) => body.define(lanes(vectors[i >> 1]!, i & 1, i & 1)));
}

/** Σ weights[i]·rows[i]. */
function combine(weights: Code[], rows: Matrix): Code[] {
  return rows[0]!.map((_, v) => weights.map((weight, i) => multiply(weight, rows[i]![v]!)).reduce(add));
}

export function passes(layout: Layout): Code[] {
  const { k, states, modes, model: offsets, span, branch, tip, inner } = layout;
  const inRegisters = k <= MAX_K_IN_REGISTERS;

  function matrix(
    body: Body,
    model: Code,
    offset: number,
    rows: number,
    bytes: number,
    stride = bytes,
  ): Matrix {
    const values = times(rows, (row) => load(model, offset + row * stride, bytes));
    return inRegisters ? values.map((row) => body.defineAll(row)) : values;
  }

  /** x + Σ (e∘w)[j]·rows[j]: P·x on the way down, and Pᵀ·x on the way up. */
  function propagate(body: Body, x: Code[], e: Code[], w: Code[], rows: Matrix): Code[] {
    const weights = spread(body, body.defineAll(elementwise(multiply, e, w)), k - 1);
    return elementwise(add, x, combine(weights, rows));
  }

  function forwards(body: Body, at: Code, end: Code, size: number, write: () => void): void {
    body.while(`(i32.lt_u ${at} ${end})`, () => {
      write();
      body.assign(at, `(i32.add ${at} ${int(size)})`);
    });
  }

  /** Divides x by a power of two near its sum, and returns that power's exponent; usually 0. */
  function rescale(body: Body, x: Code[]): Code {
    const exponent = body.define(int(0), 'i32');
    const large = `(v128.any_true (f64x2.gt ${x.reduce(add)} ${constant(RESCALE_BELOW)}))`;
    body.when(`(i32.eqz ${large})`, () => {
      const bits = `(i32.shr_u (i32x4.extract_lane 1 ${total(body, x)}) ${int(20)})`;
      body.assign(exponent, `(i32.sub ${bits} ${int(1023)})`);
      divide(body, x, exponent);
    });
    return exponent;
  }

  function divide(body: Body, x: Code[], exponent: Code): void {
    const factor = body.define(`(i64x2.shl (i32x4.splat (i32.sub ${int(1023)} ${exponent})) ${int(52)})`);
    for (const vector of x) body.assign(vector, multiply(vector, factor));
  }

  const downTips = exported('downTips', RUN, (body, { model, start: at, end }) => {
    const right = matrix(body, model, offsets.rightByMode, k - 1, states);
    forwards(body, at, end, tip.size, () => {
      const row = body.define(`(i32.add ${model} ${loadInt(at, tip.row)})`, 'i32');
      const e = load(body.define(loadInt(at, branch.span), 'i32'), span.decays, modes);
      body.store(
        at,
        branch.message,
        propagate(body, load(row, modes, states), e, load(row, 0, modes), right),
      );
    });
    return undefined;
  });

  /** Returns the sum of the exponents that were taken out of the partials. */
  const downInner = exported('downInner', RUN, (body, { model, start: at, end }) => {
    const right = matrix(body, model, offsets.rightByMode, k - 1, states);
    const left = matrix(body, model, offsets.tipRows, k, modes, modes + states);
    const exponents = body.define(int(0), 'i32');
    forwards(body, at, end, inner.size, () => {
      const message = (child: number): Code[] => load(body.define(loadInt(at, child), 'i32'), 0, states);
      const x = body.defineAll(elementwise(multiply, message(inner.first), message(inner.second)));
      const exponent = rescale(body, x);
      body.emit(`(i32.store offset=${inner.scale} ${at} ${exponent})`);
      body.assign(exponents, `(i32.add ${exponents} ${exponent})`);

      const y = body.defineAll(combine(spread(body, x, k), left));
      const e = load(body.define(loadInt(at, branch.span), 'i32'), span.decays, modes);
      body.store(at, inner.projection, y);
      body.store(at, branch.message, propagate(body, x, e, y, right));
    });
    return exponents;
  });

  /** The part of the way up that tips and inner branches share: adding each branch to the gradient's sums. */
  function up(
    body: Body,
    { model, start, end: at }: Record<keyof typeof RUN, Code>,
    size: number,
    projection: () => Code[],
    handDown?: (o: Code[], e: Code[], a: Code[]) => void,
  ): void {
    const right = matrix(body, model, offsets.rightByState, k, modes);
    const sums = matrix(body, model, offsets.crossSums, k + 2, modes);
    const accumulate = (row: number, terms: Code[]): void => {
      const updated = elementwise(add, sums[row]!, terms);
      if (!inRegisters) body.store(model, offsets.crossSums + row * modes, updated);
      else for (const [v, sum] of sums[row]!.entries()) body.assign(sum, updated[v]!);
    };
    const scaled = (vectors: Code[], factor: Code): Code[] =>
      vectors.map((vector) => multiply(vector, factor));

    body.while(`(i32.gt_u ${at} ${start})`, () => {
      body.assign(at, `(i32.sub ${at} ${int(size)})`);
      const shared = body.define(loadInt(at, branch.span), 'i32');
      const o = body.defineAll(load(at, branch.message, states));
      const e = body.defineAll(load(shared, span.decays, modes));
      const y = body.defineAll(projection());
      const a = body.defineAll(combine(spread(body, o, k), right));
      const ye = body.defineAll(elementwise(multiply, y, e));

      // With one mode, its row holds only the diagonal, which is zero.
      for (let i = 0; k > 2 && i < k - 1; i++) {
        const ai = body.define(lanes(a[i >> 1]!, i & 1, i & 1));
        const ei = body.define(loadTwice(shared, span.decays + 8 * i));
        accumulate(i, scaled(elementwise(subtract, scaled(y, ei), ye), ai));
      }
      accumulate(k - 1, scaled(ye, body.define(`(f64x2.neg ${total(body, o)})`)));
      const slopes = body.defineAll(elementwise(multiply, a, elementwise(add, y, ye)));
      accumulate(k, scaled(slopes, body.define(loadTwice(shared, span.length))));
      accumulate(k + 1, scaled(slopes, body.define(loadTwice(shared, span.freeLength))));
      handDown?.(o, e, a);
    });
    if (inRegisters) body.store(model, offsets.crossSums, sums.flat());
  }

  const upInner = exported('upInner', RUN, (body, run) => {
    const at = run.end;
    const left = matrix(body, run.model, offsets.leftByMode, k - 1, states);
    const handDown = (o: Code[], e: Code[], a: Code[]): void => {
      const below = body.defineAll(propagate(body, o, e, a, left));
      const exponent = body.define(loadInt(at, inner.scale), 'i32');
      body.when(exponent, () => {
        divide(body, below, exponent);
      });
      const first = body.define(loadInt(at, inner.first), 'i32');
      const second = body.define(loadInt(at, inner.second), 'i32');
      const forSecond = body.defineAll(elementwise(multiply, below, load(first, 0, states)));
      body.store(first, 0, elementwise(multiply, below, load(second, 0, states)));
      body.store(second, 0, forSecond);
    };
    up(body, run, inner.size, () => load(at, inner.projection, modes), handDown);
    return undefined;
  });

  const upTips = exported('upTips', RUN, (body, run) => {
    const row = (): Code => body.define(`(i32.add ${run.model} ${loadInt(run.end, tip.row)})`, 'i32');
    up(body, run, tip.size, () => load(row(), 0, modes));
    return undefined;
  });

  return [downTips, downInner, upInner, upTips];
}
