import { expect, it } from 'vitest';
import { forecast } from '../../../core/forecast/forecast.ts';
import { phaseDiagram } from '../../../core/forecast/phase-diagram.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { inputOf } from './reference.ts';

const input = { poolSize: 10, overlap: 5, prevalence: 0.07, gridSize: 4 };

it('covers 0.5 to 1 evenly, and gives each cell the verdict of its own forecast', () => {
  const cells = valueOf(phaseDiagram(input));
  const centres = [0.5625, 0.6875, 0.8125, 0.9375];
  expect(cells.map(({ sensitivity, specificity }) => [sensitivity, specificity])).toEqual(
    centres.flatMap((sensitivity) => centres.map((specificity) => [sensitivity, specificity])),
  );
  expect(new Set(cells.map(({ effective }) => effective)).size).toBe(2);
  for (const { sensitivity, specificity, effective } of cells) {
    expect(valueOf(forecast(inputOf(0.07, sensitivity, specificity, 10, 5))).beatsIndividualTesting).toBe(effective);
  }
});

it('can cover just the better assays', () => {
  const cells = valueOf(phaseDiagram({ ...input, gridSize: 2, lowest: 0.9 }));
  expect(cells[1]).toMatchObject({ sensitivity: expect.closeTo(0.925, 12), specificity: expect.closeTo(0.975, 12) });
});

it('finds no assay that gains from a single pool for each specimen', () => {
  expect(valueOf(phaseDiagram({ ...input, overlap: 1 })).some(({ effective }) => effective)).toBe(false);
});

it.each([
  [{ gridSize: 0 }, 'BAD_GRID'],
  [{ gridSize: 2.5 }, 'BAD_GRID'],
  [{ gridSize: 100_000 }, 'BAD_GRID'],
  [{ lowest: 0.4 }, 'BAD_GRID'],
  [{ prevalence: 0 }, 'BAD_MODEL'],
  [{ poolSize: 0 }, 'BAD_POOL_SIZE'],
])('refuses %j', (change, code) => {
  expect(problemOf(phaseDiagram({ ...input, ...change })).code).toBe(code);
});
