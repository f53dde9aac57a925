import { checkRule, type Rule } from '../decision/rule.ts';
import { checkModel } from '../inference/check-model.ts';
import type { Model, TestAccuracy } from '../inference/model.ts';
import { sensitivityAt } from '../inference/pool-sensitivity.ts';
import type { ReportProgress } from '../progress.ts';
import { ok, type Result } from '../result.ts';
import { checkShape, meanOf, type DesignShape } from './design-shape.ts';
import type { Evidence } from './population.ts';
import {
  aucOf,
  beatsAssay,
  fprAt,
  isVerdictSure,
  marginOver,
  operatingPoint,
  rocOf,
  type OperatingPoint,
} from './rates.ts';
import { refinements, RESOLUTIONS } from './refine.ts';

export interface ForecastInput extends DesignShape {
  /** Ct values play no part. */
  model: Model;
  rule: Rule;
  /** The error in a rate at which to stop refining. A larger one buys speed. */
  targetError?: number;
}

/** What decoding does on a very large random design, before any retest. */
export interface Forecast {
  auc: number;
  youden: OperatingPoint;
  mpm: OperatingPoint;
  chosen: OperatingPoint;
  /** [FP rate, TP rate], from [0, 0] to [1, 1]. */
  roc: [number, number][];
  beatsIndividualTesting: boolean;
  /** The TP rate at the assay's own FP rate, less the assay's sensitivity. */
  margin: number;
  testsPerSpecimen: number;
  /** Whether the messages settled, and the error is within what Poolwise promises. */
  converged: boolean;
  /** How much the last refinement changed the AUC, and the rate that it changed most. */
  error: { auc: number; rate: number };
  sweeps: number;
  /** For rates at other cutoffs, and the posterior's distributions: see rates.ts. */
  evidence: Evidence;
}

/** What is left after a change of this size is under half of it. */
const DEFAULT_TARGET_ERROR = 0.005;
/** Two coarse resolutions can agree by chance, so none is trusted to less than this over its size. */
const CHANCE_AGREEMENT = 0.75;
const PROMISED_ERROR = { auc: 0.003, rate: 0.01 };

type Figures = Pick<Forecast, 'auc' | 'youden' | 'mpm' | 'chosen' | 'margin'>;

/** What the assay does on a specimen that is tested alone: the point that pooling has to beat. */
export function accuracyAlone(model: Model): TestAccuracy {
  return { sensitivity: sensitivityAt(model, 1), specificity: model.specificity };
}

function figuresOf(evidence: Evidence, model: Model, rule: Rule): Figures {
  const pointOf = (cutoffRule: Rule): OperatingPoint => operatingPoint(evidence, model.prevalence, cutoffRule, rule);
  return {
    auc: aucOf(evidence),
    youden: pointOf({ kind: 'youden' }),
    mpm: pointOf({ kind: 'mpm' }),
    chosen: pointOf(rule),
    margin: marginOver(evidence, accuracyAlone(model)),
  };
}

/** No curve passes above an assay that misses nothing, but one can pass to its left. */
function sparesFalseAlarms(evidence: Evidence, { sensitivity, specificity }: TestAccuracy): boolean {
  return beatsAssay(1 - specificity - fprAt(evidence, sensitivity));
}

function changeBetween(coarse: Figures, fine: Figures): Forecast['error'] {
  const changes = (['youden', 'mpm', 'chosen'] as const).flatMap((name) => [
    Math.abs(fine[name].tpr - coarse[name].tpr),
    Math.abs(fine[name].fpr - coarse[name].fpr),
  ]);
  return { auc: Math.abs(fine.auc - coarse.auc), rate: Math.max(...changes, Math.abs(fine.margin - coarse.margin)) };
}

/** Nothing is drawn at random, so the forecast is the same for every seed. */
export function forecast(input: ForecastInput, onProgress?: ReportProgress): Result<Forecast> {
  const { ct: _ct, ...model } = input.model;
  for (const checked of [checkModel(model), checkShape(input), checkRule(input.rule)]) if (!checked.ok) return checked;
  const { targetError = DEFAULT_TARGET_ERROR } = input;
  let last: Figures | null = null;
  for (const { size, evidence, settled, sweeps } of refinements(input, model)) {
    const figures = figuresOf(evidence, model, input.rule);
    const coarser = last;
    last = figures;
    const fraction = (RESOLUTIONS.indexOf(size) + 1) / RESOLUTIONS.length;
    onProgress?.({ fraction, stage: 'Working out the forecast' });
    if (!coarser) continue;
    const error = changeBetween(coarser, figures);
    const isFineEnough =
      settled &&
      Math.max(error.rate, CHANCE_AGREEMENT / size) <= targetError &&
      isVerdictSure(figures.margin, coarser.margin);
    if (!isFineEnough && fraction < 1) continue;
    return ok({
      ...figures,
      roc: rocOf(evidence),
      beatsIndividualTesting: beatsAssay(figures.margin) || sparesFalseAlarms(evidence, accuracyAlone(model)),
      testsPerSpecimen: meanOf(input.overlap) / meanOf(input.poolSize),
      converged: settled && error.auc <= PROMISED_ERROR.auc && error.rate <= PROMISED_ERROR.rate,
      error,
      sweeps,
      evidence,
    });
  }
  throw new RangeError('a forecast needs two resolutions');
}
