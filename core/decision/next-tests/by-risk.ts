import { logistic } from '../../probability.ts';
import { holdOn } from './demands.ts';
import { testAlone, type Outlook } from './outlook.ts';
import { bestGroups, savingOf, type Member } from './pooling.ts';
import { MOST_TESTS_ALONE, type Candidate, type NextTest } from './situation.ts';

export interface Horizon {
  /** The rounds that the choice plans for, this one included. */
  roundsLeft: number;
  /** No protocol says when testing ends, so a result that is held back is tested alone now. */
  openEnded: boolean;
}

/** A candidate, with the best that it can do without a pool. */
interface Poolable extends Member {
  repeats: number;
  demanded: boolean;
}

function testsAloneOf(outlook: Outlook, { candidate, repeats, demanded }: Poolable, roundsLeft: number): NextTest[] {
  if (repeats === 0) return [];
  let lossBefore = outlook.lossOfStopping(candidate.history, candidate.logOdds);
  let gainBefore = Infinity;
  return Array.from({ length: Math.min(repeats, MOST_TESTS_ALONE - candidate.testsAlone) }, (_, index) => {
    const loss = outlook.lossOf(candidate, testAlone(index + 1), roundsLeft);
    // A replicate never outranks the test that it repeats.
    const gain = (gainBefore = Math.min(gainBefore, lossBefore - loss + 1));
    lossBefore = loss;
    const purpose = index > 0 ? 'replicate' : (holdOn(candidate) ?? 'doubt');
    return { members: [candidate.specimen], purpose, demanded: demanded && index === 0, gain };
  });
}

function testsOfGroup(outlook: Outlook, group: readonly Poolable[], roundsLeft: number): NextTest[] {
  if (group.length === 1) return testsAloneOf(outlook, group[0], roundsLeft);
  const untouched = group.map((poolable) => ({
    ...poolable,
    loss: outlook.lossOfStopping(poolable.candidate.history, poolable.candidate.logOdds),
  }));
  const members = group.map(({ candidate }) => candidate.specimen).sort((a, b) => a - b);
  const demanded = group.some((poolable) => poolable.demanded);
  return [{ members, purpose: 'screen', demanded, gain: savingOf(outlook, untouched, roundsLeft) + 1 }];
}

/** The tests, alone or pooled, that avert more loss than they cost, and those that the safety rules demand. */
export function testsByRisk(
  outlook: Outlook,
  candidates: readonly Candidate[],
  { roundsLeft, openEnded }: Horizon,
  specimenTypes?: readonly string[],
): NextTest[] {
  const tests: NextTest[] = [];
  const poolables: Poolable[] = [];
  for (const candidate of candidates) {
    const hold = holdOn(candidate);
    const demanded = hold === 'untested' || (hold !== null && (openEnded || outlook.terms.confirmation === 'required'));
    const worthAShare = outlook.lossOfStopping(candidate.history, candidate.logOdds) * outlook.terms.maxPoolSize > 1;
    if (!demanded && !worthAShare) continue;
    const { move, loss } = outlook.choose(candidate, roundsLeft, !demanded);
    const poolable = { candidate, posterior: logistic(candidate.logOdds), repeats: move?.repeats ?? 0, loss, demanded };
    const mayWait = roundsLeft > 1 && (hold === 'untested' || (hold === 'confirm' && !openEnded));
    if (demanded && !mayWait) tests.push(...testsAloneOf(outlook, poolable, roundsLeft));
    else poolables.push(poolable);
  }
  const byType = Map.groupBy(poolables, ({ candidate }) => specimenTypes?.[candidate.specimen]);
  const groups = [...byType.values()].flatMap((ofType) => bestGroups(outlook, ofType, roundsLeft));
  return tests.concat(groups.flatMap((group) => testsOfGroup(outlook, group, roundsLeft)));
}
