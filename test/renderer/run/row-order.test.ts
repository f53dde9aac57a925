import { expect, it } from 'vitest';
import { byDescending, byIdentifier, byUrgency } from '../../../renderer/run/decisions/row-order.ts';

it('orders values from the highest, keeping ties as listed', () => {
  expect(byDescending(Float64Array.of(0.1, 0.9, 0.1, -3))).toEqual([1, 0, 2, 3]);
});

it('orders identifiers by their numbers, in any letter case', () => {
  expect(byIdentifier(['S10', 's2', 'A100', 'S1'])).toEqual([2, 3, 1, 0]);
});

it('puts every specimen that needs attention before the negatives', () => {
  const reported = ['negative', 'untested', 'negative', 'positive', 'inconclusive', 'awaiting-confirmation'] as const;
  expect(byUrgency([2, 0, 1, 3, 4, 5], reported)).toEqual([3, 5, 4, 1, 2, 0]);
});
