export type CsvCell = string | number | null;

/** Apostrophes in front count too, so that escaping can always be undone. */
const FORMULA_START = /^'*[=+\-@\t\r＝＋－＠]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?(e[+-]?\d+)?$/;
/** Also every separator that a reader might guess, and outer spaces. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$/;

/** An apostrophe keeps a spreadsheet from running the text as a formula. */
export function escapeFormula(text: string): string {
  return FORMULA_START.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

/** Undoes `escapeFormula`. */
export function unescapeFormula(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

export function writeCsvCell(cell: CsvCell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const text = escapeFormula(cell);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180 with line feeds, in which no text can become a formula. */
export function writeCsv(rows: Iterable<readonly CsvCell[]>): string {
  return Array.from(rows, (row) => `${row.map(writeCsvCell).join(',')}\n`).join('');
}
