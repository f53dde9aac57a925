import { logit } from '../probability.ts';
import { fail, ok, type Result } from '../result.ts';

/** How a lab weighs its two kinds of wrong call (Sakata and Kabashima, section III). */
export type Rule =
  | { kind: 'youden' }
  | { kind: 'mpm' }
  | { kind: 'weights'; falseNegative: number; falsePositive: number }
  | { kind: 'costs'; falseNegative: number; falsePositive: number }
  | { kind: 'utilities'; truePositive: number; falseNegative: number; trueNegative: number; falsePositive: number };

/** Whether a positive call must be tested alone before it is reported. */
export type Confirmation = 'required' | 'none';

/** Risk = `falseNegative` × FN rate + `falsePositive` × FP rate. */
export interface RiskWeights {
  falseNegative: number;
  falsePositive: number;
}

export interface Cutoff {
  posterior: number;
  /** For a specimen whose prior is the prevalence. */
  bayesFactor: number;
  /** The posterior cutoff as log odds, which keeps its digits near 0 and 1. */
  logOdds: number;
}

export function riskWeightsOf(rule: Rule, prevalence: number): RiskWeights {
  const fromCosts = (falseNegative: number, falsePositive: number): RiskWeights => ({
    falseNegative: prevalence * falseNegative,
    falsePositive: (1 - prevalence) * falsePositive,
  });
  switch (rule.kind) {
    case 'youden':
      return { falseNegative: 0.5, falsePositive: 0.5 };
    case 'mpm':
      return fromCosts(1, 1);
    case 'weights':
      return { falseNegative: rule.falseNegative, falsePositive: rule.falsePositive };
    case 'costs':
      return fromCosts(rule.falseNegative, rule.falsePositive);
    case 'utilities':
      return fromCosts(rule.truePositive - rule.falseNegative, rule.trueNegative - rule.falsePositive);
  }
}

export function cutoffOf(rule: Rule, prevalence: number): Cutoff {
  const { falseNegative, falsePositive } = riskWeightsOf(rule, prevalence);
  const bayesFactor = falsePositive / falseNegative;
  const posterior = (prevalence * falsePositive) / (prevalence * falsePositive + (1 - prevalence) * falseNegative);
  return { posterior, bayesFactor, logOdds: logit(prevalence) + Math.log(bayesFactor) };
}

/** Beyond this, the cutoff is 0 or 1 to the precision of a posterior. */
const GREATEST_WEIGHT_RATIO = 1e12;

export function checkRule(rule: Rule): Result<Rule> {
  const { falseNegative, falsePositive } = riskWeightsOf(rule, 0.5);
  if (![falseNegative, falsePositive].every((weight) => weight > 0 && Number.isFinite(weight))) {
    return fail(
      'BAD_RULE',
      rule.kind === 'utilities'
        ? 'A right call must have a higher utility than the wrong call on the same specimen.'
        : `The ${rule.kind} of a false negative and of a false positive must both be numbers above 0.`,
    );
  }
  if (Math.max(falseNegative / falsePositive, falsePositive / falseNegative) > GREATEST_WEIGHT_RATIO) {
    return fail('BAD_RULE', 'One kind of wrong call may count at most a trillion times as much as the other.');
  }
  return ok(rule);
}

export function describeRule(rule: Rule): string {
  const short = (value: number): number => Number(value.toPrecision(3));
  switch (rule.kind) {
    case 'youden':
      return 'Youden (both error rates count equally)';
    case 'mpm':
      return 'MPM (fewest wrong calls)';
    case 'weights':
      return `Risk weights: ${short(rule.falseNegative)} for the false-negative rate, ${short(rule.falsePositive)} for the false-positive rate`;
    case 'costs':
      return `Costs: ${short(rule.falseNegative)} for a false negative, ${short(rule.falsePositive)} for a false positive`;
    case 'utilities':
      return `Utilities: true positive ${short(rule.truePositive)}, false negative ${short(rule.falseNegative)}, true negative ${short(rule.trueNegative)}, false positive ${short(rule.falsePositive)}`;
  }
}
