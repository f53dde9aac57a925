/** The size of an xlsx workbook, told without SheetJS, which takes seconds and 200 MB for each million cells. */
import { MAX_SPECIMENS } from '../../limits.ts';
import { formatCount } from '../../wording.ts';
import { refuse } from './refusal.ts';
import { textOfSheet } from './sheet-text.ts';
import type { ZipMember } from './zip.ts';

/** A workbook is held in memory whole, at about 200 bytes a cell. */
export const MAX_CELLS = 3_000_000;

export function refuseLargeWorkbook(): never {
  const cause = `the workbook is past the limit of ${formatCount(MAX_SPECIMENS)} rows in a sheet, or ${formatCount(MAX_CELLS)} cells in all. Save the sheet as CSV.`;
  refuse('WORKBOOK_TOO_LARGE', cause);
}

export const isSheet = ({ name }: ZipMember): boolean => /^\/?xl\/(worksheets\/)?sheet[^/]*\.xml$/i.test(name);

/** Counts a sheet's cells, and refuses too many rows, by their closing tags, which empty ones lack. */
export function countCells(xml: Uint8Array): number {
  const [slash, colon, close, c, w] = [...'/:>cw'].map((character) => character.charCodeAt(0));
  let [rows, cells] = [0, 0];
  for (let at = 4; at < xml.length; at++) {
    if (xml[at] !== close) continue;
    if (xml[at - 1] === c && (xml[at - 2] === slash || xml[at - 2] === colon)) cells++;
    else if (xml[at - 1] === w && (xml[at - 4] === slash || xml[at - 4] === colon)) rows++;
  }
  if (rows > MAX_SPECIMENS + 1) refuseLargeWorkbook();
  return cells;
}

/** A filled cell takes at least `<c><v>1</v></c>`. */
const SHORTEST_CELL = 15;
const EMPTY_SHEET_BYTES = 2000;

/** As text, the one sheet of a workbook that may be past a limit. Null if it is small, or if there is a choice. */
export function textOfLargeWorkbook(members: readonly ZipMember[]): Uint8Array | null {
  const [sheet, ...others] = members.filter((member) => isSheet(member) && member.size > EMPTY_SHEET_BYTES);
  const shared = members.find(({ name }) => /^\/?xl\/sharedStrings\.xml$/i.test(name));
  if (!sheet || others.length > 0 || sheet.size + (shared?.size ?? 0) < SHORTEST_CELL * MAX_SPECIMENS) return null;
  const xml = sheet.unpack({ unchecked: true });
  if (countCells(xml) > MAX_CELLS) refuseLargeWorkbook();
  return textOfSheet(xml, shared?.unpack({ unchecked: true }) ?? new Uint8Array(0));
}
