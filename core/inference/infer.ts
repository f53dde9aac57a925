import { poolCountOf, numberedIds, type PoolGraph } from '../design/design.ts';
import { logistic, logit } from '../probability.ts';
import type { ReportProgress } from '../progress.ts';
import { fail, ok, type Result } from '../result.ts';
import { listNames } from '../wording.ts';
import { BeliefPropagation } from './belief-propagation.ts';
import type { Decoding, Method, Model, Reading } from './model.ts';
import { buildNetwork, impossiblePools, poolLogRatios, tallyReadings } from './network.ts';

export interface InferInput {
  graph: PoolGraph;
  readings: readonly Reading[];
  model: Model;
  prior: Float64Array;
  method: Method;
  seed: number;
  /** The largest error of a posterior at which sampling may stop. A larger one buys speed. */
  targetError?: number;
  /** For messages. */
  poolIds?: readonly string[];
}

export type Posteriors = Omit<Decoding, 'warnings' | 'learned'>;

export function infer(input: InferInput, onProgress?: ReportProgress): Result<Posteriors> {
  const { graph, readings, model, prior } = input;
  const network = buildNetwork(graph, poolLogRatios(graph, tallyReadings(graph, readings), model), prior);
  const impossible = impossiblePools(network);
  if (impossible.length > 0) {
    const poolIds = input.poolIds ?? numberedIds('P', poolCountOf(graph), 2);
    const pools = impossible.map((pool) => poolIds[pool]);
    return fail('IMPOSSIBLE_OUTCOMES', `These outcomes are impossible for a perfect assay: ${listNames(pools)}.`, {
      details: { pools },
    });
  }
  const propagation = new BeliefPropagation(network);
  const converged = propagation.converge(undefined, (fraction) => onProgress?.({ fraction, stage: 'Decoding' }));
  const { logOdds, poolPosterior } = propagation.marginals();
  const log10BayesFactor = logOdds.map((value, specimen) => {
    const evidence = (value - logit(prior[specimen])) / Math.LN10;
    return Math.abs(evidence) < 1e-13 ? 0 : Math.max(-99, Math.min(99, evidence));
  });
  return ok({
    method: 'bp',
    converged,
    posteriorError: null,
    specimenError: null,
    prior,
    posterior: logOdds.map((value, specimen) => (log10BayesFactor[specimen] === 0 ? prior[specimen] : logistic(value))),
    log10BayesFactor,
    poolPosterior,
    ownCt: [],
  });
}
