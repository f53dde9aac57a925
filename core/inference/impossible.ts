import { membersOf, numberedIds, poolCountOf } from '../design/design.ts';
import { fail, ok, type Result } from '../result.ts';
import { listNames } from '../wording.ts';
import type { Network } from './network.ts';

const MOST_LISTED = 100;

/**
 * Outcomes are impossible only where a pool must hold a positive and cannot: its replicates disagree (a ratio of NaN),
 * or all of its members are ruled out. The problem names those pools, and the negative pools that contradict them.
 */
export function checkPossible(network: Network, poolIds?: readonly string[]): Result<Network> {
  const { graph, logOdds, poolLogRatio } = network;
  const impossible: number[] = [];
  for (let pool = 0; pool < poolLogRatio.length; pool++) {
    if (poolLogRatio[pool] < Infinity) continue;
    const allRuledOut = membersOf(graph, pool).every((specimen) => logOdds[specimen] === -Infinity);
    if (allRuledOut || Number.isNaN(poolLogRatio[pool])) impossible.push(pool);
  }
  if (impossible.length === 0) return ok(network);

  const ids = poolIds ?? numberedIds('P', poolCountOf(graph), 2);
  const namesOf = (pools: number[]): string[] => pools.map((pool) => ids[pool]);
  const split = impossible.filter((pool) => Number.isNaN(poolLogRatio[pool]));
  const unexplained = impossible.filter((pool) => poolLogRatio[pool] === Infinity);
  const members = new Set(unexplained.flatMap((pool) => [...membersOf(graph, pool)]));
  const clearing = [...poolLogRatio.keys()].filter(
    (pool) => poolLogRatio[pool] === -Infinity && membersOf(graph, pool).some((member) => members.has(member)),
  );
  const reason =
    clearing.length > 0
      ? `every specimen there is also in a negative pool (${listNames(namesOf(clearing))})`
      : 'no specimen is there';
  const causes = [
    ...(split.length > 0 ? [`replicates of ${listNames(namesOf(split))} disagree`] : []),
    ...(unexplained.length > 0 ? [`${listNames(namesOf(unexplained))} read positive, but ${reason}`] : []),
  ];
  return fail(
    'IMPOSSIBLE_OUTCOMES',
    `These outcomes are impossible for an assay that never errs in this way: ${causes.join('; ')}. Check these pools, or set the sensitivity and specificity below 100%.`,
    {
      details: {
        pools: namesOf(impossible.slice(0, MOST_LISTED)),
        negativePools: namesOf(clearing.slice(0, MOST_LISTED)),
      },
    },
  );
}
