import { membersOf, poolCountOf, poolSizeOf, type PoolGraph } from '../design/design.ts';
import { logit } from '../probability.ts';
import type { Decoding, Model, Reading } from './model.ts';
import { sensitivityAt } from './pool-sensitivity.ts';

/** All that yes/no outcomes say, in the form that every method works on. */
export interface Network {
  graph: PoolGraph;
  /** Each specimen's log odds before the pools below are heard; −∞ once it is ruled out. */
  logOdds: Float64Array;
  /** ln P(a pool's readings | it holds a positive) / P(those | it holds none); 0 for no evidence, ±∞ for proof. */
  poolLogRatio: Float64Array;
}

/** What a method finds out about a network. */
export interface Marginals {
  logOdds: Float64Array;
  poolPosterior: Float64Array;
}

/** Marginals, and how far they can be trusted. */
export interface Solution extends Marginals, Pick<Decoding, 'method' | 'converged'> {
  /** From sampling: a bound on each posterior's error. */
  error: Float64Array | null;
}

/** How many valid readings of each kind every pool has. */
export interface Tallies {
  positives: Int32Array;
  negatives: Int32Array;
}

export function tallyReadings(graph: PoolGraph, readings: readonly Reading[]): Tallies {
  const positives = new Int32Array(poolCountOf(graph));
  const negatives = new Int32Array(poolCountOf(graph));
  for (const { pool, outcome } of readings) {
    if (outcome === 'positive') positives[pool]++;
    else if (outcome === 'negative') negatives[pool]++;
  }
  return { positives, negatives };
}

/** NaN marks a pool whose replicates disagree although the assay is said never to err. */
export function poolLogRatios(graph: PoolGraph, { positives, negatives }: Tallies, model: Model): Float64Array {
  const ratios = new Float64Array(positives.length);
  const bySize = new Map<number, { positive: number; negative: number }>();
  for (let pool = 0; pool < ratios.length; pool++) {
    const size = poolSizeOf(graph, pool);
    let ratio = bySize.get(size);
    if (!ratio) {
      const sensitivity = sensitivityAt(model, size);
      const positive = Math.log(sensitivity / (1 - model.specificity));
      bySize.set(size, (ratio = { positive, negative: Math.log((1 - sensitivity) / model.specificity) }));
    }
    if (positives[pool] > 0) ratios[pool] += positives[pool] * ratio.positive;
    if (negatives[pool] > 0) ratios[pool] += negatives[pool] * ratio.negative;
    // Replicates that cancel out still belong to a part, which must say which of them is wrong.
    if (ratios[pool] === 0 && positives[pool] > 0) ratios[pool] = Number.EPSILON;
  }
  return ratios;
}

export function buildNetwork(graph: PoolGraph, poolLogRatio: Float64Array, prior: Float64Array): Network {
  const logOdds = new Float64Array(prior.length);
  for (let specimen = 0; specimen < prior.length; specimen++) {
    const asBefore = specimen > 0 && prior[specimen] === prior[specimen - 1];
    logOdds[specimen] = asBefore ? logOdds[specimen - 1] : logit(prior[specimen]);
  }
  for (let pool = 0; pool < poolLogRatio.length; pool++) {
    if (poolLogRatio[pool] === -Infinity) for (const specimen of membersOf(graph, pool)) logOdds[specimen] = -Infinity;
  }
  return { graph, logOdds, poolLogRatio };
}

/** Where sums must stay finite, proof is this log ratio: far past the largest Bayes factor reported. */
const PROOF = 300;

export function clampToProof(logRatio: number): number {
  return logRatio > PROOF ? PROOF : logRatio < -PROOF ? -PROOF : logRatio;
}

/** The likelihoods of a pool's readings if it is clear and if it holds a positive, scaled so that the larger is 1. */
export function poolWeights(logRatio: number): { clear: number; holding: number } {
  const smaller = Math.exp(-Math.abs(clampToProof(logRatio)));
  return logRatio > 0 ? { clear: smaller, holding: 1 } : { clear: 1, holding: smaller };
}
