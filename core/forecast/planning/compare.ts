import type { ReportProgress } from '../../progress.ts';
import { ok, type Result } from '../../result.ts';
import { aimedErrors, type Brief } from './brief.ts';
import { dorfmanOption, individualOption, referenceOptions } from './classic-options.ts';
import { narrowByForecast, type Prospect } from './narrow.ts';
import { figuresOfBurden, figuresOfMeasured, withExpected, type PlanOption } from './option.ts';
import type { PlanRequest } from './request.ts';
import {
  calibrate,
  EFFORT,
  judge,
  MOST_SCREENED,
  screenLayouts,
  slimDown,
  testsAtAim,
  type Verdict,
} from './search.ts';
import { describeLayout, Workbench } from './workbench.ts';

/** The options so far, while the search goes on. None is recommended yet. */
export interface PartialPlan {
  options: PlanOption[];
}

export interface Comparison {
  options: PlanOption[];
  /** The simulations behind Poolwise's own options. */
  verdicts: Map<PlanOption, Verdict>;
  bench: Workbench;
  /** Reports the options as they stand, and names the work that follows. */
  announce(stage: string): void;
}

const FINALISTS = 3;
/** A layout that screening puts this far behind the best is not worth a full trial. */
const FINALIST_WITHIN = 1.15;
/** Screening is noisy, so a layout that misses its aims by less than this still gets its trial. */
const HOPELESS_EXCESS = 2;
/** In full trials' runs, counting each pass over them: the search, and about three for the extras. */
const EXPECTED_EFFORT =
  MOST_SCREENED * EFFORT.screen + 4 * FINALISTS * EFFORT.calibrate + 2 * (EFFORT.refine + EFFORT.judge) + 3;
const ROUNDING = 1e-12;

export function optionOfVerdict({ protocol, measured, passed }: Verdict): PlanOption {
  const figures = figuresOfMeasured(measured, protocol.model.prevalence);
  return {
    name: protocol.name,
    kind: 'poolwise',
    basis: 'simulation',
    rounds: protocol.retest.rounds,
    ...figures,
    meetsRequirements: passed,
    recommended: false,
    protocol: withExpected(protocol, figures),
  };
}

function optionOfProspect(prospect: Prospect, brief: Brief): PlanOption {
  return {
    name: describeLayout(prospect, brief.specimenCount),
    kind: 'poolwise',
    basis: 'forecast',
    rounds: brief.rounds,
    ...figuresOfBurden({ ...prospect.predicted, tests: prospect.tests }, brief.model.prevalence),
    meetsRequirements: prospect.excess <= 1,
    recommended: false,
    protocol: null,
  };
}

/** Testing alone is what pooling must justify itself against, so only minimums that the lab itself gave can rule it out. */
export function classicOptions(brief: Brief, request: PlanRequest): PlanOption[] {
  const options = [individualOption(brief), dorfmanOption(brief) ?? [], referenceOptions(brief)].flat();
  return options.map((option) => {
    const { minSensitivity = 0, minSpecificity = 0 } = request;
    const required =
      option.kind === 'individual' ? { sensitivity: minSensitivity, specificity: minSpecificity } : brief.required;
    const meetsRequirements =
      option.sensitivity >= required.sensitivity - ROUNDING &&
      option.specificity >= required.specificity - ROUNDING &&
      option.rounds <= brief.rounds &&
      (option.protocol?.design.poolCount ?? 0) <= brief.maxPools;
    return { ...option, meetsRequirements };
  });
}

export function shortlistOf(brief: Brief, onOverlap?: (sofar: Prospect[]) => void): Prospect[] {
  return narrowByForecast(brief, aimedErrors(brief), onOverlap).filter(({ excess }) => excess < HOPELESS_EXCESS);
}

/** The classic schemes, and the best of Poolwise's own protocols as simulation judges them. */
export function compareOptions(brief: Brief, request: PlanRequest, onProgress?: ReportProgress): Result<Comparison> {
  const options = classicOptions(brief, request);
  let forecasts: Prospect[] = [];
  let stage = '';
  let runs = 0;
  // Extra work slows the bar down, where it would otherwise run past its end.
  const fraction = (): number => Math.tanh((1.5 * runs) / (EXPECTED_EFFORT * bench.runsAt(1)));
  const bench = new Workbench(brief, () => {
    runs++;
    onProgress?.({ fraction: fraction(), stage });
  });
  const announce = (next: string): void => {
    stage = next;
    const partial: PartialPlan = { options: [...options, ...forecasts.map((each) => optionOfProspect(each, brief))] };
    onProgress?.({ fraction: fraction(), stage, partial });
  };

  announce('Forecasting designs');
  const shortlist = shortlistOf(brief, (sofar) => {
    forecasts = sofar.slice(0, FINALISTS);
    announce(stage);
  });
  const toBeat = FINALIST_WITHIN * (bestOption(options)?.testsPerSpecimen ?? Infinity);
  const promising = shortlist.filter(({ tests }) => tests < toBeat);
  forecasts = promising.slice(0, FINALISTS);
  announce('Trying the best designs');
  const screened = screenLayouts(bench, promising).filter(({ excess }) => excess < HOPELESS_EXCESS);
  forecasts = screened.slice(0, FINALISTS).filter(({ tests }) => tests <= screened[0].tests * FINALIST_WITHIN);

  announce('Simulating the finalists');
  const finalists: Verdict[] = [];
  for (const layout of forecasts) {
    const calibrated = calibrate(bench, layout);
    if (!calibrated.ok) return calibrated;
    finalists.push(calibrated.value);
  }

  const verdicts = new Map<PlanOption, Verdict>();
  for (const finalist of finalists.sort((a, b) => testsAtAim(a, brief) - testsAtAim(b, brief))) {
    const slimmed = verdicts.size === 0 ? slimDown(bench, finalist) : ok(finalist);
    const verdict = slimmed.ok ? judge(bench, slimmed.value) : slimmed;
    if (!verdict.ok) return verdict;
    const option = optionOfVerdict(verdict.value);
    options.push(option);
    verdicts.set(option, verdict.value);
    if (verdict.value.passed) break;
  }
  forecasts = [];
  return ok({ options, verdicts, bench, announce });
}

/** Pooling that saves less than this share of the tests is not worth its pipetting and its wait. */
const LEAST_SAVING = 0.05;

/** The playable option with the fewest tests among those that meet the requirements. */
export function bestOption(options: readonly PlanOption[]): PlanOption | undefined {
  const costOf = ({ kind, testsPerSpecimen }: PlanOption): number =>
    testsPerSpecimen - (kind === 'individual' ? LEAST_SAVING : 0);
  return options
    .filter(({ meetsRequirements, protocol }) => meetsRequirements && protocol)
    .sort((a, b) => costOf(a) - costOf(b))[0];
}
