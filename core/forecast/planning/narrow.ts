import { MARKS } from '../../decision/next-tests/outlook.ts';
import type { Model } from '../../inference/model.ts';
import { sensitivityAt } from '../../inference/pool-sensitivity.ts';
import { logit } from '../../probability.ts';
import { forecast } from '../forecast.ts';
import type { Brief, Errors } from './brief.ts';
import { Spread } from './spread.ts';
import { compareTunings, tuneStakes, type Tuning } from './tune.ts';

/** A first round for the whole batch. */
export interface Layout {
  poolCount: number;
  overlap: number;
}

/** A layout with the later rounds that suit it. `tests` counts all rounds, per specimen. */
export interface Prospect extends Layout, Tuning {
  tests: number;
}

const POOL_GROWTH = 1.25;
/** Expected positives in a pool, beyond which nearly every pool is positive. */
const GREATEST_LOAD = 1.5;
const FORECAST_ERROR = 0.05;

export function poolSizeOfLayout({ poolCount, overlap }: Layout, specimenCount: number): number {
  return (specimenCount * overlap) / poolCount;
}

export function fitsBench(
  layout: Layout,
  { specimenCount, maxPoolSize, maxPools, rounds, confirmation }: Brief,
): boolean {
  const { poolCount, overlap } = layout;
  if (overlap === 1 && poolCount === specimenCount) return rounds > 1 && poolCount <= maxPools;
  const mayPool = rounds > 1 || confirmation === 'none';
  const size = poolSizeOfLayout(layout, specimenCount);
  // Pools that hold most of the batch are nearly the same pool.
  const distinct = overlap === 1 ? poolCount >= 1 : poolCount >= 2 * overlap;
  return mayPool && distinct && size <= maxPoolSize && poolCount <= maxPools && poolCount < specimenCount;
}

function layoutsOf(brief: Brief, overlap: number): Layout[] {
  const { specimenCount, maxPoolSize, maxPools, model } = brief;
  const largest = Math.min(maxPoolSize, Math.max(2, GREATEST_LOAD / model.prevalence));
  const most = Math.min(specimenCount, maxPools);
  const layouts: Layout[] = [];
  for (
    let pools = Math.ceil((specimenCount * overlap) / largest);
    pools < most;
    pools = Math.ceil(pools * POOL_GROWTH)
  ) {
    layouts.push({ poolCount: pools, overlap });
  }
  return [...layouts, { poolCount: most, overlap }].filter((layout) => fitsBench(layout, brief));
}

/** The forecast knows no histories, so the strongest evidence is given to the specimens whose pools are all positive. */
function forecastSpread(model: Model, poolSize: number, overlap: number): Spread | null {
  const made = forecast({ poolSize, overlap, model, rule: { kind: 'youden' }, targetError: FORECAST_ERROR });
  if (!made.ok) return null;
  const { prevalence } = model;
  const { numerator, denominator, logRatio } = made.value.evidence;
  const sensitivity = sensitivityAt(model, poolSize);
  const othersNegative = (1 - prevalence) ** (poolSize - 1);
  const ifNegative = sensitivity * (1 - othersNegative) + (1 - model.specificity) * othersNegative;
  let allPositive = prevalence * sensitivity ** overlap + (1 - prevalence) * ifNegative ** overlap;
  const marks = poolSize === 1 ? MARKS.alone : MARKS.pooled;
  const spread = new Spread();
  for (let atom = logRatio.length - 1; atom >= 0; atom--) {
    const share = prevalence * numerator[atom] + (1 - prevalence) * denominator[atom];
    const suspects = Math.min(share, allPositive);
    allPositive -= suspects;
    spread.add(marks.positive, logit(prevalence) + logRatio[atom], suspects);
    spread.add(marks.negative, logit(prevalence) + logRatio[atom], share - suspects);
  }
  return spread;
}

export function prospectOf(layout: Layout, spread: Spread, brief: Brief, aims: Errors): Prospect {
  const tuning = tuneStakes(spread, brief, aims);
  const { poolCount, overlap } = layout;
  return { poolCount, overlap, ...tuning, tests: poolCount / brief.specimenCount + tuning.predicted.tests };
}

/** The layout that the forecast likes best at each overlap, best first. It flatters a single plate: see search.ts. */
export function narrowByForecast(brief: Brief, aims: Errors, onOverlap?: (sofar: Prospect[]) => void): Prospect[] {
  const shortlist: Prospect[] = [];
  for (let overlap = 1; overlap <= brief.maxOverlap; overlap++) {
    let best: Prospect | undefined;
    for (const layout of layoutsOf(brief, overlap)) {
      if (best && best.excess <= 1 && layout.poolCount / brief.specimenCount >= best.tests) break;
      const spread = forecastSpread(brief.model, poolSizeOfLayout(layout, brief.specimenCount), overlap);
      const prospect = spread && prospectOf(layout, spread, brief, aims);
      if (prospect && (!best || compareTunings(prospect, best) < 0)) best = prospect;
    }
    if (best) shortlist.push(best);
    onOverlap?.(shortlist.sort(compareTunings));
  }
  return shortlist.sort(compareTunings);
}
