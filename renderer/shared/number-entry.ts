export interface NumberRange {
  min?: number;
  max?: number;
  integer?: boolean;
  /** Shown and typed in per cent, held as a fraction. `min` and `max` are fractions too. */
  percent?: boolean;
}

/** Rounding keeps 0.951 from showing as 95.10000000000001. */
function scaled(value: number, factor: number): number {
  return Number((value * factor).toPrecision(15));
}

export function showNumber(value: number | null, { percent }: NumberRange): string {
  return value === null ? '' : String(scaled(value, percent ? 100 : 1));
}

/** The number that a user typed, with either decimal mark; or a sentence that says what is wrong with it. */
export function readNumber(text: string, range: NumberRange): number | string {
  const { min = -Infinity, max = Infinity, integer, percent } = range;
  const bare = percent ? text.trim().replace(/\s*%$/, '') : text.trim();
  const grouped = /^[1-9]\d{0,2}(,\d{3})+$/.test(bare);
  if (grouped && !integer && !percent) return 'Leave out the comma, or use a point for decimals.';
  const digits = grouped && integer ? bare.replaceAll(',', '') : bare.replace(',', '.');
  if (!/^-?(\d+\.?\d*|\.\d+)(e-?\d{1,2})?$/.test(digits)) return 'Enter a number.';
  const value = scaled(Number(digits), percent ? 0.01 : 1);
  const unit = percent ? '%' : '';
  // "2.000" is two thousand in much of the world.
  if (integer && (!Number.isInteger(value) || /\.000$/.test(digits))) return 'Enter a whole number.';
  if (value < min) return `Enter at least ${showNumber(min, range)}${unit}.`;
  if (value > max) return `Enter at most ${showNumber(max, range)}${unit}.`;
  return value;
}
