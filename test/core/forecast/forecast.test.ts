import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { graphFromPools } from '../../../core/design/design.ts';
import { shapeOf } from '../../../core/forecast/design-shape.ts';
import { accuracyAlone, forecast } from '../../../core/forecast/forecast.ts';
import { fprAt, operatingPoint, posteriorHistogram, ruleAtCutoff, tprAt } from '../../../core/forecast/rates.ts';
import { forecastWarnings, verdictOf } from '../../../core/forecast/verdict.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { inputOf, largestErrors, REFERENCE_FORECASTS } from './reference.ts';
import { sampledForecast } from './sampled-population.ts';

const forecastOf = (...setting: Parameters<typeof inputOf>) => valueOf(forecast(inputOf(...setting)));

describe('against independent values', () => {
  it.each(REFERENCE_FORECASTS)('matches the reference for $input.model and pools of $input.poolSize', (row) => {
    const found = valueOf(forecast(row.input));
    const errors = largestErrors(found, row);
    expect(errors.auc).toBeLessThan(0.001);
    expect(errors.rate).toBeLessThan(0.004);
    expect(found.converged).toBe(true);
  });

  it.each([
    ['a non-integer pool size and overlap', 0.06, 0.9, 0.95, 7.5, 2.5],
    ['pools that all but cancel at the cutoff', 0.001, 0.95, 0.95, 10, 2],
    ['the same, by a remainder finer than any bin', 0.0001, 0.9, 0.9, 2, 4],
    ['a perfect assay', 0.1, 1, 1, 8, 3],
    ['a high prevalence', 0.6, 0.95, 0.9, 2, 3],
  ])('matches sampled population dynamics for %s', (_, prevalence, sensitivity, specificity, poolSize, overlap) => {
    const sampled = sampledForecast({ prevalence, sensitivity, specificity, poolSize, overlap }, 150_000, 8);
    const errors = largestErrors(forecastOf(prevalence, sensitivity, specificity, poolSize, overlap), sampled);
    expect(errors.auc).toBeLessThan(0.003);
    expect(errors.rate).toBeLessThan(0.01);
  });

  it("gives one pool's own rates at an overlap of 1", () => {
    const othersClear = 0.98 ** 7;
    const fpr = 0.9 * (1 - othersClear) + 0.03 * othersClear;
    const found = forecastOf(0.02, 0.9, 0.97, 8, 1);
    expect(found.youden.tpr).toBeCloseTo(0.9, 10);
    expect(found.youden.fpr).toBeCloseTo(fpr, 10);
    expect(found.youden.risk).toBeCloseTo((0.1 + fpr) / 2, 10);
    expect(found.youden.ppv).toBeCloseTo((0.02 * 0.9) / (0.02 * 0.9 + 0.98 * fpr), 10);
    expect(found.auc).toBeCloseTo((1 + 0.9 - fpr) / 2, 10);
    expect(found.mpm).toMatchObject({ tpr: 0, fpr: 0, ppv: null });
    expect(found.testsPerSpecimen).toBe(1 / 8);
  });

  it('calls a tie negative: of two tests alone, one positive and one negative', () => {
    const { youden } = forecastOf(0.1, 0.9, 0.9, 1, 2);
    expect(youden.tpr).toBeCloseTo(0.81, 10);
    expect(youden.fpr).toBeCloseTo(0.01, 10);
  });

  it('does not let individual testing beat itself', () => {
    const found = forecastOf(0.05, 0.95, 0.9, 1, 1);
    expect(found.margin).toBeCloseTo(0, 10);
    expect(found.beatsIndividualTesting).toBe(false);
  });

  it("weighs an actual design's pool sizes by their members, each with its own sensitivity", () => {
    const sensitivityByPoolSize = [
      { poolSize: 2, sensitivity: 0.95 },
      { poolSize: 6, sensitivity: 0.7 },
    ];
    const model = { prevalence: 0.05, sensitivity: 0.99, specificity: 1, sensitivityByPoolSize };
    const shape = shapeOf(graphFromPools(9, [[0, 1], [2, 3, 4, 5, 6, 7], []]));
    const { youden, testsPerSpecimen } = valueOf(forecast({ ...shape, model, rule: { kind: 'youden' } }));
    expect(youden.tpr).toBeCloseTo(0.25 * 0.95 + 0.75 * 0.7, 10);
    expect(youden.fpr).toBeCloseTo(0.25 * 0.95 * 0.05 + 0.75 * 0.7 * (1 - 0.95 ** 5), 10);
    expect(testsPerSpecimen).toBe(2 / 8);
  });
});

