import { randomBelow, type Random } from '../random.ts';
import { NO_POOL } from './focus.ts';

/** The prior is drawn from by looking up one of this many equal shares. */
const SHARES = 1024;
/** How often a positive pool is offered a load near the one that it read. */
const NEAR_SHARE = 0.6;

/** Loads for a sampler to try. Any choice leaves the posterior as it is; these are the ones likeliest to be taken. */
export class LevelOffers {
  private readonly prior: Float64Array;
  private readonly priorBefore: Float64Array;
  private readonly levelOfShare: Int32Array;
  /** For each pool, the first of the `nearCount` levels that would explain it alone, or −1 if it read no Ct. */
  private readonly firstNear: Int32Array;
  private readonly nearCount: number;

  /** `readLevels` is NaN for a pool that read no Ct; `noiseLevels` is a reading's noise, counted in levels. */
  constructor(prior: Float64Array, readLevels: readonly number[], noiseLevels: number) {
    this.prior = prior;
    let sum = 0;
    this.priorBefore = prior.map((share) => (sum += share) - share);
    this.levelOfShare = Int32Array.from({ length: SHARES }, (_, share) =>
      this.priorBefore.findLastIndex((before) => before <= share / SHARES),
    );
    this.nearCount = Math.min(prior.length, Math.ceil(4 * noiseLevels));
    this.firstNear = Int32Array.from(readLevels, (level) => {
      const first = Math.round(level - 1.5 * noiseLevels);
      return Number.isNaN(level) ? -1 : Math.max(0, Math.min(prior.length - this.nearCount, first));
    });
  }

  drawFromPrior(random: Random): number {
    const { priorBefore } = this;
    const drawn = random();
    let level = this.levelOfShare[Math.floor(drawn * SHARES)];
    while (level + 1 < priorBefore.length && priorBefore[level + 1] <= drawn) level++;
    return level;
  }

  draw(pool: number, random: Random): number {
    const near = pool !== NO_POOL && this.firstNear[pool] >= 0 && random() < NEAR_SHARE;
    return near ? this.firstNear[pool] + randomBelow(random, this.nearCount) : this.drawFromPrior(random);
  }

  /** The chance that `draw` gives this level, over the level's prior. */
  overPrior(pool: number, level: number): number {
    if (pool === NO_POOL || this.firstNear[pool] < 0) return 1;
    const isNear = level >= this.firstNear[pool] && level < this.firstNear[pool] + this.nearCount;
    return 1 - NEAR_SHARE + (isNear ? NEAR_SHARE / (this.nearCount * this.prior[level]) : 0);
  }
}
