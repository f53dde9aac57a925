import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { nameNewPools, roundsFromNames } from '../../../../core/decision/next-tests/round-names.ts';
import { graphFromPools, nameDesign } from '../../../../core/design/design.ts';
import { RETEST_STRATEGIES } from '../../../../core/forecast/protocol.ts';
import { proposalAfter, range, type Asked, type Tested } from './situations.ts';

const ONE_POSITIVE_POOL: Tested[] = [
  [range(0, 8), 'positive'],
  [range(8, 16), 'negative'],
];
const alone = (specimens: number[]) => specimens.map((specimen) => [specimen]);

/** The 6 members of the first pool are worth a test each. The 12 of the second, read both ways, are in doubt, but not worth one. */
const TWO_POSITIVE_POOLS: Tested[] = [
  [range(0, 6), 'positive'],
  [range(6, 18), 'positive'],
  [range(6, 18), 'negative'],
];

/** Follows the proposals until there are none, and gives each round's tests. */
function playOut(first: Tested[], outcomeOf: (members: number[]) => Tested[1], asked: Asked) {
  const tested = [...first];
  const rounds: number[][][] = [];
  for (let { tests } = proposalAfter(tested, asked); tests.length > 0; { tests } = proposalAfter(tested, asked)) {
    rounds.push(tests);
    if (rounds.length > 40) throw new Error('the proposals do not end');
    tested.push(...tests.map((members): Tested => [members, outcomeOf(members), rounds.length + 1]));
  }
  return rounds;
}

describe('classic strategies', () => {
  it("Dorfman's tests each member of a positive pool alone", () => {
    expect(proposalAfter(ONE_POSITIVE_POOL, { strategy: 'dorfman' }).tests.sort()).toEqual(alone(range(0, 8)));
  });

  it('splitting finds one positive among 8 in three rounds of two tests', () => {
    const rounds = playOut(ONE_POSITIVE_POOL, (members) => (members.includes(5) ? 'positive' : 'negative'), {
      strategy: 'splitting',
    });
    expect(rounds.map((tests) => tests.sort())).toEqual([
      [range(0, 4), range(4, 8)],
      [range(4, 6), range(6, 8)],
      [[4], [5]],
    ]);
  });

  it('splitting tests alone in the last round', () => {
    expect(proposalAfter(ONE_POSITIVE_POOL, { strategy: 'splitting', roundsLeft: 1 }).tests).toHaveLength(8);
  });
});

describe('by risk', () => {
  it('says when more testing is not worth it', () => {
    const { tests, advice } = proposalAfter([
      [range(0, 8), 'negative'],
      [range(0, 8), 'negative'],
    ]);
    expect(tests).toEqual([]);
    expect(advice).toContain('More testing is not worth it.');
  });

  it('tests a specimen alone just when the loss that this averts is above one test', () => {
    // After one negative test the posterior is 0.2 × 0.2 / (0.2 × 0.2 + 0.8) = 1/21. A second test finds 80% of that
    // and raises no false alarm, so it pays once a missed positive is worth 21 / 0.8 = 26.25 tests.
    const model = { prevalence: 0.2, sensitivity: 0.8, specificity: 1 };
    const situation = { model, rule: { kind: 'mpm' }, confirmation: 'none' } as const;
    const testsAt = (testsPerWrongCall: number) =>
      proposalAfter([[[0], 'negative']], { situation, roundsLeft: 1, testsPerWrongCall }).tests;
    expect(testsAt(26)).toEqual([]);
    expect(testsAt(26.5)).toEqual([[0]]);
  });

  it('screens unlikely specimens in pools, within the largest pool and their types', () => {
    const specimenTypes = range(0, 80).map((specimen) => (specimen % 2 ? 'swab' : 'saliva'));
    const tested = range(0, 8).map((pool): Tested => [range(10 * pool, 10 * pool + 10), 'negative']);
    const { tests } = proposalAfter(tested, { testsPerWrongCall: 500, maxPoolSize: 20, situation: { specimenTypes } });
    expect(tests.flat().sort((a, b) => a - b)).toEqual(range(0, 80));
    for (const members of tests) {
      expect(members.length).toBeGreaterThan(1);
      expect(members.length).toBeLessThanOrEqual(20);
      expect(new Set(members.map((member) => specimenTypes[member])).size).toBe(1);
    }
  });

  it('pools the specimens of an invalid pool again, unless the round is the last', () => {
    const tested: Tested[] = [[range(0, 8), 'invalid']];
    expect(proposalAfter(tested, { testsPerWrongCall: 20 }).tests).toEqual([range(0, 8)]);
    expect(proposalAfter(tested, { testsPerWrongCall: 20, roundsLeft: 1, strategy: 'dorfman' }).tests).toHaveLength(8);
  });

  it('spends a budget on confirmations first, and says what it leaves out', () => {
    const { tests, advice } = proposalAfter(ONE_POSITIVE_POOL, { budget: 3, testsPerWrongCall: 5000 });
    expect(tests).toHaveLength(3);
    expect(tests.every((members) => members.length === 1 && members[0] < 8)).toBe(true);
    expect(advice).toContain('5 must be done before all results are final');
  });

  it('does not ask again for a retest that has no outcome yet', () => {
    const { tests, advice } = proposalAfter([...ONE_POSITIVE_POOL, [[0], null, 2]]);
    expect(tests.flat()).not.toContain(0);
    expect(advice).toContain('1 earlier retest has no outcome yet.');
  });

  it('repeats a positive pool that nothing explains', () => {
    const cleared = range(0, 4).map((specimen): Tested => [[specimen], 'negative', 2]);
    const { pools, tests } = proposalAfter([[range(0, 4), 'positive'], ...cleared], {
      strategy: 'dorfman',
      situation: { rule: { kind: 'mpm' } },
    });
    expect(tests).toEqual([range(0, 4)]);
    expect(pools[0].reason).toContain('Repeats P01');
  });

  it("proposes nothing once a protocol's rounds are spent", () => {
    const { tests, advice } = proposalAfter(ONE_POSITIVE_POOL, { roundsLeft: 0 });
    expect(tests).toEqual([]);
    expect(advice).toContain('rounds are spent, but 8 specimens have no final result');
  });
});

