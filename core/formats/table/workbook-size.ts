/** The size of an xlsx workbook, told without SheetJS, which takes seconds and 200 MB for each million cells. */
import { MAX_SPECIMENS } from '../../limits.ts';
import { formatCount } from '../../wording.ts';
import { refuse } from './refusal.ts';
import { textsOfSheets } from './sheet-text.ts';
import type { ZipMember } from './zip.ts';

/** A workbook is held in memory whole, at about 200 bytes a cell. */
export const MAX_CELLS = 3_000_000;

export function refuseLargeWorkbook(): never {
  const cause = `the workbook is past the limit of ${formatCount(MAX_SPECIMENS)} rows in a sheet, or ${formatCount(MAX_CELLS)} cells in all. Save the sheet as CSV.`;
  refuse('WORKBOOK_TOO_LARGE', cause);
}

export const isSheet = ({ name }: ZipMember): boolean => /^\/?xl\/(worksheets\/)?sheet[^/]*\.xml$/i.test(name);

/** Counts a sheet's cells, and refuses too many rows, by their closing tags, which empty ones lack. */
function countCells(xml: Uint8Array): number {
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

/** Refuses as soon as they hold too many rows or cells. */
export function unpackSheets(sheets: readonly ZipMember[], options?: { unchecked: boolean }): Uint8Array[] {
  let cellCount = 0;
  return sheets.map((sheet) => {
    const xml = sheet.unpack(options);
    if ((cellCount += countCells(xml)) > MAX_CELLS) refuseLargeWorkbook();
    return xml;
  });
}

const MOST_SHEETS = 20;
/** A filled cell takes at least `<c><v>1</v></c>`. */
const SHORTEST_CELL = 15;

/** The sheets as text, if the workbook is large enough to be past a limit, and hides none of them. */
export function textsOfLargeWorkbook(members: readonly ZipMember[]): Uint8Array[] {
  const [book, shared] = [/^\/?xl\/workbook\.xml$/i, /^\/?xl\/sharedStrings\.xml$/i].map((pattern) =>
    members.find(({ name }) => pattern.test(name)),
  );
  const sheets = members.filter(isSheet);
  const size = sheets.reduce((sum, sheet) => sum + sheet.size, shared?.size ?? 0);
  if (!book || size < SHORTEST_CELL * MAX_SPECIMENS) return [];
  const xmls = unpackSheets(sheets, { unchecked: true });
  if (xmls.length > MOST_SHEETS || /state=.(very)?hidden/i.test(new TextDecoder().decode(book.unpack()))) return [];
  return textsOfSheets(xmls, shared?.unpack({ unchecked: true }) ?? new Uint8Array(0));
}