describe('rates at any cutoff', () => {
  const { evidence } = forecastOf(0.02, 0.9, 0.97, 1, 1);

  it("reads the curve both ways, through the assay's point", () => {
    expect(tprAt(evidence, 0.015)).toBeCloseTo(0.45, 10);
    expect(fprAt(evidence, 0.45)).toBeCloseTo(0.015, 10);
    expect(fprAt(evidence, 1)).toBe(1);
  });

  it("places each outcome at Bayes' posterior", () => {
    // 0.018 / (0.018 + 0.0294) = 0.380 after a positive test.
    expect(operatingPoint(evidence, 0.02, ruleAtCutoff(0.37)).tpr).toBeCloseTo(0.9, 10);
    expect(operatingPoint(evidence, 0.02, ruleAtCutoff(0.39)).tpr).toBe(0);
    const { positives, negatives } = posteriorHistogram(evidence, 0.02, [0.37, 0.39]);
    expect(positives).toEqual([0.1, 0.9, 0].map((share) => expect.closeTo(share, 10)));
    expect(negatives).toEqual([0.97, 0.03, 0].map((share) => expect.closeTo(share, 10)));
  });

  it("gives the lab's own rule the least risk", () => {
    const rule = { kind: 'costs', falseNegative: 5, falsePositive: 1 } as const;
    const { chosen, youden, mpm } = valueOf(forecast({ ...inputOf(0.05, 0.95, 0.9, 10, 5), rule }));
    expect(chosen.cutoff).toBeCloseTo(1 / 6, 12);
    expect(chosen.risk).toBeLessThan(Math.min(youden.risk, mpm.risk));
  });
});

describe('any setting', () => {
  it('gives a rising curve and rates from 0 to 1, with or without a listener for progress', () => {
    const accuracy = fc.constantFrom(0.51, 0.8, 0.99, 1);
    const setting = fc.tuple(
      fc.constantFrom(1e-12, 1e-4, 0.02, 0.5, 0.999999),
      accuracy,
      accuracy,
      fc.constantFrom(1, 2.5, 16, 1000, 1_000_000),
      fc.constantFrom(1, 1.5, 3, 7),
    );
    const property = fc.property(setting, (numbers) => {
      const { auc, youden, mpm, roc, margin, converged } = forecastOf(...numbers);
      const shares = [auc, youden.tpr, youden.fpr, mpm.tpr, mpm.fpr, youden.risk, Math.abs(margin), ...roc.flat()];
      expect(shares.every((share) => share >= 0 && share <= 1)).toBe(true);
      expect([roc[0], roc.at(-1)].flat()).toEqual([0, 0, 1, 1]);
      expect(roc.every(([fpr, tpr], at) => at === 0 || (fpr >= roc[at - 1][0] && tpr >= roc[at - 1][1]))).toBe(true);
      expect(converged).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('stops at the finest resolution when the target is out of reach, and reports progress on the way', () => {
    const input = { ...inputOf(0.1, 0.9, 0.9, 4, 2), targetError: 0 };
    const fractions: number[] = [];
    expect(forecast(input, ({ fraction }) => fractions.push(fraction))).toEqual(forecast(input));
    expect(fractions).toEqual([0.2, 0.4, 0.6, 0.8, 1]);
  });

  it.each([
    [[0, 0.95, 0.9, 10, 5], 'prevalence must be above 0'],
    [[1, 0.95, 0.9, 10, 5], 'prevalence must be above 0'],
    [[0.05, 0.5, 0.5, 10, 5], 'no better than chance'],
    [[0.05, 0.95, 0.9, 0, 5], 'pool size must be from 1'],
    [[0.05, 0.95, 0.9, NaN, 5], 'pool size must be from 1'],
    [[0.05, 0.95, 0.9, 10, 0.5], 'overlap must be from 1'],
    [[0.05, 0.95, 0.9, 10, Infinity], 'overlap must be from 1'],
  ] as const)('refuses %j in words', (setting, words) => {
    const { message } = problemOf(forecast(inputOf(...setting)));
    expect(message).toContain(words);
    expect(message).not.toMatch(/NaN|Infinity/);
  });
});

describe('the verdict', () => {
  it.each([
    [[0.05, 0.95, 0.9, 10, 5], /^Pooling beats .* with 50 tests per 100 specimens: it can find 98\.\d% .* of 95%/],
    [[0.1, 0.95, 0.9, 10, 5], /^Pooling is less accurate .* the same 95% of positives, it must flag .* of 10%\.$/],
    [[0.05, 0.9, 0.9, 1, 3], /^Pooling beats .* but saves nothing at 300 tests/],
    [[0.05, 0.95, 0.9, 1, 1], /^Pooling is about as accurate/],
    [
      [0.01, 1, 0.9, 10, 4],
      /^Pooling beats .* the same 100% of positives, and flags 0\.\d+% of negatives instead of 10%/,
    ],
    [[0.01, 1, 0.9, 10, 1], /^Pooling is less accurate .* must flag 17\.8% of negatives instead of 10%/],
    [[0.01, 1, 0.9, 1, 1], /^Pooling is about as accurate/],
    [[0.01, 0.9999, 0.9, 4, 3], /^Pooling beats .* finds the same 99\.99% of positives, and flags/],
  ] as const)('for %j', (setting, sentence) => {
    expect(verdictOf(forecastOf(...setting), accuracyAlone(inputOf(...setting).model))).toMatch(sentence);
  });

  it('comes with a warning only if the forecast did not settle', () => {
    expect(forecastWarnings({ converged: true })).toEqual([]);
    expect(forecastWarnings({ converged: false })).toMatchObject([{ code: 'NOT_CONVERGED' }]);
  });
});
