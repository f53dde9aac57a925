import type { Reported } from '../../../core/decision/calls.ts';

export const MOST_URGENT_FIRST: Reported[] = [
  'positive',
  'awaiting-confirmation',
  'inconclusive',
  'untested',
  'negative',
];

/** Specimens from the highest value to the lowest; ties keep the list's order. */
export function byDescending(values: Float64Array): number[] {
  return Array.from(values.keys()).sort((a, b) => values[b] - values[a]);
}

/** As people read identifiers: S2 before S10, in any letter case. */
export function byIdentifier(ids: readonly string[]): number[] {
  const keys = ids.map((id) => id.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(24, '0')));
  return Array.from(keys.keys()).sort((a, b) => (keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b])));
}

/** Most urgent result first, keeping `order` within each. One pass, since it follows the risk slider. */
export function byUrgency(order: readonly number[], reported: readonly Reported[]): number[] {
  const groups = Object.fromEntries(MOST_URGENT_FIRST.map((result) => [result, [] as number[]]));
  for (const specimen of order) groups[reported[specimen]].push(specimen);
  return ([] as number[]).concat(...Object.values(groups));
}
