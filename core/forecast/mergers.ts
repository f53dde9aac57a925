import { AtomMerger, logRatioOf, NEGLIGIBLE_WEIGHT, type Atoms } from './atoms.ts';

/** Log ratios are binned by the leading bits of their floating-point form, from 2^-40 to 2^12 on either side of 0. */
const LEAST_EXPONENT = 127 - 40;
const OCTAVES = 52;
const MANTISSA_BITS = 23;
const asFloat = new Float32Array(1);
const asBits = new Int32Array(asFloat.buffer);

/** The quick one, for sweeps: it adds up weights in fixed bins, which shrink towards a log ratio of 0. */
export class BinningMerger extends AtomMerger {
  /** The products of atoms worked out so far: a measure of time that does not depend on the machine. */
  work = 0;
  private readonly shift: number;
  private readonly leastKey: number;
  private readonly middle: number;
  /** Each bin's numerator and denominator, side by side. */
  private readonly weights: Float64Array;

  constructor(size: number) {
    super(size);
    const bitsPerOctave = Math.max(4, Math.round(Math.log2(size)) - 1);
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

  protected drain(visit: (numerator: number, denominator: number) => void): void {
    const { weights } = this;
    for (let slot = 0; slot < weights.length; slot += 2) {
      if (weights[slot] + weights[slot + 1] === 0) continue;
      visit(weights[slot], weights[slot + 1]);
      weights[slot] = weights[slot + 1] = 0;
    }
    this.work += weights.length;
  }
}

/** An atom's number rides in these low bits of its log ratio, so that one native sort of plain numbers orders them. */
const NUMBER_MASK = 2 ** 24 - 1;
const LOW_WORD = new Uint32Array(Float64Array.of(1).buffer).indexOf(0);

/**
 * The sharp one, for the last step. With equal sensitivity and specificity, a positive and a negative pool all but
 * cancel, and the call turns on a remainder that no fixed bin resolves. So this one keeps the exact order.
 */
export class SortingMerger extends AtomMerger {
  private count = 0;
  private logRatios: Float64Array = new Float64Array(0);
  private numerators: Float64Array = new Float64Array(0);
  private denominators: Float64Array = new Float64Array(0);

  private reserve(more: number): void {
    const needed = this.count + more;
    if (needed <= this.logRatios.length) return;
    if (needed > NUMBER_MASK) throw new RangeError(`${needed} atoms are more than can be sorted`);
    const grown = (values: Float64Array): Float64Array => {
      const larger = new Float64Array(Math.max(needed, 2 * this.count));
      larger.set(values.subarray(0, this.count));
      return larger;
    };
    this.logRatios = grown(this.logRatios);
    this.numerators = grown(this.numerators);
    this.denominators = grown(this.denominators);
  }

  private push(logRatio: number, numerator: number, denominator: number): void {
    if (numerator + denominator < NEGLIGIBLE_WEIGHT) return;
    this.logRatios[this.count] = logRatio;
    this.numerators[this.count] = numerator;
    this.denominators[this.count++] = denominator;
  }

  add(numerator: number, denominator: number): void {
    this.reserve(1);
    this.push(logRatioOf(numerator, denominator), numerator, denominator);
  }

  addProduct(first: Atoms, second: Atoms): void {
    const { numerator, denominator, logRatio } = second;
    const isSquare = first === second;
    this.reserve(first.logRatio.length * logRatio.length);
    for (let i = 0; i < first.logRatio.length; i++) {
      for (let j = isSquare ? i : 0; j < logRatio.length; j++) {
        const times = isSquare && j > i ? 2 : 1;
        this.push(
          first.logRatio[i] + logRatio[j],
          times * first.numerator[i] * numerator[j],
          times * first.denominator[i] * denominator[j],
        );
      }
    }
  }

  protected drain(visit: (numerator: number, denominator: number) => void): void {
    const words = new Uint32Array(this.logRatios.buffer);
    for (let atom = 0; atom < this.count; atom++) {
      words[2 * atom + LOW_WORD] = (words[2 * atom + LOW_WORD] & ~NUMBER_MASK) | atom;
    }
    this.logRatios.subarray(0, this.count).sort();
    for (let rank = 0; rank < this.count; rank++) {
      const atom = words[2 * rank + LOW_WORD] & NUMBER_MASK;
      visit(this.numerators[atom], this.denominators[atom]);
    }
    this.count = 0;
  }
}
