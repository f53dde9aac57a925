import type { Random } from '../random.ts';

/** The rest of the offers follow the prior. */
const FITTING_SHARE = 0.55;
/** Without these, the rare loads that hide below the detection limit would seldom be tried. */
const EVEN_SHARE = 0.15;

/** Loads for a sampler to try. Any choice leaves the posterior as it is; these are the ones likeliest to matter. */
export class LevelOffers {
  /** The chance that `draw` gives each level, over the level's prior. */
  readonly overPrior: Float64Array;
  private readonly chanceSoFar: Float64Array;

  /** `likelihoodAt` is that of a pool's readings, if a specimen of this level is its only positive. */
  constructor(prior: Float64Array, likelihoodAt: (level: number) => number) {
    const fitting = prior.map((share, level) => share * likelihoodAt(level));
    const allFitting = fitting.reduce((sum, weight) => sum + weight);
    const chances = prior.map(
      (share, level) =>
        (1 - FITTING_SHARE - EVEN_SHARE) * share +
        (FITTING_SHARE * fitting[level]) / allFitting +
        EVEN_SHARE / prior.length,
    );
    this.overPrior = chances.map((chance, level) => chance / prior[level]);
    let sum = 0;
    this.chanceSoFar = chances.map((chance) => (sum += chance));
  }

  draw(random: Random): number {
    const { chanceSoFar } = this;
    const drawn = random();
    let level = 0;
    // A binary search without branches, which a processor could not predict here.
    for (let left = chanceSoFar.length; left > 1; left -= left >> 1) {
      level += +(chanceSoFar[level + (left >> 1) - 1] < drawn) * (left >> 1);
    }
    return level;
  }
}
