import { exceedsCutoff } from '../decision/calls.ts';
import { cutoffOf, riskWeightsOf, type Rule } from '../decision/rule.ts';
import type { TestAccuracy } from '../inference/model.ts';
import { logistic, logit } from '../probability.ts';
import type { Evidence } from './population.ts';

/** What one cutoff does to a very large design. */
export interface OperatingPoint {
  /** A specimen is called positive when its posterior is above this. */
  cutoff: number;
  tpr: number;
  fpr: number;
  /** Under the risk weights of the lab's rule, whichever rule gave the cutoff. */
  risk: number;
  /** Null where no specimen is called positive, or none negative. */
  ppv: number | null;
  npv: number | null;
}

/** The rule that calls a specimen positive above this posterior, whatever the prevalence. */
export function ruleAtCutoff(cutoff: number): Rule {
  return { kind: 'costs', falseNegative: 1 - cutoff, falsePositive: cutoff };
}

export function operatingPoint(
  evidence: Evidence,
  prevalence: number,
  rule: Rule,
  labRule: Rule = rule,
): OperatingPoint {
  const cutoff = cutoffOf(rule, prevalence);
  const positives = { above: 0, below: 0 };
  const negatives = { above: 0, below: 0 };
  evidence.logRatio.forEach((logRatio, atom) => {
    const side = exceedsCutoff(logit(prevalence), logRatio / Math.LN10, cutoff) ? 'above' : 'below';
    positives[side] += evidence.numerator[atom];
    negatives[side] += evidence.denominator[atom];
  });
  const shareOf = (part: number, rest: number): number | null => (part + rest > 0 ? part / (part + rest) : null);
  const tpr = positives.above / (positives.above + positives.below);
  const fpr = negatives.above / (negatives.above + negatives.below);
  const weights = riskWeightsOf(labRule, prevalence);
  return {
    cutoff: Number(cutoff.posterior.toPrecision(15)),
    tpr,
    fpr,
    risk: weights.falseNegative * (1 - tpr) + weights.falsePositive * fpr,
    ppv: shareOf(prevalence * positives.above, (1 - prevalence) * negatives.above),
    npv: shareOf((1 - prevalence) * negatives.below, prevalence * positives.below),
  };
}

export function aucOf({ numerator, denominator }: Evidence): number {
  let negativesBelow = 0;
  let area = 0;
  numerator.forEach((positives, atom) => {
    area += positives * (negativesBelow + denominator[atom] / 2);
    negativesBelow += denominator[atom];
  });
  return Math.min(1, Math.max(0.5, area));
}

/** [FP rate, TP rate] as the cutoff falls. A point is left out only where the curve is straight to `tolerance`. */
export function rocOf({ numerator, denominator }: Evidence, tolerance: number = 0.004): [number, number][] {
  const points: [number, number][] = [[0, 0]];
  let fpr = 0;
  let tpr = 0;
  for (let atom = numerator.length - 1; atom > 0; atom--) {
    fpr = Math.min(1, fpr + denominator[atom]);
    tpr = Math.min(1, tpr + numerator[atom]);
    const [lastFpr, lastTpr] = points[points.length - 1];
    const nextFpr = fpr + denominator[atom - 1];
    const nextTpr = tpr + numerator[atom - 1];
    if (nextFpr - lastFpr + nextTpr - lastTpr > tolerance) points.push([fpr, tpr]);
  }
  points.push([1, 1]);
  return points;
}

/** The ROC curve's greatest TP rate at this FP rate. */
export function tprAt({ numerator, denominator }: Evidence, fpr: number): number {
  let tpr = 0;
  let fprLeft = fpr;
  for (let atom = numerator.length - 1; atom >= 0; atom--) {
    if (denominator[atom] > fprLeft) return tpr + (numerator[atom] * fprLeft) / denominator[atom];
    fprLeft -= denominator[atom];
    tpr += numerator[atom];
  }
  return 1;
}

/** The ROC curve's least FP rate at this TP rate. */
export function fprAt({ numerator, denominator }: Evidence, tpr: number): number {
  // Counted from the curve's far end, so that a TP rate of 1 does not turn on the rounding of a sum.
  let fpr = 1;
  let missesLeft = 1 - tpr;
  for (let atom = 0; atom < numerator.length; atom++) {
    if (numerator[atom] > missesLeft) return Math.max(0, fpr - (denominator[atom] * missesLeft) / numerator[atom]);
    missesLeft -= numerator[atom];
    fpr -= denominator[atom];
  }
  return 0;
}

/** How far the ROC curve passes above the assay's own point. */
export function marginOver(evidence: Evidence, { sensitivity, specificity }: TestAccuracy): number {
  return Math.min(1, tprAt(evidence, 1 - specificity)) - sensitivity;
}

/** A curve that passes through the assay's point does not beat it, whichever way the rounding falls. */
export function beatsAssay(margin: number): boolean {
  return margin > 1e-9;
}

/** A margin that moves less than this between resolutions is as good as it gets. */
const SETTLED_MARGIN = 1e-4;
/** Each refinement adds less than the one before it, so all that follow add less than this many times the last. */
const GAINS_TO_COME = 3;

/** Whether no finer resolution would change the verdict. A coarse curve lies below the true one. */
export function isVerdictSure(margin: number, coarserMargin: number): boolean {
  const gain = Math.abs(margin - coarserMargin);
  return beatsAssay(margin) || gain < SETTLED_MARGIN || margin + GAINS_TO_COME * gain < 0;
}

/** The shares of positive and of negative specimens whose posterior lies in each bin, given the inner bin edges. */
export function posteriorHistogram(
  evidence: Evidence,
  prevalence: number,
  edges: readonly number[],
): { positives: number[]; negatives: number[] } {
  const positives = new Array<number>(edges.length + 1).fill(0);
  const negatives = positives.slice();
  let bin = 0;
  evidence.logRatio.forEach((logRatio, atom) => {
    const posterior = logistic(logit(prevalence) + logRatio);
    // As at a cutoff, a tie goes below.
    while (bin < edges.length && posterior > edges[bin] * (1 + 1e-12)) bin++;
    positives[bin] += evidence.numerator[atom];
    negatives[bin] += evidence.denominator[atom];
  });
  return { positives, negatives };
}
