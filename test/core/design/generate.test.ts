import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { graphFromPools } from '../../../core/design/design.ts';
import { scaleDesignParameters } from '../../../core/design/feasibility.ts';
import { generateDesign } from '../../../core/design/generate.ts';
import { designQuality } from '../../../core/design/quality.ts';
import { DESIGN_FAMILIES, type DesignRequest } from '../../../core/design/request.ts';
import { suggestDesignParameters } from '../../../core/design/suggest.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { generatedPools, membersByPool, mostShared, poolsBySpecimen, request, sizeSpread } from './requests.ts';

const upTo = (max: number) => fc.integer({ min: 1, max });
const mean = (numbers: number[]) => numbers.reduce((sum, number) => sum + number) / numbers.length;

describe('a generated design', () => {
  it('is balanced for any numbers of specimens and pools', () => {
    const family = fc.constantFrom('auto' as const, 'random' as const);
    const property = fc.property(upTo(300), upTo(60), upTo(4), family, (specimens, poolCount, overlap, family) => {
      fc.pre(overlap <= poolCount && poolCount <= specimens * overlap);
      const pools = generatedPools(specimens, poolCount, overlap, { family });
      expect(pools).toHaveLength(poolCount);
      expect(sizeSpread(pools)).toBeLessThanOrEqual(1);
      expect(poolsBySpecimen(pools).map((held) => new Set(held).size)).toEqual(Array(specimens).fill(overlap));
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  it.each([
    [91, 31, 3, 1],
    [377, 47, 4, 2],
    [384, 48, 6, 2],
    [100, 25, 3, 1],
    [1426, 93, 3, 1],
  ])('of %i × %i with overlap %i lets two specimens share at most %i', (specimens, poolCount, overlap, shared) => {
    for (const seed of [1, 2, 3]) {
      const pools = generatedPools(specimens, poolCount, overlap, { seed });
      expect(sizeSpread(pools)).toBeLessThanOrEqual(1);
      expect(mostShared(pools)).toBe(shared);
    }
  });

  it('depends on its seed alone', () => {
    expect(generatedPools(91, 31, 3)).toEqual(generatedPools(91, 31, 3));
    expect(generatedPools(91, 31, 3)).not.toEqual(generatedPools(91, 31, 3, { seed: 2 }));
  });

  it.each([1, 2, 3])('with overlap %i gives likelier specimens smaller pools', (overlap) => {
    const isLikely = (specimen: number) => specimen % 10 === 0;
    const priors = Float64Array.from({ length: 200 }, (_, specimen) => (isLikely(specimen) ? 0.15 : 0.01));
    const pools = generatedPools(200, 20 * overlap, overlap, { priors, maxPoolSize: 14 });
    const sizes = poolsBySpecimen(pools).map((held) => mean(held.map((pool) => pools[pool].length)));
    const [likely, unlikely] = [true, false].map((kind) => mean(sizes.filter((_, each) => isLikely(each) === kind)));
    expect(likely).toBeLessThan(0.8 * unlikely);
    expect(Math.max(...pools.map(({ length }) => length))).toBeLessThanOrEqual(14);
  });

  it('does not put two specimens in the very same pools for the sake of their priors', () => {
    const priors = Float64Array.from({ length: 273 }, (_, specimen) => (specimen % 5 === 0 ? 0.2 : 0.01));
    expect(mostShared(generatedPools(273, 14, 3, { priors }))).toBe(2);
  });

  it('warns where it cannot tell specimens apart, or ignores priors', () => {
    const codes = (wish: DesignRequest) => valueOf(generateDesign(wish)).warnings.map(({ code }) => code);
    expect(codes(request(11, 5, 2))).toEqual(['IDENTICAL_SPECIMENS']);
    expect(codes(request(10, 5, 2))).toEqual([]);
    const priors = Float64Array.of(0.5, 0.01, 0.01, 0.01);
    expect(codes(request(4, 4, 2, { family: 'grid', priors }))).toEqual(['PRIORS_UNUSED']);
  });
});

describe('a wish', () => {
  it('is met within all its limits, or is answered with a nearest choice that is', () => {
    const wishes = fc.record({
      specimenCount: upTo(150),
      poolCount: upTo(60),
      overlap: upTo(4),
      family: fc.constantFrom(...DESIGN_FAMILIES),
      maxPoolSize: fc.option(upTo(30), { freq: 2 }),
      maxTransfers: fc.option(upTo(4), { nil: undefined, freq: 2 }),
      seed: fc.nat(),
    });
    const property = fc.property(wishes, upTo(3), fc.boolean(), (numbers, typeCount, hasPriors) => {
      const length = numbers.specimenCount;
      const specimenTypes = Array.from({ length }, (_, specimen) => `type ${(specimen % 5) % typeCount}`);
      const priors = hasPriors ? Float64Array.from({ length }, (_, each) => 0.01 * (1 + (each % 7))) : undefined;
      const first = { ...numbers, specimenTypes, priors };
      const answer = generateDesign(first);
      const wish = answer.ok ? first : { ...first, ...answer.problems[0].details };
      const pools = membersByPool(valueOf(answer.ok ? answer : generateDesign(wish)).graph);
      expect(wish.overlap).toBeLessThanOrEqual(wish.maxTransfers ?? Infinity);
      expect(poolsBySpecimen(pools).map((held) => new Set(held).size)).toEqual(Array(length).fill(wish.overlap));
      for (const members of pools) {
        expect(members.length).toBeLessThanOrEqual(wish.maxPoolSize ?? Infinity);
        expect(new Set(members.map((specimen) => specimenTypes[specimen])).size).toBe(1);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it.each([
    [request(384, 24, 3, { maxPoolSize: 32 }), /largest pool allowed is 32.*pools of 48.* 36 pools with overlap 3/],
    [request(96, 24, 5, { maxTransfers: 3 }), /volume allows 3 transfers.* 24 pools with overlap 3/],
    [request(96, 2, 3), /overlap of 3 is more than the 2 pools.* 2 pools with overlap 2/],
    [request(3, 10, 2), /would be empty.* 6 pools with overlap 2/],
    [request(48, 27, 4, { family: 'std' }), /times a prime.* 28 pools with overlap 4.*auto/],
    [request(96, 12, 2, { family: 'dorfman' }), /overlap of 1.* 12 pools with overlap 1/],
    [request(4, 3, 2, { specimenTypes: ['a', 'A', 'b', 'b'] }), /2 specimen types may not mix.* 4 pools/],
    [request(1_000_001, 5, 1), /at most 1,000,000 specimens/],
    [request(1_000_000, 100, 11), /at most 10,000,000 pool memberships.*overlap 10/],
    [request(0, 5, 1), /number of specimens must be a whole number/],
  ])('that is impossible names its limit (%#)', (wish, message) => {
    expect(problemOf(generateDesign(wish)).message).toMatch(message);
  });

  it("that a protocol or a suggestion makes can be met for any batch, in pools no larger than the protocol's", () => {
    const planned = { family: 'reed-solomon' as const, poolCount: 48, overlap: 6, maxPoolSize: 48 };
    for (const count of [1, 2, 7, 50, 383, 1000]) {
      for (const parameters of [scaleDesignParameters(planned, 384, count), suggestDesignParameters(count, 0.01)]) {
        const { graph } = valueOf(generateDesign({ ...parameters, specimenCount: count, seed: 1 }));
        expect(designQuality(graph).largestPool).toBeLessThanOrEqual(48);
      }
    }
  });
});

describe("a design's quality", () => {
  it('never promises more positives than enumeration can resolve', () => {
    const property = fc.property(
      fc.array(fc.subarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 1 }), { minLength: 2, maxLength: 7 }),
      (held) => {
        const pools = Array.from({ length: 8 }, (_, pool) =>
          [...held.keys()].filter((one) => held[one].includes(pool)),
        );
        const quality = designQuality(graphFromPools(held.length, pools));
        expect(quality.mostSharedPools).toBe(mostShared(pools));
        for (let state = 0; state < 2 ** held.length; state++) {
          const positives = [...held.keys()].filter((one) => (state >> one) & 1);
          if (positives.length > quality.resolvablePositives!) continue;
          const lit = new Set(positives.flatMap((one) => held[one]));
          expect([...held.keys()].filter((one) => held[one].every((pool) => lit.has(pool)))).toEqual(positives);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it('of a Kirkman system is 2 positives: each covers one of a third specimen’s three pools', () => {
    const { graph } = valueOf(generateDesign(request(105, 45, 3, { family: 'kirkman' })));
    expect(designQuality(graph)).toMatchObject({ largestPool: 7, mostSharedPools: 1, resolvablePositives: 2 });
  });
});
