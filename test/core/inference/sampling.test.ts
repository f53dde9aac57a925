import { describe, expect, it } from 'vitest';
import { graphFromPools, listPools, transpose } from '../../../core/design/design.ts';
import { decode } from '../../../core/inference/decode.ts';
import { buildNetwork, poolLogRatios, tallyReadings } from '../../../core/inference/network.ts';
import { OutcomeChain, outcomePart } from '../../../core/inference/outcome-chain.ts';
import { sample } from '../../../core/inference/sampling.ts';
import { warningsOf } from '../../../core/inference/warnings.ts';
import { logistic } from '../../../core/probability.ts';
import { valueOf } from '../../support/results.ts';
import { hasShared } from '../../support/shared.ts';
import { enumerate, flaggedIds, largestGap, realRuns, referencePlates, USUAL_ASSAY } from './plates.ts';
import { calibration, roughPosteriors, simulatedRun } from './simulated.ts';

const SMALL = { specimens: 14, pools: 8, overlap: 3, prevalence: 0.15 };

describe('the sampler', () => {
  it.each([
    [1, USUAL_ASSAY],
    [2, { sensitivity: 1, specificity: 1 }],
    [3, { sensitivity: 0.8, specificity: 1 }],
    [4, { sensitivity: 0.9999, specificity: 0.9999 }],
  ])('agrees with enumeration, under unequal priors (plate %i)', (seed, assay) => {
    const { input } = simulatedRun(SMALL, assay, seed);
    const priors = Float64Array.from({ length: SMALL.specimens }, (_, specimen) => 0.02 + 0.03 * specimen);
    const expected = enumerate(input.design, input.readings, input.model, priors)!;
    const decoding = valueOf(decode({ ...input, priors, method: 'sample' }));
    expect(decoding).toMatchObject({ method: 'sample', converged: true });
    expect(largestGap(decoding.posterior, expected.posterior)).toBeLessThan(0.01);
    expect(largestGap(decoding.poolPosterior, expected.poolPosterior)).toBeLessThan(0.02);
  });

  it('keeps the posterior when it turns to tempering, and admits what it has not reached', () => {
    const { design, readings, model } = simulatedRun(SMALL, USUAL_ASSAY, 5).input;
    const prior = new Float64Array(SMALL.specimens).fill(model.prevalence);
    const network = buildNetwork(design, poolLogRatios(design, tallyReadings(design, readings), model), prior);
    const part = outcomePart(network, transpose(design));
    let chains = 0;
    const options = { seed: 1, targetError: 1e-5, budget: 1e8, wary: false };
    const found = sample(design, (random) => (chains++, new OutcomeChain(part, random)), options);
    expect(chains).toBeGreaterThan(12);
    expect(found.converged).toBe(false);
    expect(largestGap(found.logOdds.map(logistic), enumerate(design, readings, model, prior)!.posterior)).toBeLessThan(
      0.01,
    );
  });

  it('warns in words when it has not mixed', () => {
    const { input } = simulatedRun(SMALL, USUAL_ASSAY, 1);
    const [warning] = warningsOf(input, {
      ...roughPosteriors(input),
      method: 'sample',
      converged: false,
      posteriorError: 0.21,
    });
    expect(warning).toMatchObject({ code: 'NOT_MIXED', message: expect.stringContaining('off by 0.21') });
  });

  it('repeats itself for a seed, whatever the order of the pools', () => {
    const input = { ...simulatedRun(SMALL, USUAL_ASSAY, 1).input, method: 'sample' as const };
    const { design, readings } = input;
    const reversed = {
      design: {
        ...design,
        ...graphFromPools(design.specimenCount, listPools(design).reverse()),
        poolIds: design.poolIds.toReversed(),
      },
      readings: readings.map((reading) => ({ ...reading, pool: SMALL.pools - 1 - reading.pool })),
    };
    const { posterior } = valueOf(decode(input));
    expect(valueOf(decode({ ...input, ...reversed })).posterior).toEqual(posterior);
    expect(valueOf(decode({ ...input, seed: 2 })).posterior).not.toEqual(posterior);
  });

  it('is calibrated on simulated plates', () => {
    const runs = Array.from({ length: 200 }, (_, seed) => {
      const { input, truth } = simulatedRun(
        { specimens: 96, pools: 36, overlap: 3, prevalence: 0.04 },
        USUAL_ASSAY,
        seed,
      );
      return { truth, posterior: roughPosteriors({ ...input, method: 'sample' }).posterior };
    });
    for (const { given, observed, standardError, range } of calibration(runs)) {
      expect(Math.abs(observed - given), range).toBeLessThan(3.5 * standardError);
    }
  });
});

describe.skipIf(!hasShared)('on third-party data', () => {
  it('matches every reference plate: to 1e-6 where that is exact, and to 0.02 where it was sampled', () => {
    for (const { name, input, exact, posterior } of referencePlates()) {
      const decoding = valueOf(decode(input));
      expect(decoding, name).toMatchObject({ method: exact ? 'exact' : 'sample', converged: true });
      expect(largestGap(decoding.posterior, posterior), name).toBeLessThan(exact ? 1e-6 : 0.02);
    }
  });

  it('finds at least 38 of the 39 positives of the real runs, and on P-BEST no others', () => {
    const runs = realRuns().map((run) => ({ ...run, flagged: flaggedIds(run.input, valueOf(decode(run.input))) }));
    const found = runs.flatMap(({ positives, flagged }) => positives.map((id) => flagged.includes(id)));
    expect(found).toHaveLength(39);
    expect(found.filter(Boolean).length).toBeGreaterThanOrEqual(38);
    expect(runs.find(({ name }) => name.startsWith('pbest'))?.flagged.sort()).toEqual(['S072', 'S142']);
  });
});
