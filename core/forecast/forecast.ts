import { checkRule, type Rule } from '../decision/rule.ts';
import { checkModel } from '../inference/check-model.ts';
import type { Model } from '../inference/model.ts';
import { sensitivityAt } from '../inference/pool-sensitivity.ts';
import type { ReportProgress } from '../progress.ts';
import { ok, type Result } from '../result.ts';
import { checkShape, meanOf, type DesignShape } from './design-shape.ts';
import type { Evidence } from './population.ts';
import { aucOf, beatsAssay, marginOver, operatingPoint, rocOf, type OperatingPoint } from './rates.ts';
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

const DEFAULT_TARGET_ERROR = 0.001;
const PROMISED_ERROR = { auc: 0.003, rate: 0.01 };

type Figures = Pick<Forecast, 'auc' | 'youden' | 'mpm' | 'chosen' | 'margin'>;

function figuresOf(evidence: Evidence, { model, rule }: ForecastInput): Figures {
  const pointOf = (cutoffRule: Rule): OperatingPoint => operatingPoint(evidence, model.prevalence, cutoffRule, rule);
  return {
    auc: aucOf(evidence),
    youden: pointOf({ kind: 'youden' }),
    mpm: pointOf({ kind: 'mpm' }),
    chosen: pointOf(rule),
    margin: marginOver(evidence, { sensitivity: sensitivityAt(model, 1), specificity: model.specificity }),
  };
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
  let coarser: Figures | null = null;
  let level = 0;
  for (const { evidence, settled, sweeps } of refinements(input, model)) {
    const figures = figuresOf(evidence, input);
    const error = coarser && changeBetween(coarser, figures);
    coarser = figures;
    level++;
    onProgress?.({ fraction: level / RESOLUTIONS.length, stage: 'Working out the forecast' });
    if (!error) continue;
    if (level < RESOLUTIONS.length && !(settled && error.rate <= targetError)) continue;
    return ok({
      ...figures,
      roc: rocOf(evidence),
      beatsIndividualTesting: beatsAssay(figures.margin),
      testsPerSpecimen: meanOf(input.overlap) / meanOf(input.poolSize),
      converged: settled && error.auc <= PROMISED_ERROR.auc && error.rate <= PROMISED_ERROR.rate,
      error,
      sweeps,
      evidence,
    });
  }
  throw new RangeError('a forecast needs two resolutions');
}
