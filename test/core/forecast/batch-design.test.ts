import { expect, it } from 'vitest';
import { designForBatch } from '../../../core/forecast/batch-design.ts';
import { meanOf, shapeOf, sharesOf } from '../../../core/forecast/design-shape.ts';
import { problemOf, valueOf } from '../../support/results.ts';

it.each([
  [120, 12, 3],
  [120, 10, 2.5],
  [200, 7.5, 1.2],
  [10, 10, 1.5],
  [50, 1, 2.5],
  [20, 5, 2.01],
])('pools %d specimens by %d, with an overlap of %d', (specimenCount, poolSize, overlap) => {
  const graph = valueOf(designForBatch({ specimenCount, poolSize, overlap }, 1));
  const shape = shapeOf(graph);
  expect(new Set(graph.poolMembers).size).toBe(specimenCount);
  expect(meanOf(shape.overlap)).toBeCloseTo(overlap, 1);
  for (const { value } of sharesOf(shape.overlap)) expect(Math.abs(value - overlap)).toBeLessThan(1);
  expect(meanOf(shape.poolSize)).toBeLessThanOrEqual(poolSize);
  for (const { value } of sharesOf(shape.poolSize)) expect(Math.abs(value - meanOf(shape.poolSize))).toBeLessThan(1);
});

it.each([
  [{ specimenCount: 8, poolSize: 10, overlap: 2 }, 'cannot fill a pool of 10'],
  [{ specimenCount: 80, poolSize: 0, overlap: 2 }, 'pool size must be from 1'],
  [{ specimenCount: 1_000_000, poolSize: 10, overlap: 20.5 }, 'pool memberships'],
])('refuses %j', (batch, words) => {
  expect(problemOf(designForBatch(batch, 1)).message).toContain(words);
});
