import { describe, expect, it } from 'vitest';
import { graphFromPools } from '../../../../core/design/design.ts';
import { binomialQuantile } from '../../../../core/forecast/planning/batches.ts';
import { dorfmanFigures, dorfmanOption } from '../../../../core/forecast/planning/classic-options.ts';
import { briefOf } from '../../../../core/forecast/planning/request.ts';
import { decodeRoughly } from '../../../../core/forecast/planning/rough-decode.ts';
import { simulateProtocol } from '../../../../core/forecast/planning/simulate-protocol.ts';
import { Workbench } from '../../../../core/forecast/planning/workbench.ts';
import { problemOf, valueOf } from '../../../support/results.ts';

const ASSAY = { sensitivity: 0.95, specificity: 0.99 };

/** Dorfman's scheme in closed form. */
function dorfman(prevalence: number, size: number) {
  const positiveAmong = (count: number) => 0.95 - 0.94 * (1 - prevalence) ** count;
  return {
    tests: 1 / size + positiveAmong(size),
    sensitivity: 0.95 ** 2,
    falseAlarmRate: 0.01 * positiveAmong(size - 1),
  };
}

function dorfmanBench(specimenCount: number, prevalence: number, maxPoolSize: number) {
  const model = { ...ASSAY, prevalence };
  const { brief } = valueOf(briefOf({ specimenCount, model, maxPoolSize, confirmation: 'none', seed: 1 }));
  const protocol = dorfmanOption(brief)?.protocol;
  if (!protocol) throw new Error('no Dorfman scheme');
  return { bench: new Workbench(brief, () => {}), protocol };
}

it('finds binomial quantiles', () => {
  // Four fair coins: the distribution function is 1, 5, 11, 15 and 16 sixteenths.
  expect([0.06, 0.07, 0.5, 0.9, 0.99].map((level) => binomialQuantile(4, 0.5, level))).toEqual([0, 1, 2, 3, 4]);
});

it("weighs Dorfman's pools of two sizes by their specimens", () => {
  const { testsPerSpecimen } = dorfmanFigures(21, 2, { ...ASSAY, prevalence: 0.02 });
  expect(testsPerSpecimen).toBeCloseTo((10 * dorfman(0.02, 10).tests + 11 * dorfman(0.02, 11).tests) / 21, 12);
});

describe("a trial of Dorfman's scheme matches its closed form", () => {
  it.each([
    ['with several positives in a batch', 0.05],
    ['where most batches have none, and are drawn less often', 0.002],
  ])('%s', (_, prevalence) => {
    const { bench, protocol } = dorfmanBench(40, prevalence, 5);
    const trial = valueOf(bench.begin({ poolCount: 8, overlap: 1 }, 0, 0.6));
    const { standardError, ...measured } = valueOf(bench.finish(trial, protocol));
    const exact = dorfman(prevalence, 5);
    const expected = {
      tests: exact.tests,
      missed: prevalence * (1 - exact.sensitivity),
      falseAlarms: (1 - prevalence) * exact.falseAlarmRate,
    };
    for (const name of ['tests', 'missed', 'falseAlarms'] as const) {
      expect(Math.abs(measured[name] - expected[name])).toBeLessThan(3 * standardError[name]);
      expect(standardError[name]).toBeLessThan(0.25 * expected[name]);
    }
  });
});

describe('a simulated protocol', () => {
  const { protocol } = dorfmanBench(40, 0.05, 5);

  it('follows the true prevalence, not the assumed one', () => {
    const played = valueOf(simulateProtocol({ protocol, truth: { prevalence: 0.1 }, runs: 600, seed: 1 }));
    const exact = dorfman(0.1, 5);
    expect(played.testsPerSpecimen.estimate).toBeCloseTo(exact.tests, 1);
    expect(played.sensitivity?.low).toBeLessThan(exact.sensitivity);
    expect(played.sensitivity?.high).toBeGreaterThan(exact.sensitivity);
  });

  it('refuses a lab that errs where the protocol assumes that none can', () => {
    const perfect = { ...protocol, model: { prevalence: 0.05, sensitivity: 1, specificity: 1 } };
    expect(problemOf(simulateProtocol({ protocol: perfect, truth: ASSAY, runs: 200, seed: 1 })).code).toBe(
      'IMPOSSIBLE_OUTCOMES',
    );
  });
});

it('does not count a repeated pool as news of each member many times over', () => {
  const graph = graphFromPools(2, [
    [0, 1],
    [0, 1],
    [0, 1],
  ]);
  const readings = [0, 1, 2].map((pool) => ({ pool, outcome: 'positive' as const, ct: null }));
  const { posterior } = valueOf(decodeRoughly(graph, readings, { ...ASSAY, prevalence: 0.1 }, true));
  expect(posterior[0]).toBeCloseTo((0.1 * 0.95 ** 3) / (0.19 * 0.95 ** 3 + 0.81 * 0.01 ** 3), 6);
});
