import { describe, expect, it } from 'vitest';
import { decode } from '../../../core/inference/decode.ts';
import { learnFromRuns, learnGroupPriors } from '../../../core/inference/learn-runs.ts';
import type { Estimate } from '../../../core/inference/model.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { smallRun, USUAL_ASSAY } from './plates.ts';
import { simulatedRun } from './simulated.ts';

const GUESS = { prevalence: 0.01, sensitivity: 0.99, specificity: 0.99 };
const covers = ({ low, high }: Estimate, truth: number) => low <= truth && truth <= high;

/** Specimens tested alone, three times each, so that their states are as good as known. */
function knownRun(positives: number, count: number) {
  const pools = Array.from({ length: count }, (_, specimen) => [specimen]);
  return smallRun(
    pools,
    pools.map(([specimen]) => (specimen < positives ? '+++' : '---')),
    GUESS,
  );
}

describe('learning from one run', () => {
  it('leaves wrong guesses for the truth', () => {
    const truth = { prevalence: 0.05, sensitivity: 0.9, specificity: 0.92 };
    const { input } = simulatedRun({ specimens: 4000, pools: 2000, overlap: 5, prevalence: 0.05 }, truth, 1);
    const { learned, prior } = valueOf(decode({ ...input, model: GUESS, learn: true }));
    for (const rate of ['prevalence', 'sensitivity', 'specificity'] as const) {
      expect([covers(learned![rate], truth[rate]), covers(learned![rate], GUESS[rate])], rate).toEqual([true, false]);
      expect(learned![rate].informed).toBe(true);
    }
    expect(prior[0]).toBe(learned!.prevalence.estimate);
  });

  it('gives the binomial interval where the states are known', () => {
    // Clopper-Pearson for 40 of 200 is 0.147 to 0.262.
    const { prevalence } = valueOf(decode({ ...knownRun(40, 200), learn: true })).learned!;
    expect(prevalence).toMatchObject({ low: expect.closeTo(0.147, 1.6), high: expect.closeTo(0.262, 1.6) });
  });

  it('cannot tell the sensitivity from a run without positives', () => {
    expect(valueOf(decode({ ...knownRun(0, 20), learn: true })).learned!.sensitivity.informed).toBe(false);
  });
});

describe('learning from stored runs', () => {
  it('follows an outbreak without blaming the assay', () => {
    const runs = [0.005, 0.005, 0.1].map(
      (prevalence, seed) =>
        simulatedRun({ specimens: 400, pools: 200, overlap: 4, prevalence }, USUAL_ASSAY, seed).input,
    );
    const { pooled, perRun } = valueOf(learnFromRuns({ runs, model: GUESS, seed: 1 }));
    expect(covers(pooled.specificity, USUAL_ASSAY.specificity)).toBe(true);
    expect(perRun[2].prevalence.low).toBeGreaterThan(perRun[0].prevalence.high);
  });

  it('suggests no change to a rate of which the data cannot tell', () => {
    expect(valueOf(learnFromRuns({ runs: [knownRun(0, 20)], model: GUESS, seed: 1 })).suggested.sensitivity).toBe(0.99);
  });

  it('draws a small group towards the whole, and leaves a large one alone', () => {
    const runs = Object.entries({ Large: [60, 300], Other: [15, 300], Small: [0, 4] }).map(
      ([group, [positives, count]]) => ({
        ...knownRun(positives, count),
        groups: new Array<string>(count).fill(group),
      }),
    );
    const [large, , small] = valueOf(learnGroupPriors({ runs, model: GUESS, seed: 1 })).groups;
    expect(large.estimate).toBeCloseTo(0.2, 1.5);
    expect(small.estimate).toBeGreaterThan(0.02);
  });

  it('refuses runs without a valid outcome, and a column without values', () => {
    const request = { model: GUESS, seed: 1 };
    expect(problemOf(learnFromRuns({ ...request, runs: [smallRun([[0]], ['?'], GUESS)] })).code).toBe(
      'NOTHING_TO_LEARN',
    );
    expect(problemOf(learnGroupPriors({ ...request, runs: [{ ...knownRun(1, 2), groups: [] }] })).code).toBe(
      'NO_GROUPS',
    );
  });
});
