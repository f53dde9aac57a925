import { graphFromPools, listPools } from '../design/design.ts';
import { logistic, softplus } from '../probability.ts';
import { clampToProof, type Network, type Solution } from './network.ts';
import { allSpecimens, twinSets } from './twins.ts';

/** A smaller network that says the same, and the way back from its solution. */
interface Simplified {
  network: Network;
  expand(solution: Solution): Solution;
}

/** The log odds that some of a set are positive, from minus the log probability that none is. */
function logOddsOfAny(surprise: number): number {
  return surprise + Math.log(-Math.expm1(-surprise));
}

/** Shares out among twins what was found of "some of them is positive". */
function shareOut(twins: number[], before: Float64Array, logFactor: number, after: Float64Array): void {
  const fromStart = [0];
  for (const twin of twins) fromStart.push(fromStart[fromStart.length - 1] + softplus(before[twin]));
  let fromEnd = 0;
  for (let index = twins.length - 1; index >= 0; index--) {
    const twin = twins[index];
    const others = fromStart[index] + fromEnd;
    const [ifOthersClear, ifNot] = [-others - logFactor, Math.log(-Math.expm1(-others))];
    const larger = Math.max(ifOthersClear, ifNot);
    const smaller = Math.min(ifOthersClear, ifNot);
    after[twin] = before[twin] - (Number.isFinite(larger) ? larger + softplus(smaller - larger) : larger);
    fromEnd += softplus(before[twin]);
  }
}

/** Folds pools of one into their specimen's odds, and merges pools of the same members and specimens of the same pools. */
function simplifyOnce({ graph, logOdds, poolLogRatio }: Network): Simplified | null {
  const pools = listPools(graph);
  const folded = logOdds.slice();
  pools.forEach((members, pool) => {
    if (members.length === 1) folded[members[0]] += clampToProof(poolLogRatio[pool]);
  });
  const sets = twinSets(graph, allSpecimens(graph), (pool) => pools[pool].length > 1);
  const setOf = new Int32Array(graph.specimenCount);
  sets.forEach((twins, set) => twins.forEach((twin) => (setOf[twin] = set)));

  const keptPools: Int32Array[] = [];
  const keptRatios: number[] = [];
  const keptByMembers = new Map<string, number>();
  const keptAs = pools.map((members, pool) => {
    if (members.length === 1) return -1;
    const merged = members.filter((member) => sets[setOf[member]][0] === member).map((member) => setOf[member]);
    const key = merged.join();
    const kept = keptByMembers.get(key) ?? keptPools.push(merged) - 1;
    keptByMembers.set(key, kept);
    keptRatios[kept] = (keptRatios[kept] ?? 0) + poolLogRatio[pool];
    return kept;
  });
  if (sets.length === graph.specimenCount && keptPools.length === pools.length) return null;

  const setLogOdds = Float64Array.from(sets, (twins) =>
    clampToProof(logOddsOfAny(twins.reduce((sum, twin) => sum + softplus(clampToProof(folded[twin])), 0))),
  );
  const expand = (solution: Solution): Solution => {
    const after = new Float64Array(graph.specimenCount);
    sets.forEach((twins, set) => shareOut(twins, folded, solution.logOdds[set] - setLogOdds[set], after));
    const { error } = solution;
    const shareOf = (specimen: number): number =>
      Math.min(1, logistic(folded[specimen]) / logistic(setLogOdds[setOf[specimen]]));
    return {
      ...solution,
      logOdds: after,
      poolPosterior: Float64Array.from(keptAs, (kept, pool) =>
        kept < 0 ? logistic(after[pools[pool][0]]) : solution.poolPosterior[kept],
      ),
      error: error && after.map((_, specimen) => error[setOf[specimen]] * shareOf(specimen)),
    };
  };
  const network = {
    graph: graphFromPools(sets.length, keptPools),
    logOdds: setLogOdds,
    poolLogRatio: Float64Array.from(keptRatios),
  };
  return { network, expand };
}

/** Simplifies until nothing more gives. Every pool must have members, in ascending order. */
export function simplify(network: Network): Simplified {
  const steps: Simplified[] = [];
  for (let step = simplifyOnce(network); step; step = simplifyOnce(step.network)) steps.push(step);
  return {
    network: steps.at(-1)?.network ?? network,
    expand: (solution) => steps.reduceRight((smaller, step) => step.expand(smaller), solution),
  };
}
