import { utils, write, type CellObject, type WorkSheet } from '@e965/xlsx';
import type { Warning } from '../../result.ts';
import { counted, formatCount } from '../../wording.ts';
import type { CsvCell } from '../write-csv.ts';

/** Excel's own limit. */
const MAX_CELL_CHARACTERS = 32_767;
/** Excel shows a longer cell that is formatted as text as "####". */
const MAX_TEXT_FORMAT_CHARACTERS = 255;
const WIDEST_COLUMN = 48;
const ROWS_MEASURED = 200;

function cellOf(value: CsvCell): CellObject | undefined {
  if (value === null || value === '') return undefined;
  if (typeof value === 'number') return { t: 'n', v: value };
  // In a workbook "_x0041_" stands for "A", so a user's own must have its first character escaped.
  const text = value
    .toWellFormed()
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  // The text format keeps "007" and "=1+1" as they are even when someone edits the cell.
  return {
    t: 's',
    v: text.slice(0, MAX_CELL_CHARACTERS),
    ...(text.length <= MAX_TEXT_FORMAT_CHARACTERS && { z: '@' }),
  };
}

/** One sheet, whose first row is its headings. Strings are text cells: never formulas, numbers or dates. */
export function writeXlsx(rows: CsvCell[][]): { bytes: Uint8Array; warnings: Warning[] } {
  const range = utils.encode_range({ r: 0, c: 0 }, { r: rows.length - 1, c: rows[0].length - 1 });
  const widthOf = (column: number): number =>
    Math.max(...rows.slice(0, ROWS_MEASURED).map((row) => String(row[column] ?? '').length));
  const sheet = {
    '!data': rows.map((row) => row.map(cellOf)),
    '!ref': range,
    '!autofilter': { ref: range },
    '!cols': rows[0].map((_, column) => ({ wch: Math.min(WIDEST_COLUMN, widthOf(column) + 3) })),
  } as WorkSheet;
  const book = utils.book_new(sheet, 'Results');
  const bytes = new Uint8Array(write(book, { type: 'array', bookType: 'xlsx', compression: true, bookSST: true }));
  const cut = rows.flatMap((row) =>
    row.filter((cell) => typeof cell === 'string' && cell.length > MAX_CELL_CHARACTERS),
  );
  const message = `${counted(cut.length, 'cell was', 'cells were')} cut at Excel's limit of ${formatCount(MAX_CELL_CHARACTERS)} characters. The CSV export has the whole text.`;
  return { bytes, warnings: cut.length > 0 ? [{ code: 'TEXT_CUT', message }] : [] };
}
