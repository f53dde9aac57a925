import { logistic } from '../../probability.ts';
import { holdOn } from './demands.ts';
import { testAlone, type Outlook } from './outlook.ts';
import { MOST_TESTS_ALONE, type Candidate, type NextTest } from './situation.ts';

export interface Horizon {
  /** The rounds that the choice plans for, this one included. */
  roundsLeft: number;
  /** No protocol says when testing ends, so a result that is held back is tested alone now. */
  openEnded: boolean;
}

/** A candidate that may share a pool, with the best that it can do without one. */
interface Poolable {
  candidate: Candidate;
  posterior: number;
  repeats: number;
  loss: number;
  demanded: boolean;
}

/** Beyond this many expected positives, a pool is nearly sure to be positive, and tells little. */
const GREATEST_LOAD = 0.9;
const SIZE_GROWTH = 1.3;

function testsAloneOf(outlook: Outlook, { candidate, repeats, demanded }: Poolable, roundsLeft: number): NextTest[] {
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

/** What one pool of these saves over the best that each can do alone, its own test paid for. */
function savingOf(outlook: Outlook, group: readonly Poolable[], roundsLeft: number): number {
  const allNegative = group.reduce((product, { posterior }) => product * (1 - posterior), 1);
  let saving = 0;
  for (const { candidate, posterior, loss } of group) {
    const move = { repeats: 1, poolSize: group.length, othersNegative: allNegative / (1 - posterior) };
    saving += loss - outlook.lossOf(candidate, move, roundsLeft);
  }
  return saving;
}

/** Cuts specimens, likeliest first, into the runs of neighbours that save most as pools (dynamic programming). */
function bestPools(outlook: Outlook, ranked: readonly Poolable[], roundsLeft: number): number[] {
  const savings = new Float64Array(ranked.length + 1);
  const sizes = new Array<number>(ranked.length).fill(1);
  for (let first = ranked.length - 1; first >= 0; first--) {
    savings[first] = savings[first + 1];
    const largest = Math.min(outlook.terms.maxPoolSize, ranked.length - first);
    let load = ranked[first].posterior;
    let stake = ranked[first].loss;
    for (let size = 2, tried = 1; size <= largest; size++) {
      load += ranked[first + size - 1].posterior;
      stake += ranked[first + size - 1].loss;
      if (load > GREATEST_LOAD) break;
      if (size < largest && size < tried * SIZE_GROWTH) continue;
      tried = size;
      // No pool saves more than its members have to lose.
      if (stake - 1 + savings[first + size] <= savings[first]) continue;
      const saving = savingOf(outlook, ranked.slice(first, first + size), roundsLeft) + savings[first + size];
      if (saving > savings[first]) [savings[first], sizes[first]] = [saving, size];
    }
  }
  return sizes;
}

function poolOrTestAlone(outlook: Outlook, poolables: Poolable[], roundsLeft: number): NextTest[] {
  const ranked = poolables.sort((a, b) => b.posterior - a.posterior);
  const sizes = bestPools(outlook, ranked, roundsLeft);
  const tests: NextTest[] = [];
  for (let first = 0; first < ranked.length; first += sizes[first]) {
    const group = ranked.slice(first, first + sizes[first]);
    if (group.length === 1) {
      tests.push(...testsAloneOf(outlook, group[0], roundsLeft));
      continue;
    }
    const untouched = group.map((poolable) => ({
      ...poolable,
      loss: outlook.lossOfStopping(poolable.candidate.history, poolable.candidate.logOdds),
    }));
    tests.push({
      members: group.map(({ candidate }) => candidate.specimen).sort((a, b) => a - b),
      purpose: 'screen',
      demanded: group.some(({ demanded }) => demanded),
      gain: savingOf(outlook, untouched, roundsLeft) + 1,
    });
  }
  return tests;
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
    const mayWait = hold === 'confirm' && !openEnded && roundsLeft > 1;
    if (demanded && !mayWait) tests.push(...testsAloneOf(outlook, poolable, roundsLeft));
    else poolables.push(poolable);
  }
  const byType = Map.groupBy(poolables, ({ candidate }) => specimenTypes?.[candidate.specimen]);
  return tests.concat([...byType.values()].flatMap((ofType) => poolOrTestAlone(outlook, ofType, roundsLeft)));
}
