import { expect, it } from 'vitest';
import { posteriorRoc } from '../../../core/decision/roc.ts';

const rocOf = (...posterior: number[]) => posteriorRoc(Float64Array.from(posterior));

it('gives the curve and the AUC of two specimens as worked by hand', () => {
  const { auc, points } = rocOf(0.2, 0.9);
  expect(auc).toBeCloseTo((0.9 * 0.8) / (0.9 * 0.8 + 0.2 * 0.1), 12);
  expect(points.flat()).toEqual([0, 0, 0.1 / 0.9, 0.9 / 1.1, 1, 1].map((rate) => expect.closeTo(rate, 12)));
});

it('gives the diagonal where all are tied, and 1 where all are certain', () => {
  expect(rocOf(0.3, 0.3, 0.3).points.flat()).toEqual([0, 0, 1, 1]);
  expect(rocOf(0.3, 0.3, 0.3).auc).toBe(0.5);
  expect(rocOf(0, 1, 0, 1).points.flat()).toEqual([0, 0, 0, 1, 1, 1]);
  expect(rocOf(0, 1, 0, 1).auc).toBe(1);
});

it.each([[[0.4]], [[0, 0]], [[1, 1]]])('has no AUC for %j, in which no pair can differ', (posterior) => {
  expect(rocOf(...posterior).auc).toBeNull();
  expect(
    rocOf(...posterior)
      .points.flat()
      .every(Number.isFinite),
  ).toBe(true);
});

it('follows the closed form for uniform posteriors, with a bounded number of points', () => {
  // At cutoff c, the TP rate is 1 − c² and the FP rate (1 − c)², which enclose 5/6.
  const posterior = Float64Array.from({ length: 100_000 }, (_, at) => (((at * 7919) % 100_000) + 0.5) / 100_000);
  const { auc, points } = posteriorRoc(posterior);
  expect(auc).toBeCloseTo(5 / 6, 4);
  expect(points.length).toBeLessThanOrEqual(1002);
  for (const [fpr, tpr] of points) expect(tpr).toBeCloseTo(1 - (1 - Math.sqrt(fpr)) ** 2, 6);
  expect(posterior[1]).toBe(0.079195);
});
