/**
 * A distribution of likelihood ratios, as two weights for each of its values. Atom i has the ratio
 * `numerator[i] / denominator[i]`. Because a ratio is only ever worked out from its weights, merging atoms cannot
 * make a message claim more than it knows: the drift of the paper's Algorithm 1 has no way in.
 */
export interface Atoms {
  numerator: Float64Array;
  denominator: Float64Array;
  /** Ascending. ±`CERTAIN` where a weight is 0. */
  logRatio: Float64Array;
}

/** Stands for an infinite log ratio, and keeps every sum a number. */
const CERTAIN = 1000;
/** A more extreme ratio is certain, as in a decoding. It also keeps products of weights from underflowing. */
const SMALLEST_RATIO = 1e-99;
/** As at a cutoff, a smaller log ratio is a tie, and no evidence for positive. */
const FAINTEST_EVIDENCE = 1e-9;
export const NEGLIGIBLE_WEIGHT = 1e-30;

export function logRatioOf(numerator: number, denominator: number): number {
  if (denominator < numerator * SMALLEST_RATIO) return CERTAIN;
  return numerator < denominator * SMALLEST_RATIO ? -CERTAIN : Math.log(numerator / denominator);
}

/** The ratio 1, with certainty: no evidence, and the neutral element of `multiply`. */
export const NO_EVIDENCE: Atoms = {
  numerator: Float64Array.of(1),
  denominator: Float64Array.of(1),
  logRatio: Float64Array.of(0),
};

/** How far apart a log ratio is from others, in what it can change of later messages. */
export type Scale = (logRatio: number) => number;

/** Collects weights, and merges them down to a few times `size` atoms, which go where the weight is. */
export abstract class AtomMerger {
  protected readonly size: number;

  constructor(size: number) {
    this.size = size;
  }

  abstract add(numerator: number, denominator: number): void;

  /** Adds the distribution of the product of two independent ratios. */
  abstract addProduct(first: Atoms, second: Atoms): void;

  /** Hands over all that was added, by ascending ratio, and forgets it. */
  protected abstract drain(visit: (numerator: number, denominator: number) => void): void;

  /** Neighbours merge while they are light, and lose little by being taken for one. */
  take(scale: Scale): Atoms {
    const heaviest = 4 / this.size;
    const greatestLoss = 1000 / this.size ** 3;
    const numerators: number[] = [];
    const denominators: number[] = [];
    let last = -1;
    let from = 0;
    let lastSide = 0;
    this.drain((numerator, denominator) => {
      if (numerator + denominator < NEGLIGIBLE_WEIGHT) return;
      const logRatio = logRatioOf(numerator, denominator);
      const place = scale(logRatio);
      // Proof stays apart from mere evidence, and evidence for positive from the rest.
      const side = Math.trunc(logRatio / CERTAIN) + (logRatio > FAINTEST_EVIDENCE ? 1 : 0);
      const weight = last < 0 ? Infinity : numerators[last] + denominators[last] + numerator + denominator;
      if (side === lastSide && weight <= heaviest && weight * (place - from) ** 2 <= greatestLoss) {
        numerators[last] += numerator;
        denominators[last] += denominator;
      } else {
        last = numerators.push(numerator) - 1;
        denominators.push(denominator);
        from = place;
        lastSide = side;
      }
    });
    const logRatio = new Float64Array(numerators.length);
    for (let atom = 0; atom <= last; atom++) logRatio[atom] = logRatioOf(numerators[atom], denominators[atom]);
    return { numerator: new Float64Array(numerators), denominator: new Float64Array(denominators), logRatio };
  }

  private multiply(first: Atoms, second: Atoms, scale: Scale): Atoms {
    if (first === NO_EVIDENCE) return second;
    if (second === NO_EVIDENCE) return first;
    this.addProduct(first, second);
    return this.take(scale);
  }

  /** The product of so many independent ratios from `base`, for each of some ascending counts. */
  powers(base: Atoms, counts: readonly number[], scale: Scale): Atoms[] {
    const squares = [base];
    let product = NO_EVIDENCE;
    return counts.map((count, index) => {
      for (let rest = count - (counts[index - 1] ?? 0), bit = 0; rest > 0; rest >>= 1, bit++) {
        squares[bit] ??= this.multiply(squares[bit - 1], squares[bit - 1], scale);
        if (rest & 1) product = this.multiply(product, squares[bit], scale);
      }
      return product;
    });
  }
}
