import { TRUST_BY_HEAT } from './chain.ts';
import type { CtModel, Estimate, Model, Reading, TestAccuracy } from './model.ts';

/** A pool's load is tabulated this many times more finely than a specimen's. */
export const FINE = 8;
const MOST_LEVELS = 200;
/** Real wells stray further than a normal curve allows: some by three times the noise, and a few anywhere. */
const ROUGH_SHARE = 0.05;
const ROUGH_NOISE = 3;
const WILD_SHARE = 0.003;
/** The same holds of specimens: a few lie twice as far from the mean. */
const UNUSUAL_SHARE = 0.01;
/** Most stray amplification comes late: this far before the detection limit, give or take as much. */
const STRAY_LEAD = 4;
const LATE_STRAY_SHARE = 0.6;
const LEAST_LIKELIHOOD = 1e-30;
const LEAST_HOT_LIKELIHOOD = 1e-5;

function normalDensity(value: number, mean: number, deviation: number): number {
  return Math.exp(-(((value - mean) / deviation) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI));
}

/** The standard normal distribution function, to 1e-7 (Abramowitz and Stegun, 26.2.17). */
export function normalBelow(z: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = normalDensity(z, 0, 1) * series;
  return z > 0 ? 1 - tail : tail;
}

/** Given the Ct that a pool's load should give, or Infinity for a clear pool. A negative reading's Ct is ignored. */
export function readingLikelihood(reading: Reading, expectedCt: number, assay: TestAccuracy, ct: CtModel): number {
  const { mean, spread, noise, limit } = ct;
  const margin = (limit - expectedCt) / noise;
  const detectable = (1 - ROUGH_SHARE) * normalBelow(margin) + ROUGH_SHARE * normalBelow(margin / ROUGH_NOISE);
  if (reading.outcome !== 'positive')
    return detectable * (1 - assay.sensitivity) + (1 - detectable) * assay.specificity;
  const stray = (1 - detectable) * (1 - assay.specificity);
  if (reading.ct === null) return detectable * assay.sensitivity + stray;
  const anywhere =
    LATE_STRAY_SHARE * normalDensity(reading.ct, limit - STRAY_LEAD, STRAY_LEAD) +
    (1 - LATE_STRAY_SHARE) * normalDensity(reading.ct, mean, 2 * Math.max(spread, STRAY_LEAD));
  const near =
    (1 - ROUGH_SHARE) * normalDensity(reading.ct, expectedCt, noise) +
    ROUGH_SHARE * normalDensity(reading.ct, expectedCt, ROUGH_NOISE * noise);
  return assay.sensitivity * ((1 - WILD_SHARE) * near + WILD_SHARE * detectable * anywhere) + stray * anywhere;
}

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
  private readonly strongestCt: number;
  private readonly levelCt: number;
  private readonly assay: TestAccuracy;
  private readonly ct: CtModel;
  private readonly pools: PoolReadings[];
  private readonly tablesByHeat: Float32Array[][] = [];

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
    this.pools = pools;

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
    this.headroom = Math.ceil(3 / placeCt);
    this.clearPlace = this.headroom + FINE * levels;
    this.gain = Int32Array.from({ length: this.clearPlace }, (_, gap) =>
      Math.round(Math.log2(1 + 2 ** (-gap * placeCt)) / placeCt),
    );
  }

  private ctAt(level: number): number {
    return this.strongestCt + level * this.levelCt;
  }

  /** Stays far enough from place 0 for one more load to be added. */
  placeOf(load: number): number {
    const place = this.headroom - Math.round((Math.log2(load) * FINE) / this.levelCt);
    return place < this.clearPlace ? Math.max(this.gain[0], place) : this.clearPlace - 1;
  }

  /** For each pool, the likelihood of its readings at each place. Pools that read alike share a table. */
  tablesAt(heat: number): Float32Array[] {
    if (this.tablesByHeat[heat]) return this.tablesByHeat[heat];
    const known = new Map<string, Float32Array>();
    return (this.tablesByHeat[heat] = this.pools.map((pool) => {
      const key = `${pool.size} ${pool.readings.map(({ outcome, ct }) => (outcome === 'positive' ? ct : '-'))}.${pool.readings.length}`;
      const table = known.get(key) ?? this.tabulate(pool, heat);
      known.set(key, table);
      return table;
    }));
  }

  private tabulate({ size, readings }: PoolReadings, heat: number): Float32Array {
    const logs = Float64Array.from({ length: this.clearPlace + 1 }, (_, place) => {
      const diluted = this.ctAt((place - this.headroom) / FINE) + Math.log2(size);
      const expectedCt = place === this.clearPlace ? Infinity : diluted;
      return readings.reduce(
        (sum, reading) =>
          sum + Math.log(readingLikelihood(reading, expectedCt, this.assay, this.ct) + Number.MIN_VALUE),
        0,
      );
    });
    const highest = Math.max(...logs);
    const least = heat === 0 ? LEAST_LIKELIHOOD : LEAST_HOT_LIKELIHOOD;
    return Float32Array.from(logs, (log) => Math.max(least, Math.exp(log - highest)) ** TRUST_BY_HEAT[heat]);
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
