import { poolCountOf, transpose } from '../design/design.ts';
import { BeliefPropagation } from './belief-propagation.ts';
import { planElimination } from './elimination-plan.ts';
import { eliminate } from './elimination.ts';
import { enumerate } from './enumeration.ts';
import type { Method } from './model.ts';
import type { Marginals, Network, Solution } from './network.ts';
import { OutcomeChain, outcomePart } from './outcome-chain.ts';
import { DEFAULT_TARGET_ERROR, sample, type Sampled, type SamplingOptions } from './sampling.ts';
import { simplify } from './simplify.ts';

/** Work is in the units of `Chain.work`. */
const WORK_PER_CELL = 6;
const WORK_PER_PATTERN_AND_POOL = 6;
/** An exact sum this cheap is taken without trying the sampler. */
const CHEAP_WORK = 2e8;
const MOST_EXACT_WORK = 1e10;
/** A sampled log Bayes factor this near 0 means that the pools' say was too rare to be seen. */
const UNSEEN_EVIDENCE = 1e-8;

interface ExactSum {
  work: number;
  run(): Solution;
}

function cheapestExactSum(
  network: Network,
  mostWork: number,
  onProgress?: (fraction: number) => void,
): ExactSum | null {
  const { specimenCount, poolMembers } = network.graph;
  const exact = (work: number, sum: () => Marginals): ExactSum => ({
    work,
    run: () => ({ ...sum(), method: 'exact', converged: true, error: null }),
  });
  const enumerationWork = 2 ** specimenCount * (1 + poolMembers.length / specimenCount) * WORK_PER_PATTERN_AND_POOL;
  const mostCells = Math.min(mostWork, enumerationWork) / WORK_PER_CELL;
  const plan = poolCountOf(network.graph) > 0 && planElimination(network.graph, mostCells);
  if (plan) return exact(plan.cells * WORK_PER_CELL, () => eliminate(network, plan, onProgress));
  return enumerationWork <= mostWork ? exact(enumerationWork, () => enumerate(network)) : null;
}

function sampleOutcomes(network: Network, options: SamplingOptions): Sampled {
  const part = outcomePart(network, transpose(network.graph));
  const solution = sample(network.graph, (random) => new OutcomeChain(part, random), options);
  // Youden's rule turns on the sign of the faintest evidence, which belief propagation sees and a sampler may not.
  const isUnseen = (logOdds: number, specimen: number): boolean =>
    Math.abs(logOdds - network.logOdds[specimen]) < UNSEEN_EVIDENCE;
  if (!solution.logOdds.some(isUnseen)) return solution;
  const propagation = new BeliefPropagation(network);
  propagation.converge(1e-3);
  const propagated = propagation.marginals().logOdds;
  const faint = (specimen: number): number =>
    network.logOdds[specimen] + Math.max(-1e-3, Math.min(1e-3, propagated[specimen] - network.logOdds[specimen]));
  return {
    ...solution,
    logOdds: solution.logOdds.map((own, specimen) => (isUnseen(own, specimen) ? faint(specimen) : own)),
  };
}

function solveSimplified(network: Network, method: Method, options: SamplingOptions): Solution | null {
  if (method === 'sample') return sampleOutcomes(network, options);
  const exact = cheapestExactSum(
    network,
    method === 'exact' ? MOST_EXACT_WORK : options.budget / 2,
    options.onProgress,
  );
  if (method === 'exact') return exact?.run() ?? null;
  if (!exact) return sampleOutcomes(network, options);
  if (exact.work <= CHEAP_WORK * (DEFAULT_TARGET_ERROR.outcomes / options.targetError) ** 2) return exact.run();
  // The sampler gets as long as the sum would take, so that the two together cost at most twice the better one.
  const sampled = sampleOutcomes(network, { ...options, budget: exact.work, onProgress: undefined });
  return sampled.settled ? sampled : exact.run();
}

/** Solves one connected part for yes/no outcomes. Null if an exact answer was asked for, and is out of reach. */
export function solvePart(network: Network, method: Exclude<Method, 'bp'>, options: SamplingOptions): Solution | null {
  const simplified = simplify(network);
  const solution = solveSimplified(simplified.network, method, options);
  return solution && simplified.expand(solution);
}
