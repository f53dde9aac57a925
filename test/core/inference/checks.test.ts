import { describe, expect, it } from 'vitest';
import { decode } from '../../../core/inference/decode.ts';
import { explainCall } from '../../../core/inference/explain.ts';
import type { DecodeInput } from '../../../core/inference/model.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { smallRun, USUAL_ASSAY } from './plates.ts';
import { QPCR_SHAPES, simulatedQpcrRun, simulatedRun } from './simulated.ts';

const MODEL = { prevalence: 0.02, ...USUAL_ASSAY };
/** Three rows, then three columns. */
const GRID = [
  [0, 1, 2],
  [3, 4, 5],
  [6, 7, 8],
  [0, 3, 6],
  [1, 4, 7],
  [2, 5, 8],
];
const warningsOf = (input: DecodeInput) => valueOf(decode(input)).warnings;
const codesOf = (input: DecodeInput) => warningsOf(input).map(({ code }) => code);

describe('the checks on a run', () => {
  it('are silent on a clean plate', () => {
    expect(codesOf(smallRun(GRID, [...'+--+--'], MODEL))).toEqual([]);
    expect(codesOf(smallRun(GRID, [...'------'], MODEL))).toEqual([]);
  });

  it('name a positive pool whose members are all cleared elsewhere', () => {
    expect(warningsOf(smallRun(GRID, [...'+-----'], MODEL))).toMatchObject([{ code: 'SUSPECT_POOL', pools: ['P01'] }]);
  });

  it('name a negative pool that holds a confirmed positive', () => {
    const run = smallRun([...GRID, [0]], [...'+-----', '++'], MODEL);
    expect(warningsOf(run)).toMatchObject([{ code: 'SUSPECT_POOL', pools: ['P04'] }]);
  });

  it('notice an outbreak, and a design that it overloads', () => {
    const { input } = simulatedRun({ specimens: 96, pools: 16, overlap: 2, prevalence: 0.15 }, USUAL_ASSAY, 1);
    expect(codesOf({ ...input, model: { ...MODEL, prevalence: 0.005 } })).toContain('TOO_MANY_POSITIVE_POOLS');
    expect(codesOf(input)).toContain('DESIGN_TOO_SMALL');
    expect(codesOf(input)).not.toContain('TOO_MANY_POSITIVE_POOLS');
  });

  it('seldom cry outbreak when the prevalence is as assumed', () => {
    const shape = { specimens: 48, pools: 16, overlap: 2, prevalence: 0.02 };
    const alarms = Array.from({ length: 200 }, (_, seed) => codesOf(simulatedRun(shape, USUAL_ASSAY, seed).input));
    expect(alarms.filter((codes) => codes.includes('TOO_MANY_POSITIVE_POOLS')).length).toBeLessThanOrEqual(4);
  });

  it('name suspects that are in the same valid pools', () => {
    expect(warningsOf(smallRun(GRID, [...'+--??-'], MODEL))).toMatchObject([
      { code: 'INDISTINGUISHABLE_SPECIMENS', specimens: ['S001', 'S002'] },
    ]);
  });
});

describe('why this call', () => {
  const explained = (input: DecodeInput, specimen: number) => explainCall(input, valueOf(decode(input)), specimen);

  it('gives each pool its likelihood ratio, and the other specimens that could explain it', () => {
    const [shared, alone, unread] = explained(smallRun([[0, 1], [0], [0, 2]], ['+', '-', ''], MODEL), 0);
    expect(10 ** shared.log10Ratio).toBeCloseTo(0.95 / (0.95 * 0.02 + 0.02 * 0.98), 4);
    expect(shared.otherSuspects.map(({ specimen }) => specimen)).toEqual([1]);
    expect(10 ** alone.log10Ratio).toBeCloseTo(0.05 / 0.98, 6);
    expect(unread).toEqual({ pool: 2, log10Ratio: 0, otherSuspects: [] });
  });

  it('adds up to the Bayes factor: with loops, with Ct values, and for a perfect assay', () => {
    const inputs = [
      simulatedRun(QPCR_SHAPES[0], USUAL_ASSAY, 3).input,
      simulatedRun(QPCR_SHAPES[0], { sensitivity: 1, specificity: 1 }, 3).input,
      simulatedQpcrRun(QPCR_SHAPES[0], 3).input,
    ];
    for (const input of inputs) {
      const decoding = valueOf(decode(input));
      decoding.log10BayesFactor.forEach((total, specimen) => {
        const sum = explainCall(input, decoding, specimen).reduce((all, { log10Ratio }) => all + log10Ratio, 0);
        expect(sum).toBeCloseTo(total, 6);
      });
    }
  });
});

it.each([
  ['BAD_MODEL', { model: { ...MODEL, prevalence: 0 } }],
  ['BAD_MODEL', { model: { ...MODEL, sensitivity: NaN } }],
  ['BAD_MODEL', { model: { ...MODEL, ct: { mean: 39, spread: 4, noise: 0.5, limit: 38 } } }],
  ['NO_BETTER_THAN_CHANCE', { model: { ...MODEL, sensitivity: 0.7, specificity: 0.3 } }],
  ['BAD_PRIOR', { priors: new Float64Array(9).fill(1) }],
  ['UNKNOWN_POOL', { readings: [{ pool: 6, outcome: 'positive' as const, ct: null }] }],
  ['BAD_SEED', { seed: 0.5 }],
])('refuses bad input with %s', (code, change) => {
  expect(problemOf(decode(smallRun(GRID, [...'+--+--'], MODEL, change))).code).toBe(code);
});
