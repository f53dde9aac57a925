import { membersOf, poolSizeOf, type PoolGraph } from '../design/design.ts';
import { logistic, logit, softplus } from '../probability.ts';
import type { ReportProgress } from '../progress.ts';
import { fail, ok, type Result } from '../result.ts';
import { BeliefPropagation } from './belief-propagation.ts';
import { assignParts, exactOutOfReach } from './choose-method.ts';
import { checkPossible } from './impossible.ts';
import type { Decoding, Method, Model, Reading } from './model.ts';
import { buildNetwork, poolLogRatios, tallyReadings, type Network, type Solution } from './network.ts';
import { extractParts, findParts, hasLoops, type Extract, type Names } from './parts.ts';
import { DEFAULT_TARGET_ERROR, type SamplingOptions } from './sampling.ts';
import { solveWithCt, withoutCt } from './solve-ct.ts';
import { solvePart } from './solve-part.ts';

/** Where there are no loops, belief propagation is exact once it has come this near to rest. */
const EXACT_TOLERANCE = 1e-10;
const LARGEST_LOG10_FACTOR = 99;
/** A log Bayes factor this small is rounding, and must not tip a call. */
const NO_EVIDENCE = 1e-13;

/** The names serve messages, and make the result independent of the order of specimens and pools. */
export interface InferInput extends Names {
  graph: PoolGraph;
  readings: readonly Reading[];
  model: Model;
  prior: Float64Array;
  method: Method;
  seed: number;
  /** The largest error of a posterior at which sampling may stop. A larger one buys speed. */
  targetError?: number;
}

/** Where parts of a run took different methods, `method` is the least exact of them. */
export type Posteriors = Omit<Decoding, 'warnings' | 'learned'>;

type Found = Solution & Pick<Decoding, 'ownCt'>;

function propagate(network: Network, exact: boolean, onProgress?: (fraction: number) => void): Found {
  const propagation = new BeliefPropagation(network);
  const converged = propagation.converge(exact ? EXACT_TOLERANCE : undefined, onProgress);
  return { ...propagation.marginals(), method: exact && converged ? 'exact' : 'bp', converged, error: null, ownCt: [] };
}

type PartSolver = (part: Extract, options: SamplingOptions) => (Solution & Partial<Found>) | null;

function partSolver(
  { graph, readings, model }: InferInput,
  network: Network,
  method: Exclude<Method, 'bp'>,
): PartSolver {
  const pick = (values: Float64Array, at: number[]): Float64Array => Float64Array.from(at, (index) => values[index]);
  const { ct } = model;
  const valid = ct && Map.groupBy(readings, ({ pool, outcome }) => (outcome === 'invalid' ? -1 : pool));
  return (part, options) => {
    const logOdds = pick(network.logOdds, part.specimens);
    if (!ct) {
      const poolLogRatio = pick(network.poolLogRatio, part.pools);
      return solvePart({ graph: part.graph, logOdds, poolLogRatio }, method, options);
    }
    const pools = part.pools.map((pool) => ({ size: poolSizeOf(graph, pool), readings: valid?.get(pool) ?? [] }));
    return solveWithCt({ graph: part.graph, logOdds, pools, model, ct }, options);
  };
}

function mergeInto(whole: Found, { specimens, pools }: Extract, part: Solution & Partial<Found>): void {
  const { error } = part;
  specimens.forEach((specimen, local) => (whole.logOdds[specimen] = part.logOdds[local]));
  pools.forEach((pool, local) => (whole.poolPosterior[pool] = part.poolPosterior[local]));
  for (const own of part.ownCt ?? []) whole.ownCt.push({ ...own, specimen: specimens[own.specimen] });
  whole.converged &&= part.converged;
  if (whole.method === 'exact') whole.method = part.method;
  if (!error) return;
  const errors = (whole.error ??= new Float64Array(whole.logOdds.length));
  specimens.forEach((specimen, local) => (errors[specimen] = error[local]));
}

