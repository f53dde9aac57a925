import { transpose, type PoolGraph } from '../design/design.ts';
import { logistic, mean } from '../probability.ts';
import { CtChain } from './ct-chain.ts';
import { CtGrid, type PoolReadings } from './ct-grid.ts';
import { normalBelow } from './ct-likelihood.ts';
import type { CtModel, Decoding, Model } from './model.ts';
import type { Solution } from './network.ts';
import { sample, type SamplingOptions } from './sampling.ts';
import { allSpecimens, twinSets } from './twins.ts';

/** A specimen gets an own Ct unless the evidence against it is stronger than this Bayes factor, and it is unlikely. */
const LEAST_LOG_FACTOR = Math.log(0.1);
const LEAST_POSTERIOR = 0.01;

export interface CtProblem {
  graph: PoolGraph;
  logOdds: Float64Array;
  pools: PoolReadings[];
  model: Model;
  ct: CtModel;
}

/** Specimens with the same pools and prior have the same posterior, and must not differ by the luck of the draw. */
function evenOutTwins({ graph, logOdds }: CtProblem, solution: Solution): void {
  for (const samePools of twinSets(graph, allSpecimens(graph))) {
    for (const twins of Map.groupBy(samePools, (twin) => logOdds[twin]).values()) {
      const meanOf = (sign: number): number => mean(twins.map((twin) => logistic(sign * solution.logOdds[twin])));
      const shared = Math.log(meanOf(1) / meanOf(-1));
      for (const twin of twins) solution.logOdds[twin] = shared;
    }
  }
}

/** Solves one connected part with its Ct values. */
export function solveWithCt(problem: CtProblem, options: SamplingOptions): Solution & Pick<Decoding, 'ownCt'> {
  const { graph, logOdds } = problem;
  const grid = new CtGrid(problem.model, problem.ct, problem.pools);
  const levels = grid.prior.length;
  const levelWeights = new Float64Array(graph.specimenCount * levels);
  const part = { graph, transposed: transpose(graph), odds: logOdds.map(Math.exp), grid, levelWeights };
  const solution = sample(graph, (random) => new CtChain(part, random), options);
  evenOutTwins(problem, solution);
  const isPlausible = (specimen: number): boolean =>
    solution.logOdds[specimen] - logOdds[specimen] > LEAST_LOG_FACTOR ||
    logistic(solution.logOdds[specimen]) > LEAST_POSTERIOR;
  const ownCt = allSpecimens(graph)
    .filter(isPlausible)
    .map((specimen) => ({
      specimen,
      ...grid.summarise(levelWeights.subarray(specimen * levels, (specimen + 1) * levels)),
    }));
  return { ...solution, ownCt };
}

/** The yes/no model nearest to a Ct model: a larger pool dilutes more of the positives past the detection limit. */
export function withoutCt({ ct, ...model }: Model): Model {
  if (!ct) return model;
  const sensitivityByPoolSize = Array.from({ length: 21 }, (_, doublings) => {
    const detectable = normalBelow((ct.limit - doublings - ct.mean) / Math.hypot(ct.spread, ct.noise));
    // Never quite 0 or 1: a weak specimen can always be missed, and a positive pool always counts for something.
    const share = Math.max(1e-6, Math.min(1 - 1e-6, detectable));
    return { poolSize: 2 ** doublings, sensitivity: share * model.sensitivity + (1 - share) * (1 - model.specificity) };
  });
  return { ...model, sensitivityByPoolSize };
}
