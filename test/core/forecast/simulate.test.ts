import { describe, expect, it } from 'vitest';
import { graphFromPools } from '../../../core/design/design.ts';
import { RatioOverRuns, tQuantile, wilsonInterval } from '../../../core/forecast/intervals.ts';
import { ObservedRoc } from '../../../core/forecast/observed-roc.ts';
import { simulateDesign, type SimulationInput } from '../../../core/forecast/simulate.ts';
import type { Estimate } from '../../../core/inference/model.ts';
import { seededRandom } from '../../../core/random.ts';
import { problemOf, valueOf } from '../../support/results.ts';

/** Ten separate pools of five, whose characteristics have closed forms. */
const input: SimulationInput = {
  graph: graphFromPools(
    50,
    Array.from({ length: 10 }, (_, pool) => [0, 1, 2, 3, 4].map((member) => 5 * pool + member)),
  ),
  model: { prevalence: 0.05, sensitivity: 0.9, specificity: 0.95 },
  rule: { kind: 'youden' },
  confirmation: 'none',
  runs: 600,
  seed: 1,
};

/** Within about three standard errors, of an interval that is not idly wide. */
function expectNear(found: Estimate | null, expected: number) {
  const { estimate, low, high } = found!;
  expect(Math.abs(estimate - expected)).toBeLessThanOrEqual(0.8 * (high - low) + 1e-12);
  expect(high - low).toBeLessThan(0.06);
}

function falseAlarmRate(prevalence: number, sensitivity: number, specificity: number) {
  const othersClear = (1 - prevalence) ** 4;
  return sensitivity * (1 - othersClear) + (1 - specificity) * othersClear;
}

describe('a simulated design', () => {
  it('has the closed-form rates of its pools when nothing is confirmed', () => {
    const { calls, reported, auc, roc } = valueOf(simulateDesign(input));
    const fpr = falseAlarmRate(0.05, 0.9, 0.95);
    expect(reported).toEqual(calls);
    expectNear(calls.testsPerSpecimen, 0.2);
    expectNear(calls.sensitivity, 0.9);
    expectNear(calls.specificity, 1 - fpr);
    expectNear(calls.ppv, 0.045 / (0.045 + 0.95 * fpr));
    expectNear(calls.npv, (0.95 * (1 - fpr)) / (0.95 * (1 - fpr) + 0.005));
    expectNear(auc, (1.9 - fpr) / 2);
    expect(roc[1][1]).toBeCloseTo(calls.sensitivity!.estimate, 12);
  });

  it("costs what Dorfman's scheme does when a perfect assay confirms", () => {
    const model = { prevalence: 0.05, sensitivity: 1, specificity: 1 };
    const { reported } = valueOf(simulateDesign({ ...input, model, confirmation: 'required' }));
    expectNear(reported.testsPerSpecimen, 0.2 + 1 - 0.95 ** 5);
    expect([reported.sensitivity?.estimate, reported.specificity?.estimate]).toEqual([1, 1]);
  });

  it('follows the true rates where they differ from those assumed', () => {
    const truth = { prevalence: 0.15, sensitivity: 0.7, specificity: 0.8 };
    const { calls } = valueOf(simulateDesign({ ...input, truth }));
    expectNear(calls.sensitivity, 0.7);
    expectNear(calls.specificity, 1 - falseAlarmRate(0.15, 0.7, 0.8));
  });

  it('follows the rule, and still tests alone what no pool has cleared', () => {
    // A positive pool gives a posterior of 18%, which MPM calls negative.
    const { calls, reported } = valueOf(simulateDesign({ ...input, rule: { kind: 'mpm' }, runs: 100 }));
    expect(calls.sensitivity?.estimate).toBe(0);
    expect(calls.ppv).toBeNull();
    expect(reported.sensitivity?.low).toBeGreaterThan(0.7);
  });

  it('repeats for a seed, and differs between seeds', () => {
    const withSeed = (seed: number) => simulateDesign({ ...input, runs: 20, seed });
    expect(withSeed(2)).toEqual(withSeed(2));
    expect(withSeed(2)).not.toEqual(withSeed(3));
  });

  it('gives null, never NaN, for what no run had a case of', () => {
    const { calls, auc, roc } = valueOf(simulateDesign({ ...input, truth: { prevalence: 0 }, runs: 5 }));
    expect([calls.sensitivity, auc, roc]).toEqual([null, null, []]);
  });

  it.each([
    [{ runs: 1 }, /from 2 to 1,000,000 runs/],
    [{ truth: { sensitivity: 2 } }, /true sensitivity/],
    [{ graph: graphFromPools(3, []) }, /no specimen in any pool/],
    [
      {
        model: { prevalence: 0.05, sensitivity: 1, specificity: 1 },
        truth: { specificity: 0.5 },
        confirmation: 'required' as const,
      },
      /assumed assay cannot give/,
    ],
  ])('refuses what has no answer (%#)', (change, words) => {
    expect(problemOf(simulateDesign({ ...input, ...change })).message).toMatch(words);
  });
});

describe('intervals', () => {
  it("match the tables of Student's t", () => {
    const table = { 1: 12.706, 4: 2.776, 5: 2.571, 10: 2.228, 120: 1.98 };
    for (const [degrees, quantile] of Object.entries(table))
      expect(tQuantile(Number(degrees))).toBeCloseTo(quantile, 2);
  });

  it("match Wilson's for 81 of 263 (Newcombe, 1998)", () => {
    expect(wilsonInterval(81 / 263, 263)).toMatchObject({
      low: expect.closeTo(0.2553, 4),
      high: expect.closeTo(0.3662, 4),
    });
  });

  it('cover the truth about 95 times in 100 although errors come in clusters', () => {
    const random = seededRandom(1);
    let covered = 0;
    for (let trial = 0; trial < 1000; trial++) {
      const tally = new RatioOverRuns();
      for (let run = 0; run < 60; run++) tally.add(random() < 0.2 ? 5 : 20, 20);
      const { low, high } = tally.share()!;
      if (low <= 0.85 && 0.85 <= high) covered++;
    }
    expect(covered).toBeGreaterThan(925);
    expect(covered).toBeLessThan(985);
  });

  it('count a tie as half a pair in the AUC', () => {
    const roc = new ObservedRoc();
    roc.addRun(Uint8Array.of(1, 0, 0), Float64Array.of(2, 2, -99));
    roc.addRun(Uint8Array.of(1, 0), Float64Array.of(0, -1));
    // The positive at 2 wins 2½ of its three pairs, and the one at 0 wins 2.
    expect(roc.auc()?.estimate).toBeCloseTo(4.5 / 6, 12);
  });
});
