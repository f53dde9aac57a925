import type { Stakes } from '../../decision/next-tests/outlook.ts';
import { ok, type Result } from '../../result.ts';
import type { Protocol } from '../protocol.ts';
import { aimedErrors, AIMS, allowedErrors, ERROR_KINDS, scaled, type Brief, type Errors } from './brief.ts';
import { fitsBench, prospectOf, type Layout, type Prospect } from './narrow.ts';
import type { Measured } from './trial.ts';
import { compareTunings, tuneStakes } from './tune.ts';
import type { Manner, Trial, Workbench } from './workbench.ts';

/** A protocol, and what it did on batches that had no part in its tuning. */
export interface Verdict {
  protocol: Protocol;
  measured: Measured;
  passed: boolean;
  stakes: Stakes;
  manner: Manner;
  trial: Trial;
  /** How the simulated errors compare with those that `Spread.predict` gave. */
  correction: Errors;
}

/** Shares of a full trial. */
export const EFFORT = { screen: 0.15, calibrate: 0.3, refine: 0.8, judge: 1 };
export const MOST_SCREENED = 14;
const OVERLAPS_SCREENED = 4;
const POOL_COUNT_STEP = 1.1;
/** A protocol passes if its errors stay within those allowed by this many standard errors. */
const PASS_MARGIN = 2;
const AIM_MARGIN = 3.5;
const LEAST_AIM = 0.3;
const MOST_SLIMMINGS = 3;
const MOST_JUDGINGS = 3;
const GREATEST_CORRECTION = 4;
/** A correction taken whole overshoots, since the prediction is off by less where it allows more errors. */
const CORRECTION_STEP = 0.7;
const SERIES = { screen: 0, calibrate: 1, refine: 2, firstJudging: 3 };
export const FIRST_FREE_SERIES = SERIES.firstJudging + MOST_JUDGINGS;

/** The layout with about `factor` times its pools, as far as the bench allows. Null if it allows no change. */
function rescaled({ poolCount, overlap }: Layout, factor: number, brief: Brief): Layout | null {
  const fewest = Math.ceil((brief.specimenCount * overlap) / brief.maxPoolSize);
  const wanted = (factor > 1 ? Math.ceil : Math.floor)(poolCount * factor);
  const layout = { poolCount: Math.max(fewest, Math.min(brief.maxPools, wanted)), overlap };
  return layout.poolCount !== poolCount && fitsBench(layout, brief) ? layout : null;
}

/**
 * The forecast is the limit of a very large design, and a plate does worse, the more so the more its pools overlap.
 * So first rounds of the best overlaps are played, and the number of pools is moved while that saves tests.
 */
