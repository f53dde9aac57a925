import { describe, expect, it } from 'vitest';
import { listPools } from '../../../core/design/design.ts';
import { readingLikelihood } from '../../../core/inference/ct-likelihood.ts';
import { decode } from '../../../core/inference/decode.ts';
import type { DecodeInput, Reading } from '../../../core/inference/model.ts';
import { randomNormal, seededRandom } from '../../../core/random.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { hasShared } from '../../support/shared.ts';
import { flaggedIds, largestGap, realRuns, smallRun } from './plates.ts';
import { asYesNo, calibration, QPCR, QPCR_SHAPES, roughPosteriors, simulatedQpcrRun, wrongCalls } from './simulated.ts';

/** A pool's Ct, or null where it read negative. */
function ctRun(pools: number[][], cts: (number | null)[], prevalence = 0.05): DecodeInput {
  const readings = cts.map((ct, pool): Reading => ({ pool, outcome: ct === null ? 'negative' : 'positive', ct }));
  return smallRun(pools, [], { ...QPCR, prevalence }, { readings });
}

/** Posteriors by weighing draws from the prior, with neither grid nor chain. */
function weighPriorDraws({ design, readings, model }: DecodeInput) {
  const random = seededRandom(1);
  const pools = listPools(design);
  const sums = new Float64Array(design.specimenCount);
  let total = 0;
  for (let draw = 0; draw < 200_000; draw++) {
    const loads = sums.map(() => (random() < model.prevalence ? 2 ** -(26 + 4 * randomNormal(random)) : 0));
    const weight = readings.reduce((product, reading) => {
      const members = pools[reading.pool];
      const load = members.reduce((sum, member) => sum + loads[member], 0) / members.length;
      return product * readingLikelihood(reading, -Math.log2(load), QPCR, QPCR.ct);
    }, 1);
    total += weight;
    loads.forEach((load, specimen) => (sums[specimen] += load > 0 ? weight : 0));
  }
  return sums.map((sum) => sum / total);
}

/** Specimen 0 is in five pools of four, each with three others. */
const STAR = [0, 1, 2, 3, 4].map((pool) => [0, 3 * pool + 1, 3 * pool + 2, 3 * pool + 3]);

describe('Ct values', () => {
  it('give the posteriors that direct integration gives', () => {
    const run = ctRun(
      [
        [0, 1],
        [1, 2, 3],
        [0, 2],
        [3, 4],
      ],
      [27, 28.2, 31, null],
      0.3,
    );
    expect(largestGap(valueOf(decode(run)).posterior, weighPriorDraws(run))).toBeLessThan(0.02);
  });

  it("give a specimen's own Ct, two cycles before its pools of four", () => {
    const { ownCt } = valueOf(decode(ctRun(STAR, [30, 30.2, 29.8, 30.1, 29.9])));
    const { estimate, low, high } = ownCt.find(({ specimen }) => specimen === 0)!;
    expect(estimate).toBeCloseTo(28, 0.6);
    // Five readings with noise 0.5 give ±1.96 × 0.5 / √5.
    expect((high - low) / 2).toBeCloseTo(0.44, 0.6);
  });

  it('survive a dropped well, and name it', () => {
    const decoding = valueOf(decode(ctRun(STAR, [30, 30.2, null, 30.1, 29.9])));
    expect(decoding.posterior[0]).toBeGreaterThan(0.99);
    expect(decoding.warnings).toContainEqual(expect.objectContaining({ code: 'SUSPECT_POOL', pools: ['P03'] }));
  });

  it('survive a well that reads far too early or late', () => {
    for (const stray of [8, 37]) {
      expect(valueOf(decode(ctRun(STAR, [30, 30.2, stray, 30.1, 29.9]))).posterior[0]).toBeGreaterThan(0.95);
    }
  });

  it('let a weak specimen fail in all its pools at once', () => {
    const run = ctRun(STAR, [null, null, null, null, null]);
    // Some 0.5% of positives have an own Ct past 36, and so hide in every pool of four; 0.02⁵ would be 3e-9.
    expect(10 ** valueOf(decode(run)).log10BayesFactor[0]).toBeCloseTo(0.005, 2.5);
  });

  it('make at least 40% fewer wrong calls than yes/no outcomes, and are calibrated', () => {
    const runs = Array.from({ length: 60 }, (_, seed) => {
      const { input, truth } = simulatedQpcrRun(QPCR_SHAPES[0], seed);
      const { posterior } = roughPosteriors(input, 0.15);
      return { truth, posterior, without: roughPosteriors(asYesNo(input), 0.15).posterior };
    });
    const wrong = (kind: 'posterior' | 'without') =>
      runs.reduce((sum, run) => sum + wrongCalls(run[kind], run.truth), 0);
    expect(wrong('posterior')).toBeLessThan(0.6 * wrong('without'));
    for (const { given, observed, standardError, range } of calibration(runs)) {
      expect(Math.abs(observed - given), range).toBeLessThan(3.5 * standardError);
    }
  });

  it.each([-3, NaN, Infinity, 0, 250])('are refused at %s, with the pool named', (ct) => {
    const problem = problemOf(decode(ctRun(STAR, [30, ct, null, null, null])));
    expect(problem).toMatchObject({ code: 'BAD_CT', message: expect.stringContaining('pool P02') });
  });

  it('are refused by a method that cannot weigh them', () => {
    expect(problemOf(decode({ ...ctRun(STAR, [30]), method: 'bp' })).code).toBe('METHOD_CANNOT_USE_CT');
  });

  it('say so when no positive pool has one', () => {
    const { warnings } = valueOf(decode(smallRun(STAR, ['+', '-'], { ...QPCR, prevalence: 0.05 })));
    expect(warnings.map(({ code }) => code)).toContain('CT_NOT_USED');
  });
});

describe.skipIf(!hasShared)('Ct values of real runs', () => {
  it.each([
    ['tapestry-harvard-60x24', []],
    ['pbest-2carriers-384x48', ['P31']],
  ])('%s keeps its positives, and flags no others', (name, suspects) => {
    const { input, positives } = realRuns().find((run) => run.name === name)!;
    const decoding = valueOf(decode({ ...input, model: { ...input.model, ct: QPCR.ct } }));
    expect(decoding.converged).toBe(true);
    expect(flaggedIds(input, decoding).sort()).toEqual(positives);
    expect(decoding.warnings.flatMap(({ code, pools }) => (code === 'SUSPECT_POOL' ? pools : []))).toEqual(suspects);
  });
});
