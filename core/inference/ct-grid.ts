import { normalBelow, readingLikelihood } from './ct-likelihood.ts';
import { LevelOffers } from './level-offers.ts';
import type { CtModel, Estimate, Model, Reading, TestAccuracy } from './model.ts';

/** A pool's load is tabulated this many times more finely than a specimen's. */
export const FINE = 8;
const MOST_LEVELS = 200;
/** A few specimens lie twice as far from the mean as a normal curve allows. */
const UNUSUAL_SHARE = 0.01;
const LEAST_LIKELIHOOD = 1e-30;
/** Added to every likelihood, of which the largest is 1: a hot chain can leave a well unexplained for a while. */
const DOUBT_BY_HEAT = [0, 3e-3, 0.015, 0.05, 0.1, 0.3];

export interface PoolReadings {
  size: number;
  /** Valid ones only. */
  readings: Reading[];
}

/**
 * The Ct model on a grid. A positive specimen has a level, from 0 for the strongest. A pool's total load has a
 * place on the finer grid, where level n is place `FINE` × n + `headroom`, and the last place is a clear pool.
 */
export class CtGrid {
  /** Of each level, among positive specimens. */
  readonly prior: Float64Array;
  readonly loads: Float64Array;
  /** Places above the strongest level, for pools of several such specimens. */
  readonly headroom: number;
  readonly clearPlace: number;
  /** How many places a load gains from another that is so many places weaker. */
  readonly gain: Int32Array;
  /** Where each pool's likelihoods start in a table. Pools that read alike share a row. */
  readonly rowOf: Int32Array;
  /** For a free place in each pool, and in none. */
  readonly poolOffers: LevelOffers[];
  readonly anyOffers: LevelOffers;
  private readonly strongestCt: number;
  private readonly levelCt: number;
  private readonly placesPerLog: number;
  private readonly assay: TestAccuracy;
  private readonly ct: CtModel;
  private readonly tablesByHeat: Float32Array[];

  constructor(model: Model, ct: CtModel, pools: PoolReadings[]) {
    const ownCts = pools.flatMap(({ size, readings }) =>
      readings.flatMap((reading) => (reading.outcome === 'positive' && reading.ct ? reading.ct - Math.log2(size) : [])),
    );
    this.strongestCt = ownCts.reduce((least, own) => Math.min(least, own - 1), ct.mean - 3.5 * ct.spread);
    const weakestCt = ownCts.reduce((most, own) => Math.max(most, own + 1), ct.limit + 4 * ct.noise);
    const range = weakestCt - this.strongestCt;
    this.levelCt = Math.max(0.6 * Math.min(ct.noise, ct.spread, 1), range / MOST_LEVELS);
    this.assay = model;
    this.ct = { ...ct, noise: Math.max(ct.noise, this.levelCt) };

    const levels = Math.ceil(range / this.levelCt) + 1;
    // The first and last levels stand for all beyond them.
    const shareBefore = (level: number): number => {
      const z = (this.ctAt(level - 0.5) - ct.mean) / ct.spread;
      const share = (1 - UNUSUAL_SHARE) * normalBelow(z) + UNUSUAL_SHARE * normalBelow(z / 2);
      return level === 0 ? 0 : level === levels ? 1 : share;
    };
    this.prior = Float64Array.from({ length: levels }, (_, level) =>
      Math.max(shareBefore(level + 1) - shareBefore(level), 1e-12),
    );
    this.loads = this.prior.map((_, level) => 2 ** (-level * this.levelCt));
    const placeCt = this.levelCt / FINE;
    this.placesPerLog = Math.LOG2E / placeCt;
    this.headroom = Math.ceil(3 / placeCt);
    this.clearPlace = this.headroom + FINE * levels;
    this.gain = Int32Array.from({ length: this.clearPlace }, (_, gap) =>
      Math.round(Math.log2(1 + 2 ** (-gap * placeCt)) / placeCt),
    );
    this.anyOffers = new LevelOffers(this.prior, () => 1);

    const keys = pools.map(({ size, readings }) =>
      [size, ...readings.map((reading) => (reading.outcome === 'positive' ? reading.ct : 'negative'))].join(),
    );
    const alike = Map.groupBy(pools.keys(), (pool) => keys[pool]);
    const table = new Float32Array(alike.size * (this.clearPlace + 1));
    this.rowOf = new Int32Array(pools.length);
    this.poolOffers = pools.map(() => this.anyOffers);
    [...alike.values()].forEach((sharing, row) => {
      const likelihoods = this.tabulate(pools[sharing[0]]);
      const offers = new LevelOffers(this.prior, (level) => likelihoods[this.headroom + FINE * level]);
      table.set(likelihoods, row * likelihoods.length);
      for (const pool of sharing) {
        this.rowOf[pool] = row * likelihoods.length;
        this.poolOffers[pool] = offers;
      }
    });
    this.tablesByHeat = [table];
  }

  private ctAt(level: number): number {
    return this.strongestCt + level * this.levelCt;
  }

  /** Stays far enough from place 0 for one more load to be added. */
  placeOf(load: number): number {
    const place = this.headroom - Math.round(Math.log(load) * this.placesPerLog);
    return place < this.clearPlace ? Math.max(this.gain[0], place) : this.clearPlace - 1;
  }

  /** The likelihood of a pool's readings at each place, from the pool's `rowOf`. */
  tableAt(heat: number): Float32Array {
    return (this.tablesByHeat[heat] ??= this.tablesByHeat[0].map((likelihood) => likelihood + DOUBT_BY_HEAT[heat]));
  }

  private tabulate({ size, readings }: PoolReadings): Float64Array {
    const logs = new Float64Array(this.clearPlace + 1);
    for (let place = 0; place <= this.clearPlace; place++) {
      const diluted = this.ctAt((place - this.headroom) / FINE) + Math.log2(size);
      const expectedCt = place === this.clearPlace ? Infinity : diluted;
      for (const reading of readings) {
        logs[place] += Math.log(readingLikelihood(reading, expectedCt, this.assay, this.ct) + Number.MIN_VALUE);
      }
    }
    const highest = Math.max(...logs);
    return logs.map((log) => Math.max(LEAST_LIKELIHOOD, Math.exp(log - highest)));
  }

  /** The median and central 95% of an own Ct, from a weight for each level. */
  summarise(weights: Float64Array): Estimate {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const at = (share: number): number => {
      let level = 0;
      let rest = share * total;
      while (level < weights.length - 1 && rest > weights[level]) rest -= weights[level++];
      return this.ctAt(level - 0.5 + rest / weights[level]);
    };
    return { estimate: at(0.5), low: at(0.025), high: at(0.975) };
  }
}
