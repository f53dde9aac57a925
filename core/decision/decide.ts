import type { PoolGraph } from '../design/design.ts';
import type { Decoding, Reading } from '../inference/model.ts';
import { allAlike, logit, mean } from '../probability.ts';
import { exceedsCutoff, type Call, type Reported } from './calls.ts';
import { cutoffOf, riskWeightsOf, type Confirmation, type Cutoff, type RiskWeights, type Rule } from './rule.ts';
import { callOf, reportedResult, testHistories } from './safety.ts';

export interface DecisionInput {
  design: PoolGraph;
  readings: readonly Reading[];
  decoding: Pick<Decoding, 'prior' | 'posterior' | 'log10BayesFactor' | 'specimenError' | 'posteriorError'>;
  rule: Rule;
  confirmation: Confirmation;
}

export interface Decisions {
  cutoff: Cutoff;
  weights: RiskWeights;
  calls: Call[];
  reported: Reported[];
  /** Specimens whose posterior lies within its error of the cutoff, so that the call could go either way. */
  borderline: number[];
  /** What the posteriors expect of the calls, with no gold standard. */
  expected: { falseNegatives: number; falsePositives: number; risk: number };
}

/** Applies a lab's rule, and then the safety rules, to a decoding. Cheap enough to follow a slider. */
export function decide({ design, readings, decoding, rule, confirmation }: DecisionInput): Decisions {
  const { prior, posterior, log10BayesFactor, specimenError, posteriorError } = decoding;
  const count = design.specimenCount;
  // A sum of equal priors would round 2% to 1.9999999999999803%.
  const shared = allAlike(prior);
  const prevalence = shared ? prior[0] : mean(prior);
  const sharedLogOdds = logit(prevalence);
  const cutoff = cutoffOf(rule, prevalence);
  const histories = testHistories(design, readings);
  const calls = new Array<Call>(count);
  const reported = new Array<Reported>(count);
  const borderline: number[] = [];
  let falseNegatives = 0;
  let falsePositives = 0;
  for (let specimen = 0; specimen < count; specimen++) {
    const priorLogOdds = shared ? sharedLogOdds : logit(prior[specimen]);
    const call = callOf(histories[specimen], exceedsCutoff(priorLogOdds, log10BayesFactor[specimen], cutoff));
    calls[specimen] = call;
    reported[specimen] = reportedResult(histories[specimen], call, confirmation);
    if (call === 'untested') continue;
    if (call === 'positive') falsePositives += 1 - posterior[specimen];
    else falseNegatives += posterior[specimen];
    const error = specimenError?.[specimen] ?? posteriorError ?? 0;
    if (Math.abs(posterior[specimen] - cutoff.posterior) < error) borderline.push(specimen);
  }
  const weights = riskWeightsOf(rule, prevalence);
  const risk =
    (weights.falseNegative * falseNegatives) / (count * prevalence) +
    (weights.falsePositive * falsePositives) / (count * (1 - prevalence));
  return { cutoff, weights, calls, reported, borderline, expected: { falseNegatives, falsePositives, risk } };
}
