import type { Stakes } from '../../decision/next-tests/outlook.ts';
import { ok, type Result } from '../../result.ts';
import type { Protocol } from '../protocol.ts';
import { allowedErrors, ERROR_KINDS, scaled, type Brief, type Errors } from './brief.ts';
import { fitsBench, prospectOf, type Layout, type Prospect } from './narrow.ts';
import { spreadOfRuns } from './spread.ts';
import type { Measured } from './trial.ts';
import { compareTunings, tuneStakes } from './tune.ts';
import type { Trial, Workbench } from './workbench.ts';

/** A protocol, and what it did on batches that had no part in its tuning. */
export interface Verdict {
  protocol: Protocol;
  measured: Measured;
  passed: boolean;
  stakes: Stakes;
  trial: Trial;
  /** How the simulated errors compare with those that `Spread.predict` gave. */
  correction: Errors;
}

/** Shares of a full trial. */
export const EFFORT = { screen: 0.15, calibrate: 0.4, judge: 1 };
export const MOST_SCREENED = 14;
const OVERLAPS_SCREENED = 4;
const POOL_COUNT_STEP = 1.1;
/** The later rounds aim at this share of the errors allowed, which leaves room for a real lab's luck. */
export const AIM = 0.75;
/** A protocol passes if its errors stay within those allowed by this many standard errors. */
const PASS_MARGIN = 2;
const AIM_MARGIN = 3.5;
const LEAST_AIM = 0.3;
const MOST_JUDGINGS = 3;
const GREATEST_CORRECTION = 4;
const SERIES = { screen: 0, calibrate: 1, firstJudging: 2 };
export const FIRST_FREE_SERIES = SERIES.firstJudging + MOST_JUDGINGS;

/**
 * The forecast is the limit of a very large design, and a plate does worse, the more so the more its pools overlap.
 * So first rounds of the best overlaps are played, and the number of pools is moved while that saves tests.
 */
export function screenLayouts(bench: Workbench, shortlist: readonly Layout[]): Prospect[] {
  const { brief } = bench;
  const aims = scaled(allowedErrors(brief), () => AIM);
  const tried: Layout[] = [];
  const screened: Prospect[] = [];
  const screen = (layout: Layout): void => {
    const trial = bench.begin(layout, SERIES.screen, EFFORT.screen);
    tried.push(layout);
    if (trial.ok) screened.push(prospectOf(layout, spreadOfRuns(trial.value.firstRounds), brief, aims));
    screened.sort(compareTunings);
  };
  const isNear = (a: Layout, b: Layout): boolean =>
    a.overlap === b.overlap && Math.abs(Math.log(a.poolCount / b.poolCount)) < Math.log(POOL_COUNT_STEP) / 2;
  const untriedNeighbourOf = ({ poolCount, overlap }: Layout): Layout | undefined => {
    const fewest = Math.ceil((brief.specimenCount * overlap) / brief.maxPoolSize);
    return [
      { poolCount: Math.min(brief.maxPools, Math.ceil(poolCount * POOL_COUNT_STEP)), overlap },
      { poolCount: Math.max(fewest, Math.floor(poolCount / POOL_COUNT_STEP)), overlap },
    ].find((layout) => fitsBench(layout, brief) && !tried.some((other) => isNear(layout, other)));
  };

  for (const layout of shortlist.slice(0, OVERLAPS_SCREENED)) screen(layout);
  const bestOfEachOverlap = (): Prospect[] =>
    screened.filter((prospect) => prospect === screened.find(({ overlap }) => overlap === prospect.overlap));
  while (tried.length < MOST_SCREENED) {
    const next = bestOfEachOverlap().slice(0, 3).map(untriedNeighbourOf).find(Boolean);
    if (!next) break;
    screen(next);
  }
  return bestOfEachOverlap();
}

/** Tunes the later rounds for `aims` on one trial, and plays them on another, or on the same. */
export function tuneAndPlay(
  bench: Workbench,
  tuneOn: Trial,
  playOn: Trial,
  aims: Errors,
  correction: Errors,
): Result<Verdict> {
  const { brief } = bench;
  const { stakes } = tuneStakes(
    spreadOfRuns(tuneOn.firstRounds),
    brief,
    scaled(aims, (kind) => 1 / correction[kind]),
  );
  const protocol = bench.protocolOf(playOn.layout, stakes);
  const played = bench.finish(playOn, protocol);
  if (!played.ok) return played;
  const measured = played.value;
  const allowed = allowedErrors(brief);
  const passed = ERROR_KINDS.every(
    (kind) => measured[kind] + PASS_MARGIN * measured.standardError[kind] <= allowed[kind],
  );
  const predicted = spreadOfRuns(playOn.firstRounds).predict({ ...brief, stakes }, brief.rounds - 1);
  const ratioOf = (kind: keyof Errors): number =>
    Math.max(1 / GREATEST_CORRECTION, Math.min(GREATEST_CORRECTION, measured[kind] / predicted[kind] || 1));
  const found = { missed: ratioOf('missed'), falseAlarms: ratioOf('falseAlarms') };
  return ok({ protocol, measured, passed, stakes, trial: playOn, correction: found });
}

/** A first try of a layout's later rounds, which shows how far the prediction is off. */
export function calibrate(bench: Workbench, layout: Layout): Result<Verdict> {
  const trial = bench.begin(layout, SERIES.calibrate, EFFORT.calibrate);
  if (!trial.ok) return trial;
  const aims = scaled(allowedErrors(bench.brief), () => AIM);
  return tuneAndPlay(bench, trial.value, trial.value, aims, { missed: 1, falseAlarms: 1 });
}

/** The tests that it would take with its errors right on their aims: a stake is the price of one error less. */
export function testsAtAim({ measured, stakes }: Verdict, brief: Brief): number {
  const aims = scaled(allowedErrors(brief), () => AIM);
  return (
    measured.tests +
    stakes.falseNegative * (measured.missed - aims.missed) +
    stakes.falsePositive * (measured.falseAlarms - aims.falseAlarms)
  );
}

/** Tunes on the last trial and judges on fresh batches, with more room each time, until the protocol passes. */
export function judge(bench: Workbench, calibrated: Verdict): Result<Verdict> {
  const allowed = allowedErrors(bench.brief);
  let last = calibrated;
  for (let attempt = 0; attempt < MOST_JUDGINGS; attempt++) {
    const { measured, trial, correction } = last;
    const noiseShare = Math.sqrt(trial.series.runs / bench.runsAt(EFFORT.judge));
    const aims = scaled(allowed, (kind) => {
      const noise = (noiseShare * measured.standardError[kind]) / (measured[kind] || 1);
      return Math.max(LEAST_AIM, Math.min(AIM, 1 / (1 + (AIM_MARGIN + attempt) * noise)));
    });
    const fresh = bench.begin(trial.layout, SERIES.firstJudging + attempt, EFFORT.judge);
    const verdict = fresh.ok ? tuneAndPlay(bench, trial, fresh.value, aims, correction) : fresh;
    if (!verdict.ok || verdict.value.passed) return verdict;
    last = verdict.value;
  }
  return ok(last);
}
