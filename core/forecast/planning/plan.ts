import type { TestAccuracy } from '../../inference/model.ts';
import type { ReportProgress } from '../../progress.ts';
import { ok, type Result } from '../../result.ts';
import type { Protocol } from '../protocol.ts';
import { allowedErrors, scaled } from './brief.ts';
import { dorfmanFigures } from './classic-options.ts';
import { bestOption, compareOptions, optionOfVerdict, type Comparison } from './compare.ts';
import { explainImpossible, unreachableLimit } from './nearest.ts';
import { figuresOfMeasured, type Figures, type PlanOption } from './option.ts';
import { briefOf, type PlanRequest } from './request.ts';
import { AIM, FIRST_FREE_SERIES, tuneAndPlay, type Verdict } from './search.ts';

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

const EFFORT_OF_EXTRAS = 0.4;
const GREATEST_PREVALENCE = 0.999;
/** The recommended first round with other retests: the missed positives that each aims at, over those allowed. */
const TRADE_OFFS = [
  { label: 'more retests', missed: 0.5 },
  { label: 'fewer retests', missed: 1.6 },
];

function tradeOffsOf({ bench }: Comparison, verdict: Verdict): Result<PlanOption[]> {
  const options: PlanOption[] = [];
  if (bench.brief.rounds === 1) return ok(options);
  const trial = bench.begin(verdict.trial.layout, FIRST_FREE_SERIES, EFFORT_OF_EXTRAS);
  if (!trial.ok) return trial;
  for (const { label, missed } of TRADE_OFFS) {
    const aims = scaled(allowedErrors(bench.brief), (kind) => (kind === 'missed' ? missed : AIM));
    const played = tuneAndPlay(bench, verdict.trial, trial.value, aims, verdict.correction);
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

function underOtherConfirmation({ bench }: Comparison, { protocol, trial }: Verdict): Result<Figures | null> {
  if (protocol.retest.rounds === 1) return ok(null);
  const played = bench.finish(trial, {
    ...protocol,
    confirmation: protocol.confirmation === 'none' ? 'required' : 'none',
  });
  return played.ok ? ok(figuresOfMeasured(played.value, protocol.model.prevalence)) : played;
}

function atPrevalence({ bench }: Comparison, { protocol, trial }: Verdict, prevalence: number): Result<Figures> {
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
  const { options, verdicts, announce } = compared.value;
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
    const tradeOffs = tradeOffsOf(compared.value, verdict);
    if (!tradeOffs.ok) return tradeOffs;
    options.push(...tradeOffs.value);
    other = underOtherConfirmation(compared.value, verdict);
    doubled = atPrevalence(compared.value, verdict, prevalence);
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
