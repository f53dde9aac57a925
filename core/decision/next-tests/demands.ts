import { membersOf, poolCountOf, poolSizeOf } from '../../design/design.ts';
import { logistic } from '../../probability.ts';
import { mayBeNegative } from '../safety.ts';
import { unexplainedPools } from '../unexplained.ts';
import type { Candidate, NextTest, Purpose, Situation, Survey } from './situation.ts';

/** A specimen that was once positive alone can never be reported negative, so negative repeats cannot settle it. */
const MOST_TESTS_OF_CONTRADICTION = 2;
/** The first test of a pool and two repeats. */
const MOST_TESTS_OF_MIXTURE = 3;

/** Why the safety rules hold a specimen's result back; null if they do not, or if no test could release it. */
export function holdOn({ reported, history, testsAlone }: Candidate): Purpose | null {
  if (reported === 'untested') return 'untested';
  if (reported === 'awaiting-confirmation') return 'confirm';
  if (reported !== 'inconclusive') return null;
  return mayBeNegative(history) || testsAlone < MOST_TESTS_OF_CONTRADICTION ? 'inconclusive' : null;
}

/** Repeats each positive pool that no flagged specimen explains, unless a repeat is under way or has not helped. */
export function repeatUnexplainedPools(situation: Situation, survey: Survey, maxPoolSize: number): NextTest[] {
  const { graph, readings, decoding } = situation;
  const acknowledged = new Set(situation.acknowledgedPools);
  const unexplained = unexplainedPools(graph, readings, survey.reported).filter(
    (pool) => !acknowledged.has(pool) && poolSizeOf(graph, pool) > 1 && poolSizeOf(graph, pool) <= maxPoolSize,
  );
  if (unexplained.length === 0) return [];

  const mixtureOf = (pool: number): string => membersOf(graph, pool).toSorted().join();
  const mixtures = new Map(unexplained.map((pool) => [mixtureOf(pool), { pool, tests: 0 }]));
  const sizes = new Set(unexplained.map((pool) => poolSizeOf(graph, pool)));
  for (let pool = 0; pool < poolCountOf(graph); pool++) {
    const mixture = sizes.has(poolSizeOf(graph, pool)) && mixtures.get(mixtureOf(pool));
    if (mixture) mixture.tests += survey.readingCounts[pool] || Infinity;
  }
  return [...mixtures.values()]
    .filter(({ tests }) => tests < MOST_TESTS_OF_MIXTURE)
    .map(({ pool }) => {
      const members = [...membersOf(graph, pool)];
      // It ranks below the specimens that wait for a result, unless it is likelier than they to hide a positive.
      const gain = members.reduce((sum, member) => sum + decoding.posterior[member], 0);
      return { members, purpose: 'unexplained', demanded: true, gain, parent: pool };
    });
}

/** For strategies that weigh no risks: under a budget, the likeliest positives go first. */
export function plainTest(candidates: readonly Candidate[], purpose: Purpose, demanded: boolean): NextTest {
  const gain = candidates.reduce((sum, { logOdds }) => sum + logistic(logOdds), 0);
  return { members: candidates.map(({ specimen }) => specimen), purpose, demanded, gain };
}
