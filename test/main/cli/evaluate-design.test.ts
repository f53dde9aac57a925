import { expect, it } from 'vitest';
import { poolwise, poolwiseJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** Ten separate pools of five, whose characteristics have closed forms. */
const DESIGN = `specimen,pool\n${Array.from({ length: 50 }, (_, index) => `S${index},P${index % 10}\n`).join('')}`;
const words = (flags: string) => `evaluate --design design.csv --prevalence 5% ${flags}`.split(' ');
const inFolder = () => ({ cwd: scratchFolder({ 'design.csv': DESIGN }) });

it('counts the tests that confirm positives', () => {
  const printed = poolwiseJson(words('--sensitivity 1 --specificity 1 --runs 400'), inFolder());
  expect(printed).toMatchObject({ sensitivity: 1, specificity: 1, ppv: 1, npv: 1 });
  expect(Math.abs(printed.testsPerSpecimen - (0.2 + 1 - 0.95 ** 5))).toBeLessThan(0.02);
  expect(printed.intervals.testsPerSpecimen.low).toBeLessThan(printed.testsPerSpecimen);
  expect(Math.abs(printed.auc - (1 + 0.95 ** 4) / 2)).toBeLessThan(0.01);
});

it("gives the pools' own rates without confirmation, in a lab that differs from the assumed", () => {
  const flags = '--sensitivity 0.9 --specificity 0.95 --confirmation none --true-sensitivity 60% --runs 800';
  const printed = poolwiseJson(words(flags), inFolder());
  expect(printed.testsPerSpecimen).toBeCloseTo(0.2, 12);
  expect(Math.abs(printed.sensitivity - 0.6)).toBeLessThan(0.04);
  expect(Math.abs(1 - printed.specificity - (0.6 * (1 - 0.95 ** 4) + 0.05 * 0.95 ** 4))).toBeLessThan(0.015);
});

it('refuses too few runs for an interval', () => {
  expect(poolwise(words('--sensitivity 1 --specificity 1 --runs 0'), inFolder())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('runs, not 0'),
  });
});
