import type { CtModel, Reading, TestAccuracy } from './model.ts';

/** Real wells stray further than a normal curve allows: some by three times the noise, and a few anywhere. */
const ROUGH_SHARE = 0.05;
const ROUGH_NOISE = 3;
const WILD_SHARE = 0.003;
/** Most stray amplification comes late: this far before the detection limit, give or take as much. */
const STRAY_LEAD = 4;
const LATE_STRAY_SHARE = 0.6;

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