function solveByParts(
  input: InferInput,
  network: Network,
  method: Exclude<Method, 'bp'>,
  report: (fraction: number) => void,
): Result<Found> {
  const { seed, targetError = DEFAULT_TARGET_ERROR[input.model.ct ? 'ct' : 'outcomes'] } = input;
  const wary = input.targetError === undefined;
  const partition = findParts(network);
  const budgets = assignParts(partition.parts, method, input.model.ct !== undefined);
  if (!budgets.ok) return budgets;
  const chosen = budgets.value.map((budget) => budget > 0);
  const chosenCount = chosen.filter(Boolean).length;
  const left = partition.parts.filter((_, part) => !chosen[part]);

  const poolLogRatio = network.poolLogRatio.map((ratio, pool) => (chosen[partition.partOfPool[pool]] ? 0 : ratio));
  const isExact = !input.model.ct && !left.some(hasLoops);
  const whole: Found =
    left.length > 0
      ? propagate({ ...network, poolLogRatio }, isExact, chosenCount > 0 ? undefined : report)
      : {
          logOdds: network.logOdds.slice(),
          poolPosterior: new Float64Array(poolLogRatio.length),
          method: 'exact',
          converged: true,
          error: null,
          ownCt: [],
        };

  const solve = partSolver(input, network, method);
  let solved = 0;
  for (const [index, part] of extractParts(network, partition, chosen, input)) {
    const onProgress = (fraction: number): void => report((solved + Math.min(1, fraction)) / chosenCount);
    const solution = solve(part, { seed, targetError, wary, budget: budgets.value[index], onProgress });
    if (!solution) return exactOutOfReach(partition.parts[index]);
    mergeInto(whole, part, solution);
    onProgress(1);
    solved++;
  }
  // A pool without a valid reading belongs to no part. Its members are taken as independent.
  network.poolLogRatio.forEach((ratio, pool) => {
    if (ratio !== 0 || chosenCount === 0) return;
    const surprise = membersOf(network.graph, pool).reduce((sum, member) => sum + softplus(whole.logOdds[member]), 0);
    whole.poolPosterior[pool] = -Math.expm1(-surprise);
  });
  whole.ownCt.sort((a, b) => a.specimen - b.specimen);
  return ok(whole);
}

function posteriorsOf({ logOdds, error, ...found }: Found, prior: Float64Array): Posteriors {
  const posterior = new Float64Array(prior.length);
  const log10BayesFactor = new Float64Array(prior.length);
  for (let specimen = 0, priorLogOdds = 0; specimen < prior.length; specimen++) {
    if (specimen === 0 || prior[specimen] !== prior[specimen - 1]) priorLogOdds = logit(prior[specimen]);
    const evidence = (logOdds[specimen] - priorLogOdds) / Math.LN10;
    const none = Math.abs(evidence) < NO_EVIDENCE;
    posterior[specimen] = none ? prior[specimen] : logistic(logOdds[specimen]);
    log10BayesFactor[specimen] = none ? 0 : Math.max(-LARGEST_LOG10_FACTOR, Math.min(LARGEST_LOG10_FACTOR, evidence));
  }
  const known = found.method !== 'bp';
  const posteriorError = known ? (error?.reduce((largest, own) => Math.max(largest, own)) ?? 0) : null;
  return { ...found, posteriorError, specimenError: known ? error : null, prior, posterior, log10BayesFactor };
}

/** Posteriors alone, for simulations. It checks no input and gives no warnings: `decode` does. */
export function infer(input: InferInput, onProgress?: ReportProgress): Result<Posteriors> {
  const { graph, readings, model, prior, method } = input;
  if (model.ct && (method === 'bp' || method === 'exact')) {
    const message = `Ct values can be weighed only by sampling. Choose the method auto or sample in place of ${method}, or decode without Ct values.`;
    return fail('METHOD_CANNOT_USE_CT', message);
  }
  const network = buildNetwork(graph, poolLogRatios(graph, tallyReadings(graph, readings), withoutCt(model)), prior);
  const possible = checkPossible(network, input.poolIds);
  if (!possible.ok) return possible;
  let reported = 0;
  const report = (fraction: number): void => {
    if (fraction >= reported + 0.01) onProgress?.({ fraction: (reported = fraction), stage: 'Decoding' });
  };
  const found = method === 'bp' ? ok(propagate(network, false, report)) : solveByParts(input, network, method, report);
  return found.ok ? ok(posteriorsOf(found.value, prior)) : found;
}
