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
export const CERTAIN = 1000;
/** A more extreme ratio is certain, as in a decoding. It also keeps products of weights from underflowing. */
const SMALLEST_RATIO = 1e-99;
const NEGLIGIBLE_WEIGHT = 1e-30;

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

/** Log ratios are binned by the leading bits of their floating-point form, from 2^-40 to 2^12 on either side of 0. */
const LEAST_EXPONENT = 127 - 40;
const OCTAVES = 52;
const MANTISSA_BITS = 23;
const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

/**
 * Adds up weights in fine bins, and then merges neighbours down to a few times `size` atoms, which go where the
 * weight is. Bins shrink towards 0, so that a tie stays apart from the faintest evidence for positive.
 */
export class AtomBins {
  /** The products of atoms worked out so far: a measure of time that does not depend on the machine. */
  work = 0;
  private readonly size: number;
  private readonly shift: number;
  private readonly leastKey: number;
  private readonly middle: number;
  /** Each bin's numerator and denominator, side by side. */
  private readonly weights: Float64Array;
  private readonly numerators: number[] = [];
  private readonly denominators: number[] = [];

  constructor(size: number) {
    const bitsPerOctave = Math.max(4, Math.round(Math.log2(size)) - 1);
    this.size = size;
    this.shift = MANTISSA_BITS - bitsPerOctave;
    this.leastKey = LEAST_EXPONENT << bitsPerOctave;
    this.middle = OCTAVES << bitsPerOctave;
    this.weights = new Float64Array(2 * (2 * this.middle + 1));
  }

  private slotOf(logRatio: number): number {
    asFloat[0] = logRatio;
    const bits = asBits[0];
    const distance = Math.max(0, ((bits & 0x7fffffff) >> this.shift) - this.leastKey);
    const sign = bits >> 31;
    return 2 * (this.middle + ((distance ^ sign) - sign));
  }

  add(numerator: number, denominator: number): void {
    if (numerator + denominator < NEGLIGIBLE_WEIGHT) return;
    const slot = this.slotOf(logRatioOf(numerator, denominator));
    this.weights[slot] += numerator;
    this.weights[slot + 1] += denominator;
  }

  /** Adds the distribution of the product of two independent ratios. */
  addProduct(first: Atoms, second: Atoms): void {
    const { weights } = this;
    const { numerator, denominator, logRatio } = second;
    const isSquare = first === second;
    for (let i = 0; i < first.logRatio.length; i++) {
      // A square holds each pair twice, but for an atom with itself.
      if (isSquare) this.add(numerator[i] ** 2, denominator[i] ** 2);
      const firstNumerator = first.numerator[i] * (isSquare ? 2 : 1);
      const firstDenominator = first.denominator[i] * (isSquare ? 2 : 1);
      const firstLogRatio = first.logRatio[i];
      const end = isSquare ? i : logRatio.length;
      for (let j = 0; j < end; j++) {
        const slot = this.slotOf(firstLogRatio + logRatio[j]);
        weights[slot] += firstNumerator * numerator[j];
        weights[slot + 1] += firstDenominator * denominator[j];
      }
      this.work += end;
    }
  }

  /** Empties the bins. Neighbours merge while they are light, and lose little by being taken for one. */
  take(scale: Scale): Atoms {
    const { weights, numerators, denominators } = this;
    const heaviest = 4 / this.size;
    const greatestLoss = 1000 / this.size ** 3;
    numerators.length = denominators.length = 0;
    let last = -1;
    let from = 0;
    let side = 0;
    for (let slot = 0; slot < weights.length; slot += 2) {
      const numerator = weights[slot];
      const denominator = weights[slot + 1];
      if (numerator + denominator === 0) continue;
      weights[slot] = weights[slot + 1] = 0;
      if (numerator + denominator < NEGLIGIBLE_WEIGHT) continue;
      const logRatio = logRatioOf(numerator, denominator);
      const place = scale(logRatio);
      const binSide = Math.trunc(logRatio / CERTAIN);
      const weight = last < 0 ? Infinity : numerators[last] + denominators[last] + numerator + denominator;
      if (binSide === side && weight <= heaviest && weight * (place - from) ** 2 <= greatestLoss) {
        numerators[last] += numerator;
        denominators[last] += denominator;
      } else {
        last = numerators.push(numerator) - 1;
        denominators.push(denominator);
        from = place;
        side = binSide;
      }
    }
    this.work += weights.length;
    const logRatio = new Float64Array(numerators.length);
    for (let atom = 0; atom <= last; atom++) logRatio[atom] = logRatioOf(numerators[atom], denominators[atom]);
    return { numerator: new Float64Array(numerators), denominator: new Float64Array(denominators), logRatio };
  }

  multiply(first: Atoms, second: Atoms, scale: Scale): Atoms {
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
