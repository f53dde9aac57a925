import type { TestAccuracy } from '../../inference/model.ts';
import type { ReportProgress } from '../../progress.ts';
import { ok, type Result } from '../../result.ts';
import type { Protocol } from '../protocol.ts';
import { aimedErrors, allowedErrors } from './brief.ts';
import { dorfmanFigures } from './classic-options.ts';
import { bestOption, compareOptions, optionOfVerdict } from './compare.ts';
import { explainImpossible, unreachableLimit } from './nearest.ts';
import { figuresOfMeasured, type Figures, type PlanOption } from './option.ts';
import { briefOf, type PlanRequest } from './request.ts';
import { FIRST_FREE_SERIES, tryManners, tuneAndPlay, type Verdict } from './search.ts';
import type { Trial, Workbench } from './workbench.ts';

export interface Plan {
  specimenCount: number;
  prevalence: number;
  /** Fewest tests first. Exactly one is recommended, and it has a protocol. */
  options: PlanOption[];
  required: TestAccuracy;
  /** The recommended protocol with mandatory confirmation, and without. Null where one round leaves no room for it. */
  byConfirmation: Record<Protocol['confirmation'], Figures | null>;
  /** The recommended protocol and the Dorfman scheme, unchanged, in a lab whose prevalence has doubled. */
  doubled: { prevalence: number; recommended: Figures; dorfman: Figures | null };
  /** What was assumed where the request was silent. */
  notes: string[];
}

const EFFORT_OF_EXTRAS = 0.3;
const GREATEST_PREVALENCE = 0.999;
/** The recommended first round with other retests: the missed positives that each aims at, over those allowed. */
const TRADE_OFFS = [
  { label: 'more retests', missed: 0.4 },
  { label: 'fewer retests', missed: 1.6 },
];

function tradeOffsOf(bench: Workbench, verdict: Verdict, trial: Trial): Result<PlanOption[]> {
  const options: PlanOption[] = [];
  for (const { label, missed } of bench.brief.rounds > 1 ? TRADE_OFFS : []) {
    const aims = { ...aimedErrors(bench.brief), missed: missed * allowedErrors(bench.brief).missed };
    const played = tuneAndPlay(bench, verdict, trial, aims);
    if (!played.ok) return played;
    const { protocol, measured } = played.value;
    const dearer = measured.tests > verdict.measured.tests;
    const safer = measured.missed < verdict.measured.missed;
    // Only a true trade is shown: the search has already judged what meets the requirements most cheaply.
    if (missed < 1 ? dearer && safer : !dearer && measured.missed > allowedErrors(bench.brief).missed)
      options.push(optionOfVerdict({ ...played.value, protocol: { ...protocol, name: `${protocol.name}, ${label}` } }));
  }
  return ok(options);
}

/** The same first round, with retests that are tuned afresh for the same accuracy. */
function underOtherConfirmation(bench: Workbench, { protocol }: Verdict, trial: Trial): Result<Figures | null> {
  if (protocol.retest.rounds === 1) return ok(null);
  const played = tryManners(bench, trial, protocol.confirmation === 'none' ? 'required' : 'none');
  return played.ok ? ok(figuresOfMeasured(played.value.measured, protocol.model.prevalence)) : played;
}

function atPrevalence(bench: Workbench, { protocol, trial }: Verdict, prevalence: number): Result<Figures> {
  const begun = bench.begin(trial.layout, FIRST_FREE_SERIES + 1, EFFORT_OF_EXTRAS, { ...protocol.model, prevalence });
  const played = begun.ok ? bench.finish(begun.value, protocol) : begun;
  return played.ok ? ok(figuresOfMeasured(played.value, prevalence)) : played;
}

/** Finds the protocol with the fewest tests that meets the lab's accuracy. `partial` in its progress is a `PartialPlan`. */
export function plan(request: PlanRequest, onProgress?: ReportProgress): Result<Plan> {
  const made = briefOf(request);
  if (!made.ok) return made;
  const { brief, notes } = made.value;
  if (unreachableLimit(brief)) return explainImpossible(request, brief, onProgress);
  const compared = compareOptions(brief, request, onProgress);
  if (!compared.ok) return compared;
  const { options, verdicts, bench, announce } = compared.value;
  const best = bestOption(options);
  if (!best) return explainImpossible(request, brief, onProgress);

  const { specimenCount, model, required, confirmation } = brief;
  const prevalence = Math.min(GREATEST_PREVALENCE, 2 * model.prevalence);
  const exactlyDoubled = (option?: PlanOption): Figures | null =>
    option?.protocol ? dorfmanFigures(specimenCount, option.protocol.design.poolCount, { ...model, prevalence }) : null;
  const { testsPerSpecimen, sensitivity, specificity, transfersPerSpecimen, heldPerSpecimen, intervals } = best;
  const figures = { testsPerSpecimen, sensitivity, specificity, transfersPerSpecimen, heldPerSpecimen, intervals };
  // Dorfman and testing alone confirm every positive anyway, and their figures are exact.
  let other: Result<Figures | null> = ok(figures);
  let doubled: Result<Figures> = ok(exactlyDoubled(best) ?? figures);
  const verdict = verdicts.get(best);
  if (verdict) {
    announce('Checking the recommendation');
    const trial = bench.begin(verdict.trial.layout, FIRST_FREE_SERIES, EFFORT_OF_EXTRAS);
    if (!trial.ok) return trial;
    const tradeOffs = tradeOffsOf(bench, verdict, trial.value);
    if (!tradeOffs.ok) return tradeOffs;
    options.push(...tradeOffs.value);
    other = underOtherConfirmation(bench, verdict, trial.value);
    doubled = atPrevalence(bench, verdict, prevalence);
  }
  if (!other.ok) return other;
  if (!doubled.ok) return doubled;

  return ok({
    specimenCount,
    prevalence: model.prevalence,
    options: options
      .map((option) => ({ ...option, recommended: option === best }))
      .sort((a, b) => a.testsPerSpecimen - b.testsPerSpecimen),
    required,
    byConfirmation: { required: other.value, none: other.value, [confirmation]: figures },
    doubled: {
      prevalence,
      recommended: doubled.value,
      dorfman: exactlyDoubled(options.find(({ kind }) => kind === 'dorfman')),
    },
    notes,
  });
}