describe('shared tests', () => {
  const situation = { rule: { kind: 'mpm' }, confirmation: 'none' } as const;
  const asked = { roundsLeft: 1, testsPerWrongCall: 10, maxPoolSize: 3, situation };

  it('reach more specimens with the same number of tests, within the largest pool', () => {
    const plain = proposalAfter(TWO_POSITIVE_POOLS, asked).tests;
    const shared = proposalAfter(TWO_POSITIVE_POOLS, { ...asked, sharedTests: true }).tests;
    expect(shared).toHaveLength(plain.length);
    expect(new Set(shared.flat()).size).toBeGreaterThan(new Set(plain.flat()).size);
    expect(shared.every((members) => members.length <= 3 && new Set(members).size === members.length)).toBe(true);
  });

  it('never mix types', () => {
    const specimenTypes = range(0, 18).map((specimen) => String(specimen % 2));
    const { tests } = proposalAfter(TWO_POSITIVE_POOLS, {
      ...asked,
      sharedTests: true,
      situation: { ...situation, specimenTypes },
    });
    expect(tests.every((members) => members.every((member) => member % 2 === members[0] % 2))).toBe(true);
  });

  it('are not used where positives must be confirmed alone', () => {
    const confirming = { ...asked, situation: { ...situation, confirmation: 'required' } } as const;
    expect(proposalAfter(TWO_POSITIVE_POOLS, { ...confirming, sharedTests: true }).tests).toEqual(
      proposalAfter(TWO_POSITIVE_POOLS, confirming).tests,
    );
  });
});

it('comes to an end whatever the outcomes', () => {
  const outcomes = fc.array(fc.constantFrom('positive', 'negative', 'invalid'), { minLength: 1, maxLength: 7 });
  fc.assert(
    fc.property(outcomes, fc.constantFrom(...RETEST_STRATEGIES), (cycle, strategy) => {
      let turn = 0;
      playOut([[range(0, 4), 'positive']], () => cycle[turn++ % cycle.length], { strategy });
    }),
    { seed: 1, numRuns: 30 },
  );
});

describe('rounds in a design file', () => {
  it('skips names that are taken, in any letter case', () => {
    expect(nameNewPools(['P1', 'r2-01'], 2, 2)).toEqual(['R2-02', 'R2-03']);
  });

  it('tells a retest from a first-round pool that is named like one', () => {
    const design = nameDesign(graphFromPools(4, [[0, 1], [2, 3], [0]]));
    expect(roundsFromNames({ ...design, poolIds: ['P1', 'R2-7', 'r3-01'] })).toEqual([1, 1, 3]);
  });
});
