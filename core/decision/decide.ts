import { membersOf, type Design, type PoolGraph } from '../design/design.ts';
import type { Decoding, Reading } from '../inference/model.ts';
import { mean } from '../probability.ts';
import type { Warning } from '../result.ts';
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
  const prevalence = mean(prior);
  const cutoff = cutoffOf(rule, prevalence);
  const histories = testHistories(design, readings);
  const calls = new Array<Call>(count);
  const reported = new Array<Reported>(count);
  const borderline: number[] = [];
  let falseNegatives = 0;
  let falsePositives = 0;
  for (let specimen = 0; specimen < count; specimen++) {
    const call = callOf(histories[specimen], exceedsCutoff(prior[specimen], log10BayesFactor[specimen], cutoff));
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

/**
 * Pools that read positive although every member is reported negative. A pool that was repeated, and then read
 * negative, is settled: its last valid reading counts.
 */
export function unexplainedPools(graph: PoolGraph, readings: readonly Reading[], reported: Reported[]): number[] {
  const positivePools = new Set<number>();
  for (const { pool, outcome } of readings) {
    if (outcome === 'positive') positivePools.add(pool);
    else if (outcome === 'negative') positivePools.delete(pool);
  }
  return [...positivePools]
    .filter((pool) => membersOf(graph, pool).every((specimen) => reported[specimen] === 'negative'))
    .sort((a, b) => a - b);
}

export function unexplainedPoolWarning(design: Design, pool: number): Warning {
  const poolId = design.poolIds[pool];
  return {
    code: 'UNEXPLAINED_POSITIVE_POOL',
    message: `Pool ${poolId} is positive, but no flagged specimen explains it. Repeat the pool, or acknowledge this before signing.`,
    pools: [poolId],
  };
}