export function screenLayouts(bench: Workbench, shortlist: readonly Layout[]): Prospect[] {
  const { brief } = bench;
  const aims = aimedErrors(brief);
  const tried: Layout[] = [];
  const screened: Prospect[] = [];
  const screen = (layout: Layout): void => {
    const trial = bench.begin(layout, SERIES.screen, EFFORT.screen);
    tried.push(layout);
    if (trial.ok) screened.push(prospectOf(layout, trial.value.spread, brief, aims));
    screened.sort(compareTunings);
  };
  const isNear = (a: Layout, b: Layout): boolean =>
    a.overlap === b.overlap && Math.abs(Math.log(a.poolCount / b.poolCount)) < Math.log(POOL_COUNT_STEP) / 2;
  const untriedNeighbourOf = (layout: Layout): Layout | undefined =>
    [POOL_COUNT_STEP, 1 / POOL_COUNT_STEP]
      .flatMap((factor) => rescaled(layout, factor, brief) ?? [])
      .find((neighbour) => !tried.some((other) => isNear(neighbour, other)));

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

/** What a tuning starts from: an earlier verdict, or a bare trial with no correction. */
type Lesson = Pick<Verdict, 'trial' | 'manner' | 'correction'>;

const NO_CORRECTION: Errors = { missed: 1, falseAlarms: 1 };

/** Tunes the later rounds for `aims` on the lesson's trial, and plays them on another, or on the same. */
export function tuneAndPlay(bench: Workbench, lesson: Lesson, playOn: Trial, aims: Errors): Result<Verdict> {
  const { manner, correction } = lesson;
  const brief = { ...bench.brief, confirmation: manner.confirmation };
  const { stakes } = tuneStakes(
    lesson.trial.spread,
    brief,
    scaled(aims, (kind) => 1 / correction[kind]),
  );
  const protocol = bench.protocolOf(playOn.layout, stakes, manner);
  const played = bench.finish(playOn, protocol);
  if (!played.ok) return played;
  const measured = played.value;
  const allowed = allowedErrors(brief);
  const passed = ERROR_KINDS.every(
    (kind) => measured[kind] + PASS_MARGIN * measured.standardError[kind] <= allowed[kind],
  );
  const predicted = playOn.spread.predict({ ...brief, stakes }, brief.rounds - 1);
  const found = scaled(correction, (kind) => {
    const ratio = Math.max(
      1 / GREATEST_CORRECTION,
      Math.min(GREATEST_CORRECTION, measured[kind] / predicted[kind] || 1),
    );
    return (ratio / correction[kind]) ** CORRECTION_STEP;
  });
  return ok({ protocol, measured, passed, stakes, manner, trial: playOn, correction: found });
}

/** Tries a trial's later rounds in each manner that could suit it, and the better one again with its correction. */
export function tryManners(bench: Workbench, trial: Trial, confirmation: Manner['confirmation']): Result<Verdict> {
  const { brief } = bench;
  const mayShare = confirmation === 'none' && brief.rounds > 1 && trial.layout.overlap > 1;
  const verdicts: Verdict[] = [];
  for (const sharedTests of mayShare ? [false, true] : [false]) {
    const lesson = { trial, manner: { confirmation, sharedTests }, correction: NO_CORRECTION };
    const verdict = tuneAndPlay(bench, lesson, trial, aimedErrors(brief));
    if (!verdict.ok) return verdict;
    verdicts.push(verdict.value);
  }
  const best = verdicts.reduce((best, each) => (testsAtAim(each, brief) < testsAtAim(best, brief) ? each : best));
  // `testsAtAim` flatters a protocol that is far from its aims, so layouts are compared only once they are near.
  return tuneAndPlay(bench, best, trial, aimedErrors(brief));
}

export function calibrate(bench: Workbench, layout: Layout): Result<Verdict> {
  const trial = bench.begin(layout, SERIES.calibrate, EFFORT.calibrate);
  return trial.ok ? tryManners(bench, trial.value, bench.brief.confirmation) : trial;
}

/** The tests that it would take with its errors right on their aims: a stake is the price of one error less. */
export function testsAtAim({ measured, stakes }: Verdict, brief: Brief): number {
  const aims = aimedErrors(brief);
  return (
    measured.tests +
    stakes.falseNegative * (measured.missed - aims.missed) +
    stakes.falsePositive * (measured.falseAlarms - aims.falseAlarms)
  );
}

/** Screening takes specimens one by one, which underrates retests. So fewer pools are played too, while that pays. */
export function slimDown(bench: Workbench, calibrated: Verdict): Result<Verdict> {
  const { brief } = bench;
  let best = calibrated;
  for (let step = 0; step < MOST_SLIMMINGS && brief.rounds > 1; step++) {
    const layout = rescaled(best.trial.layout, 1 / POOL_COUNT_STEP, brief);
    if (!layout) break;
    const trial = bench.begin(layout, SERIES.calibrate, EFFORT.calibrate);
    const tried = trial.ok
      ? tuneAndPlay(bench, { ...best, trial: trial.value }, trial.value, aimedErrors(brief))
      : trial;
    if (!tried.ok) return tried;
    if (testsAtAim(tried.value, brief) >= testsAtAim(best, brief)) break;
    best = tried.value;
  }
  return ok(best);
}

/** Tunes on the last trial and judges on fresh batches, with more room each time, until the protocol passes. */
export function judge(bench: Workbench, calibrated: Verdict): Result<Verdict> {
  const allowed = allowedErrors(bench.brief);
  const larger = bench.begin(calibrated.trial.layout, SERIES.refine, EFFORT.refine);
  const refined = larger.ok ? tuneAndPlay(bench, calibrated, larger.value, aimedErrors(bench.brief)) : larger;
  if (!refined.ok) return refined;
  let last = refined.value;
  for (let attempt = 0; attempt < MOST_JUDGINGS; attempt++) {
    const { measured, trial } = last;
    const noiseShare = Math.sqrt(trial.series.runs / bench.runsAt(EFFORT.judge));
    const aims = scaled(allowed, (kind) => {
      const noise = (noiseShare * measured.standardError[kind]) / (measured[kind] || 1);
      return Math.max(LEAST_AIM, Math.min(AIMS[kind], 1 / (1 + (AIM_MARGIN + attempt) * noise)));
    });
    const fresh = bench.begin(trial.layout, SERIES.firstJudging + attempt, EFFORT.judge);
    const verdict = fresh.ok ? tuneAndPlay(bench, last, fresh.value, aims) : fresh;
    if (!verdict.ok || verdict.value.passed) return verdict;
    last = verdict.value;
  }
  return ok(last);
}
