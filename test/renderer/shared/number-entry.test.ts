import { expect, it } from 'vitest';
import { readNumber, showNumber, type NumberRange } from '../../../renderer/shared/number-entry.ts';

const PERCENT = { percent: true, min: 0, max: 1 };
const COUNT = { integer: true, min: 1 };

it.each<[string, NumberRange, number]>([
  [' 2.5 ', {}, 2.5],
  ['2,5', {}, 2.5],
  ['0,125', {}, 0.125],
  ['-.5', {}, -0.5],
  ['1e-7', {}, 1e-7],
  ['95.1', PERCENT, 0.951],
  ['95,1 %', PERCENT, 0.951],
  ['1,125', PERCENT, 0.01125],
  ['100', PERCENT, 1],
  ['1,000,000', COUNT, 1_000_000],
  ['123456789012345', COUNT, 123456789012345],
])('reads "%s" in %o', (text, range, value) => expect(readNumber(text, range)).toBe(value));

it.each<[string, NumberRange, string]>([
  ['', {}, 'Enter a number.'],
  ['0x10', {}, 'Enter a number.'],
  ['Infinity', {}, 'Enter a number.'],
  ['1,2,3', {}, 'Enter a number.'],
  ['0.5%', {}, 'Enter a number.'],
  ['1,500', {}, 'Leave out the comma, or use a point for decimals.'],
  ['2.5', COUNT, 'Enter a whole number.'],
  ['2.000', COUNT, 'Enter a whole number.'],
  ['0', COUNT, 'Enter at least 1.'],
  ['100.1', PERCENT, 'Enter at most 100%.'],
])('refuses "%s" in %o', (text, range, message) => expect(readNumber(text, range)).toBe(message));

it('shows a number as it would be typed', () => {
  expect([showNumber(null, {}), showNumber(0.951, PERCENT), showNumber(0.07, PERCENT)]).toEqual(['', '95.1', '7']);
  expect(showNumber(123456789012345, COUNT)).toBe('123456789012345');
  for (let step = 0; step <= 10_000; step++) {
    expect(readNumber(showNumber(step / 10_000, PERCENT), PERCENT)).toBe(step / 10_000);
  }
});
