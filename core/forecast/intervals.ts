import type { Estimate } from '../inference/model.ts';

const NORMAL_QUANTILE = 1.959963984540054;
/** For 1 to 4 degrees of freedom, where the series below is too coarse. */
const FIRST_T_QUANTILES = [12.7062, 4.3027, 3.1824, 2.7764];

/** Student's t at 97.5%, by the Cornish-Fisher series (Abramowitz and Stegun, 26.7.5). */
export function tQuantile(degrees: number): number {
  if (degrees <= FIRST_T_QUANTILES.length) return FIRST_T_QUANTILES[degrees - 1];
  const z = NORMAL_QUANTILE;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
  ];
  return terms.reduce((sum, term, index) => sum + term / degrees ** (index + 1), z);
}

/** Wilson's 95% interval for a share seen in `trials` independent trials. */
export function wilsonInterval(share: number, trials: number, quantile: number = NORMAL_QUANTILE): Estimate {
  const pull = quantile ** 2 / trials;
  const centre = (share + pull / 2) / (1 + pull);
  const halfWidth = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4) / (1 + pull);
  return {
    estimate: share,
    low: Math.max(0, Math.min(share, centre - halfWidth)),
    high: Math.min(1, Math.max(share, centre + halfWidth)),
  };
}

/**
 * Sums a numerator and a denominator over simulated runs. Specimens of one run share their pools, so their errors
 * come in clusters: only whole runs are independent, and the intervals rest on the spread between them.
 */
export class RatioOverRuns {
  private runs = 0;
  private informativeRuns = 0;
  private numerator = 0;
  private denominator = 0;
  private numeratorSquares = 0;
  private denominatorSquares = 0;
  private products = 0;

  add(numerator: number, denominator: number): void {
    this.runs++;
    if (denominator > 0) this.informativeRuns++;
    this.numerator += numerator;
    this.denominator += denominator;
    this.numeratorSquares += numerator ** 2;
    this.denominatorSquares += denominator ** 2;
    this.products += numerator * denominator;
  }

  /** Of the ratio of the sums, by the delta method. */
  private variance(): number {
    const ratio = this.numerator / this.denominator;
    const residualSquares = this.numeratorSquares - 2 * ratio * this.products + ratio ** 2 * this.denominatorSquares;
    return ((Math.max(0, residualSquares) / this.denominator ** 2) * this.runs) / (this.runs - 1);
  }

  /**
   * For a share such as sensitivity: Wilson's interval at the effective sample size (Kish's design effect).
   * Null if the denominator was 0 in every run.
   */
  share(): Estimate | null {
    if (this.denominator === 0) return null;
    const share = this.numerator / this.denominator;
    if (this.informativeRuns < 2) return { estimate: share, low: 0, high: 1 };
    // With no error seen, nothing shows how errors cluster, so each run counts as one trial.
    const trials =
      share === 0 || share === 1
        ? this.informativeRuns
        : Math.min(this.denominator, (share * (1 - share)) / this.variance());
    return wilsonInterval(share, trials, tQuantile(this.informativeRuns - 1));
  }

  /** For a rate that may exceed 1, such as tests per specimen. Needs two runs. */
  rate(): Estimate {
    if (this.informativeRuns < 2) throw new RangeError(`an interval needs 2 runs, not ${this.informativeRuns}`);
    const estimate = this.numerator / this.denominator;
    const halfWidth = tQuantile(this.informativeRuns - 1) * Math.sqrt(this.variance());
    return { estimate, low: Math.max(0, estimate - halfWidth), high: estimate + halfWidth };
  }
}
