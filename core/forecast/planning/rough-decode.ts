import type { Situation } from '../../decision/next-tests/situation.ts';
import type { PoolGraph } from '../../design/design.ts';
import { BeliefPropagation } from '../../inference/belief-propagation.ts';
import { checkPossible } from '../../inference/impossible.ts';
import type { Model, Reading } from '../../inference/model.ts';
import { buildNetwork, poolLogRatios, tallyReadings, type Network, type Solution } from '../../inference/network.ts';
import { simplify } from '../../inference/simplify.ts';
import { logistic, logit } from '../../probability.ts';
import { ok, type Result } from '../../result.ts';
import { contradicted } from '../simulate.ts';

export type RoughDecoding = Situation['decoding'];

const TOLERANCE = 0.01;
const LARGEST_LOG10_FACTOR = 99;

function propagate(network: Network): Solution {
  const propagation = new BeliefPropagation(network);
  const converged = propagation.converge(TOLERANCE);
  return { ...propagation.marginals(), method: 'bp', converged, error: null };
}

/**
 * A plan decodes many thousands of plates, which only belief propagation is fast enough for. Its posteriors can be
 * well off on a plate, but seldom by enough to change a retest or a call, and a run's own decoder does no worse.
 *
 * `nested` says that some pools repeat or split others. Propagation would count their evidence many times over, so
 * specimens that share all their pools are merged first.
 */
export function decodeRoughly(
  graph: PoolGraph,
  readings: readonly Reading[],
  model: Model,
  nested: boolean,
): Result<RoughDecoding> {
  const prior = new Float64Array(graph.specimenCount).fill(model.prevalence);
  const network = buildNetwork(graph, poolLogRatios(graph, tallyReadings(graph, readings), model), prior);
  if (!checkPossible(network).ok) return contradicted();
  const merged = nested && simplify(network);
  const { logOdds } = merged ? merged.expand(propagate(merged.network)) : propagate(network);

  const priorLogOdds = logit(model.prevalence);
  const posterior = new Float64Array(prior.length);
  const log10BayesFactor = new Float64Array(prior.length);
  for (let specimen = 0; specimen < prior.length; specimen++) {
    const evidence = (logOdds[specimen] - priorLogOdds) / Math.LN10;
    posterior[specimen] = logistic(logOdds[specimen]);
    log10BayesFactor[specimen] = Math.max(-LARGEST_LOG10_FACTOR, Math.min(LARGEST_LOG10_FACTOR, evidence));
  }
  return ok({ prior, posterior, log10BayesFactor, posteriorError: null, specimenError: null });
}
