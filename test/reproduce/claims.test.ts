import { describe, expect, it } from 'vitest';
import { decodedScores, youdenIndexAt } from '../core/forecast/decoded-runs.ts';
import { largestErrors } from '../core/forecast/reference.ts';
import { figuresOfSamples } from '../core/forecast/sampled-population.ts';
import { correctingLimit } from './by-prevalence.ts';
import { multiples, paperSetting, theoryOf } from './figure.ts';
import { largestMessageGap, messageHistory } from './messages.ts';
import { distributions, phaseDiagrams } from './theory.ts';

describe.each([0.05, 0.1])('belief propagation on 100,000 specimens at a prevalence of %d', (prevalence) => {
  const setting = paperSetting(prevalence);
  const scores = decodedScores(setting, 100_000, 1);

  // Population dynamics is calibrated by construction, so only true states can put this claim to the test.
  it('has its best Youden cutoff at the prevalence', () => {
    const indexAt = (cutoff: number) => youdenIndexAt(scores, prevalence, cutoff);
    expect(Math.max(...multiples(0.01, 60).map(indexAt)) - indexAt(prevalence)).toBeLessThan(0.003);
    for (const other of [prevalence / 3, prevalence * 3])
      expect(indexAt(other)).toBeLessThan(indexAt(prevalence) - 0.01);
  });

  it('agrees with population dynamics', () => {
    const errors = largestErrors(theoryOf(setting), figuresOfSamples(scores.positives, scores.negatives, prevalence));
    expect(errors.auc).toBeLessThan(0.003);
    // Three standard errors of MPM's TP rate among this many positives.
    expect(errors.rate).toBeLessThan(0.02);
  });
});

it('finds that Youden corrects both kinds of error below a prevalence of about 0.06', () => {
  expect(correctingLimit()).toBeCloseTo(0.06, 2);
  for (const prevalence of [0.005, 0.02, 0.04]) {
    const { tpr, fpr } = theoryOf(paperSetting(prevalence)).youden;
    expect([tpr > 0.95, fpr < 0.1]).toEqual([true, true]);
  }
});

it("finds that the messages' distributions agree sweep by sweep", () => {
  const history = messageHistory(40_000, 3);
  expect(largestMessageGap(history, 'specimen')).toBeLessThan(0.02);
  expect(largestMessageGap(history, 'pool')).toBeLessThan(0.02);
});

it('upholds the claims on the distributions and the phase diagrams, and draws them', () => {
  const figures = [distributions(), phaseDiagrams(8)];
  expect(figures.flatMap(({ claims }) => claims.map(({ holds }) => holds))).toEqual([true, true, true, true, true]);
  for (const { svg } of figures) expect(svg).not.toMatch(/NaN|Infinity|undefined/);
});
