import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode } from '../../../core/inference/decode.ts';
import type { DecodeInput, Method } from '../../../core/inference/model.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { enumerate, largestGap, smallRun, USUAL_ASSAY } from './plates.ts';
import { simulatedRun } from './simulated.ts';

const PERFECT = { sensitivity: 1, specificity: 1 };
const rate = fc.oneof(fc.constantFrom(1, 0.999999), fc.double({ min: 0.55, max: 1, noNaN: true }));
const chance = fc.oneof(fc.constantFrom(1e-6, 0.999), fc.double({ min: 0.001, max: 0.9, noNaN: true }));
const marks = fc.constantFrom('+', '+', '-', '-', '', '?', '++', '+-', '--?');

/** Each pool joins one specimen met before, or none, to some new ones, so no loop can close. */
const loopFreePools = fc
  .array(fc.record({ old: fc.option(fc.nat()), added: fc.nat(2) }), { minLength: 1, maxLength: 5 })
  .map((steps) => {
    let count = 1;
    return steps.map(({ old, added }) => {
      const first = old === null ? count++ : old % count;
      return [first, ...Array.from({ length: added }, () => count++)];
    });
  })
  .filter((pools) => Math.max(...pools.flat()) < 12);
const anyPools = fc.array(fc.uniqueArray(fc.nat(9), { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 12 });

function runsOf(pools: fc.Arbitrary<number[][]>) {
  const model = fc.record({ prevalence: chance, sensitivity: rate, specificity: rate });
  const priors = fc.array(fc.oneof(fc.constant(NaN), chance), { minLength: 12, maxLength: 12 });
  return fc
    .tuple(pools, fc.array(marks, { minLength: 12, maxLength: 12 }), model, priors)
    .map(([sets, read, given, own]) => {
      const run = smallRun(sets, read.slice(0, sets.length), given);
      return { ...run, priors: Float64Array.from(own.slice(0, run.design.specimenCount)) };
    });
}

function expectEnumerated(input: DecodeInput & { priors: Float64Array }, method: Method) {
  const prior = input.priors.map((own) => (Number.isNaN(own) ? input.model.prevalence : own));
  const expected = enumerate(input.design, input.readings, input.model, prior);
  const decoded = decode({ ...input, method });
  if (!expected) {
    expect(problemOf(decoded).code).toBe('IMPOSSIBLE_OUTCOMES');
    return;
  }
  const decoding = valueOf(decoded);
  expect(decoding.converged).toBe(true);
  expect(largestGap(decoding.posterior, expected.posterior)).toBeLessThan(1e-6);
  if (method !== 'bp') expect(decoding).toMatchObject({ method: 'exact', posteriorError: 0 });
  const read = input.readings.filter(({ outcome }) => outcome !== 'invalid');
  for (const { pool } of read) expect(decoding.poolPosterior[pool]).toBeCloseTo(expected.poolPosterior[pool], 5);
}

describe('against enumeration', () => {
  it.each(['bp', 'auto'] as const)('%s is exact on designs without loops', (method) => {
    fc.assert(
      fc.property(runsOf(loopFreePools), (input) => expectEnumerated(input, method)),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each(['exact', 'auto'] as const)('%s is exact on small designs with loops', (method) => {
    fc.assert(
      fc.property(runsOf(anyPools), (input) => expectEnumerated(input, method)),
      { seed: 2, numRuns: 300 },
    );
  });
});

describe("Bayes' rule by hand", () => {
  it('gives 10/19 to each of two specimens in a positive pool', () => {
    const { posterior } = valueOf(decode(smallRun([[0, 1]], ['+'], { prevalence: 0.1, ...PERFECT })));
    expect([...posterior]).toEqual([expect.closeTo(10 / 19, 12), expect.closeTo(10 / 19, 12)]);
  });

  it('takes no evidence from a pool that is unread or invalid', () => {
    const decoding = valueOf(decode(smallRun([[0], [1]], ['', '?'], { prevalence: 0.1, ...USUAL_ASSAY })));
    expect([...decoding.posterior, ...decoding.log10BayesFactor]).toEqual([0.1, 0.1, 0, 0]);
  });

  it('multiplies the evidence of hundreds of replicates, and clamps the Bayes factor', () => {
    const run = smallRun([[0], [1], [0, 1]], ['+'.repeat(400), '-'.repeat(400), '+'], {
      prevalence: 0.1,
      ...USUAL_ASSAY,
    });
    for (const method of ['bp', 'exact', 'sample'] as const) {
      expect([...valueOf(decode({ ...run, method })).log10BayesFactor]).toEqual([99, -99]);
    }
  });

  it('interpolates sensitivity in the logarithm of the pool size', () => {
    const sensitivityByPoolSize = [
      { poolSize: 16, sensitivity: 0.7 },
      { poolSize: 1, sensitivity: 0.9 },
    ];
    const model = { prevalence: 1e-9, sensitivity: 0.99, specificity: 1, sensitivityByPoolSize };
    const { log10BayesFactor } = valueOf(decode(smallRun([[0, 1, 2, 3], [4]], ['-', '-'], model)));
    expect(10 ** log10BayesFactor[0]).toBeCloseTo(0.2, 6);
    expect(10 ** log10BayesFactor[4]).toBeCloseTo(0.1, 6);
  });
});

describe('belief propagation', () => {
  it('converges on small plates full of loops, also for a perfect assay', () => {
    for (let seed = 0; seed < 20; seed++) {
      const shape = { specimens: 384, pools: seed % 2 ? 48 : 96, overlap: 6, prevalence: 0.015 };
      const { input } = simulatedRun(shape, seed % 5 ? USUAL_ASSAY : PERFECT, seed);
      expect(valueOf(decode({ ...input, method: 'bp' })), `seed ${seed}`).toMatchObject({
        converged: true,
        posteriorError: null,
      });
    }
  });

  it.each([USUAL_ASSAY, { sensitivity: 0.99999, specificity: 1 }])(
    'is exact on thousands of copies of a chain, with %o',
    (assay) => {
      const chain = [
        [0, 1, 2],
        [2, 3],
        [3, 4, 5],
        [5, 6],
        [6, 7, 8],
        [8, 9],
      ];
      const outcomes = ['+', '+', '-', '+', '+', '-'];
      const model = { prevalence: 0.1, ...assay };
      const one = smallRun(chain, outcomes, model);
      const expected = enumerate(one.design, one.readings, model, Array(10).fill(0.1))!.posterior;
      const copies = Array.from({ length: 4000 }, (_, copy) => copy);
      const pools = copies.flatMap((copy) => chain.map((members) => members.map((member) => 10 * copy + member)));
      const decoding = valueOf(
        decode(
          smallRun(
            pools,
            copies.flatMap(() => outcomes),
            model,
            { method: 'bp' },
          ),
        ),
      );
      expect(decoding.converged).toBe(true);
      expect(
        largestGap(
          decoding.posterior,
          copies.flatMap(() => [...expected]),
        ),
      ).toBeLessThan(1e-6);
    },
  );

  it('keeps a specimen whose odds pass below the smallest double on the way, in a large run', () => {
    // Specimen 0 shares 150 negative and then 150 positive pools with partners, whom later pools clear.
    const partners = Array.from({ length: 300 }, (_, index) => index + 1);
    const bystanders = Array.from({ length: 5000 }, (_, pool) =>
      Array.from({ length: 10 }, (_, at) => 301 + 10 * pool + at),
    );
    const run = smallRun(
      [...partners.map((partner) => [0, partner]), ...partners.map((partner) => [partner]), ...bystanders],
      [
        ...partners.map((partner) => (partner <= 150 ? '-' : '+')),
        ...partners.map(() => '-'.repeat(12)),
        ...bystanders.map(() => '-'),
      ],
      { prevalence: 0.1, sensitivity: 0.999, specificity: 0.999 },
    );
    const priors = new Float64Array(run.design.specimenCount).fill(NaN).fill(0.999, 1, 301);
    expect(valueOf(decode({ ...run, priors, method: 'bp' })).posterior[0]).toBeCloseTo(0.1, 6);
  });

  it('is what auto takes for a large sparse design, where an exact sum is refused', () => {
    const { input } = simulatedRun({ specimens: 4000, pools: 2000, overlap: 5, prevalence: 0.05 }, USUAL_ASSAY, 1);
    expect(valueOf(decode(input))).toMatchObject({ method: 'bp', converged: true });
    expect(problemOf(decode({ ...input, method: 'exact' })).code).toBe('EXACT_TOO_LARGE');
  });
});

it('names the pools whose outcomes are impossible', () => {
  const run = smallRun([[0, 1], [0, 2], [1, 3], [4]], ['+', '-', '-', '+'], { prevalence: 0.1, ...PERFECT });
  expect(problemOf(decode(run)).details).toEqual({ pools: ['P01'], negativePools: ['P02', 'P03'] });
});
