import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decide } from '../../../core/decision/decide.ts';
import type { Confirmation, Rule } from '../../../core/decision/rule.ts';
import { unexplainedPools, unexplainedPoolWarning } from '../../../core/decision/unexplained.ts';
import { decode } from '../../../core/inference/decode.ts';
import { valueOf } from '../../support/results.ts';
import { plateOf, type Test } from './enumerated.ts';

const YOUDEN: Rule = { kind: 'youden' };
const CALL_NOBODY: Rule = { kind: 'costs', falseNegative: 1, falsePositive: 1e11 };
const CALL_EVERYBODY: Rule = { kind: 'costs', falseNegative: 1e11, falsePositive: 1 };
const model = { prevalence: 0.02, sensitivity: 0.95, specificity: 0.98 };

function decided(tests: Test[], rule = YOUDEN, confirmation: Confirmation = 'required', prior = NaN) {
  const plate = plateOf(4, tests);
  const priors = Float64Array.of(prior, NaN, NaN, NaN);
  const decoding = valueOf(decode({ ...plate, model, priors, method: 'exact', seed: 1 }));
  return { ...plate, decoding, ...decide({ ...plate, decoding, rule, confirmation }) };
}

/** The first specimen's pools, by their readings: "+ -" is a positive pool and a negative one. */
function testsOf(pooled: string, alone: string): Test[] {
  const pools = pooled.split(' ').map((outcomes, place): Test => [[0, place + 1], outcomes]);
  return [...pools, [[0], alone]];
}

describe('the reported result', () => {
  it.each([
    ['a negative pool', '-', '', YOUDEN, 'negative', 'negative'],
    ['an unread pool', '', '', CALL_NOBODY, 'untested', 'untested'],
    ['invalid tests alone', 'x x', 'x', CALL_EVERYBODY, 'untested', 'untested'],
    ['a positive call', '+ +', '', YOUDEN, 'positive', 'awaiting-confirmation'],
    ['a positive call in spite of a negative pool', '-', '', CALL_EVERYBODY, 'positive', 'awaiting-confirmation'],
    ['a negative call with every pool positive', '+ +', '', CALL_NOBODY, 'negative', 'awaiting-confirmation'],
    ['the same with an invalid pool', '+ x', '', CALL_NOBODY, 'negative', 'awaiting-confirmation'],
    ['a negative call where replicates disagree', '+-', '', CALL_NOBODY, 'negative', 'awaiting-confirmation'],
    ['a negative call with one pool negative', '+ -', '', CALL_NOBODY, 'negative', 'negative'],
    ['an invalid confirmation', '+ +', 'x', YOUDEN, 'positive', 'awaiting-confirmation'],
    ['positive alone', '+ +', '+', YOUDEN, 'positive', 'positive'],
    ['positive alone and called negative', '+ +', '+', CALL_NOBODY, 'negative', 'positive'],
    ['positive alone, with a negative pool, and called positive', '+ -', '+', YOUDEN, 'positive', 'positive'],
    ['positive alone, with negative pools, and called negative', '- -', '+', YOUDEN, 'negative', 'inconclusive'],
    ['positive alone and then twice negative', '+', '+---', YOUDEN, 'negative', 'inconclusive'],
    ['negative alone', '+', '-', CALL_NOBODY, 'negative', 'negative'],
    ['negative alone and still called positive', '+ + +', '-', YOUDEN, 'positive', 'inconclusive'],
  ])('of %s', (_, pooled, alone, rule, call, reported) => {
    const decisions = decided(testsOf(pooled, alone), rule);
    expect([decisions.calls[0], decisions.reported[0]]).toEqual([call, reported]);
  });

  it.each([
    ['a positive call', '+ +', '', YOUDEN, 'positive'],
    ['a negative call with every pool positive', '+ +', '', CALL_NOBODY, 'awaiting-confirmation'],
    ['a positive call that is negative alone', '+ + +', '-', YOUDEN, 'inconclusive'],
    ['an untested specimen', 'x', '', CALL_EVERYBODY, 'untested'],
  ])('of %s, with confirmation waived', (_, pooled, alone, rule, reported) => {
    expect(decided(testsOf(pooled, alone), rule, 'none').reported[0]).toBe(reported);
  });

  it('is negative only after a negative test, and positive only after a positive one alone, whatever the weights or priors', () => {
    const test = fc.tuple(fc.subarray([0, 1, 2, 3], { minLength: 1 }), fc.stringMatching(/^[-+x]{0,2}$/));
    const exponent = fc.integer({ min: -11, max: 11 });
    const prior = fc.constantFrom(1e-12, 0.02, 0.999);
    const property = fc.property(
      fc.array(test, { minLength: 1, maxLength: 5 }),
      exponent,
      prior,
      (tests, power, own) => {
        const rule = { kind: 'weights', falseNegative: 10 ** power, falsePositive: 1 } as const;
        decided(tests, rule, 'required', own).reported.forEach((reported, specimen) => {
          const own = tests.filter(([members]) => members.includes(specimen));
          const positiveAlone = own.some(([members, signs]) => members.length === 1 && signs.includes('+'));
          const cleared = own.some(([, signs]) => signs.includes('-') && !signs.includes('+'));
          expect(reported === 'untested').toBe(own.every(([, signs]) => !/[-+]/.test(signs)));
          if (reported === 'negative') expect(cleared && !positiveAlone).toBe(true);
          if (reported === 'positive') expect(positiveAlone).toBe(true);
        });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

it('takes no evidence from an invalid or unread pool', () => {
  const { posterior } = decided(testsOf('+ x ', 'x')).decoding;
  const ofPositivePool = (0.02 * 0.95) / ((1 - 0.98 ** 2) * 0.95 + 0.98 ** 2 * 0.02);
  expect([...posterior]).toEqual(
    [ofPositivePool, ofPositivePool, 0.02, 0.02].map((value) => expect.closeTo(value, 12)),
  );
});

describe('a positive pool that no flagged specimen explains', () => {
  const [a, b] = [0, 1];
  const bothCleared: Test[] = [
    [[a, 2], '--'],
    [[b, 3], '--'],
  ];
  const unexplained = (...tests: Test[]) => {
    const { design, readings, reported } = decided([...bothCleared, ...tests]);
    return unexplainedPools(design, readings, reported);
  };

  it('is named in a warning', () => {
    expect(unexplained([[a, b], '+'])).toEqual([2]);
    const warning = unexplainedPoolWarning(plateOf(4, [...bothCleared, [[a, b], '+']]).design, [2]);
    expect(warning).toMatchObject({ pools: ['P03'], message: expect.stringContaining('Pool P03 is positive') });
  });

  it('is settled by a negative repeat, under its own name or a new one', () => {
    expect(unexplained([[a, b], '+-'])).toEqual([]);
    expect(unexplained([[a, b], '+'], [[b, a], '-'])).toEqual([]);
  });

  it('is not settled by an invalid repeat, an earlier negative, or another mixture', () => {
    expect(unexplained([[a, b], '+x'])).toEqual([2]);
    expect(unexplained([[a, b], '-+'])).toEqual([2]);
    expect(unexplained([[a, 3], '+'], [[b, 2], '-'])).toEqual([2]);
  });

  it('is explained by a member that awaits confirmation', () => {
    const { design, readings, reported } = decided(testsOf('+ +', ''));
    expect(unexplainedPools(design, readings, reported)).toEqual([]);
  });
});
