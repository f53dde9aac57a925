const CHARACTER_PX = 10;
const PADDING_PX = 20;
const LEAST_PX = 90;
const MOST_PX = 270;

/** How wide a table's column must be to show these identifiers whole, up to a limit. */
export function identifierWidthPx(ids: Iterable<string>): number {
  let longest = 0;
  for (const { length } of ids) longest = Math.max(longest, length);
  return Math.max(LEAST_PX, Math.min(MOST_PX, longest * CHARACTER_PX + PADDING_PX));
}
