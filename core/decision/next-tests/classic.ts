import { membersOf, poolSizeOf } from '../../design/design.ts';
import { reportedResult, wasTestedAlone } from '../safety.ts';
import { holdOn, plainTest } from './demands.ts';
import type { Candidate, NextTest, Situation } from './situation.ts';

/** No pool has cleared it, and it has not been tested alone. */
function isSuspect({ history }: Candidate): boolean {
  return !wasTestedAlone(history) && reportedResult(history, 'negative', 'none') === 'awaiting-confirmation';
}

function testsOfHeld(candidates: readonly Candidate[]): NextTest[] {
  return candidates.flatMap((candidate) => {
    const hold = isSuspect(candidate) ? null : holdOn(candidate);
    return hold ? [plainTest([candidate], hold, true)] : [];
  });
}

/** Dorfman (1943): each specimen whose pools are all positive is tested alone. */
export function dorfmanTests(candidates: readonly Candidate[]): NextTest[] {
  const suspects = candidates.filter(isSuspect);
  return [...testsOfHeld(candidates), ...suspects.map((suspect) => plainTest([suspect], 'positive-pool', true))];
}

/** Each specimen's smallest positive pool: the latest, where it has been split before. */
function smallestPositivePools({ graph, readings }: Situation): Int32Array {
  const smallest = new Int32Array(graph.specimenCount).fill(-1);
  for (const { pool, outcome } of readings) {
    if (outcome !== 'positive') continue;
    for (const specimen of membersOf(graph, pool)) {
      const known = smallest[specimen];
      if (known < 0 || poolSizeOf(graph, pool) < poolSizeOf(graph, known)) smallest[specimen] = pool;
    }
  }
  return smallest;
}

/** Binary splitting: the suspects of each positive pool are tested in two halves, or in more if those are too large. */
export function splittingTests(
  situation: Situation,
  candidates: readonly Candidate[],
  maxPoolSize: number,
): NextTest[] {
  const parents = smallestPositivePools(situation);
  const tests = testsOfHeld(candidates);
  for (const [parent, suspects] of Map.groupBy(candidates.filter(isSuspect), ({ specimen }) => parents[specimen])) {
    const parts = Math.min(suspects.length, Math.max(2, Math.ceil(suspects.length / maxPoolSize)));
    const edge = (part: number): number => Math.ceil((part * suspects.length) / parts);
    for (let part = 0; part < parts; part++) {
      const half = suspects.slice(edge(part), edge(part + 1));
      tests.push({ ...plainTest(half, half.length > 1 ? 'half' : 'positive-pool', true), parent });
    }
  }
  return tests;
}
