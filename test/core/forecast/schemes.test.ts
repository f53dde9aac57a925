import { describe, expect, it } from 'vitest';
import { bestScheme, evaluateScheme, formatScheme, parseScheme } from '../../../core/forecast/schemes.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { BINGROUP2, largestError } from './bingroup2.ts';

const MODEL = { prevalence: 0.2, sensitivity: 0.85, specificity: 0.9 };
const evaluate = (text: string, model = MODEL) => evaluateScheme(valueOf(parseScheme(text)), model);
const range = (length: number) => Array.from({ length }, (_, index) => index);

type Play = (test: (pool: number[]) => boolean) => number[];

/** Plays a scheme through every state of its specimens and every way that its tests can fall. */
function enumerate(count: number, play: Play) {
  const { prevalence, sensitivity, specificity } = MODEL;
  const sums = { testsPerSpecimen: 0, sensitivity: 0, specificity: 1 };
  for (const state of range(2 ** count)) {
    const isPositive = (specimen: number) => ((state >> specimen) & 1) === 1;
    const scripts: boolean[][] = [[]];
    for (const script of scripts) {
      let chance = range(count).reduce((all, each) => all * (isPositive(each) ? prevalence : 1 - prevalence), 1);
      let tests = 0;
      const called = play((pool) => {
        if (tests === script.length) {
          scripts.push([...script, true]);
          script.push(false);
        }
        const positiveChance = pool.some(isPositive) ? sensitivity : 1 - specificity;
        chance *= script[tests] ? positiveChance : 1 - positiveChance;
        return script[tests++];
      });
      sums.testsPerSpecimen += (chance * tests) / count;
      for (const specimen of called) {
        if (isPositive(specimen)) sums.sensitivity += chance / (count * prevalence);
        else sums.specificity -= chance / (count * (1 - prevalence));
      }
    }
  }
  return Object.fromEntries(Object.entries(sums).map(([name, sum]) => [name, expect.closeTo(sum, 10)]));
}

describe('the classic schemes', () => {
  it("match all 192 of binGroup2's rows", () => {
    expect(BINGROUP2).toHaveLength(192);
    for (const row of BINGROUP2)
      expect(largestError(evaluate(row.scheme, row.model), row), row.scheme).toBeLessThan(1e-9);
  });

  it('match enumeration for a hierarchy that does not divide evenly', () => {
    const parts = [[0, 1], [2, 3], [4]];
    const play: Play = (test) =>
      test(range(5))
        ? parts.flatMap((part) => (part.length === 1 || test(part) ? part.filter((one) => test([one])) : []))
        : [];
    expect(evaluate('hierarchical:5,2')).toMatchObject(enumerate(5, play));
  });

  it.each(['array', 'array-master'])('match enumeration for an oblong %s', (kind) => {
    const play: Play = (test) => {
      if (kind === 'array-master' && !test(range(6))) return [];
      const rows = range(2).map((row) => test(range(3).map((column) => row * 3 + column)));
      const columns = range(3).map((column) => test([column, column + 3]));
      const isRetested = (row: boolean, column: boolean) =>
        (row && column) || (row && !columns.includes(true)) || (column && !rows.includes(true));
      return range(6).filter((one) => isRetested(rows[Math.floor(one / 3)], columns[one % 3]) && test([one]));
    };
    expect(evaluate(`${kind}:2x3`)).toMatchObject(enumerate(6, play));
  });

  it("give individual testing the assay's own figures", () => {
    expect(evaluate('individual')).toMatchObject({ testsPerSpecimen: 1, sensitivity: 0.85, specificity: 0.9 });
    expect(evaluate('dorfman:1')).toEqual(evaluate('individual'));
  });

  it("find the optimum of binGroup2's vignette, and keep to the largest pool", () => {
    const model = { prevalence: 0.01, sensitivity: 0.99, specificity: 0.99 };
    expect(bestScheme('dorfman', model, { maxPoolSize: 48 })?.scheme).toEqual({ kind: 'dorfman', poolSize: 11 });
    expect(bestScheme('dorfman', model, { maxPoolSize: 5 })?.scheme).toEqual({ kind: 'dorfman', poolSize: 5 });
    expect(bestScheme('array-master', model, { maxPoolSize: 3 })).toBeNull();
  });

  it('are read in any spelling, and refused with a cause', () => {
    expect(formatScheme(valueOf(parseScheme(' Hierarchical: 16 > 4 > 1')))).toBe('hierarchical:16,4');
    expect(formatScheme(valueOf(parseScheme('array:8×12')))).toBe('array:8x12');
    for (const text of ['', 'dorfman', 'dorfman:0', 'dorfman:2.5', 'hierarchical:4,16', 'array:1', 'array:1001'])
      expect(problemOf(parseScheme(text)).code, text).toBe('BAD_SCHEME');
  });
});
