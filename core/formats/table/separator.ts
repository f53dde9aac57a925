import { charactersFrom, charactersOf, type Characters } from './characters.ts';
import { DelimitedCursor } from './delimited.ts';
import { roleOfHeading } from './headings.ts';
import { Refusal } from './refusal.ts';
import { cellsOf, makeSheet, type Sheet } from './rows.ts';
import { parseNumber } from './values.ts';

/** Where two fit equally, the earlier wins: a comma between semicolons is a decimal mark. */
const SEPARATORS = ['\t', ';', ',', '|'];
const SAMPLE_CHARACTERS = 1 << 16;
const SAMPLE_ROWS = 150;
const DECLARATION = /^"?sep=([^\r\n"])"?[,;\t]*(\r\n?|\n)/i;

function sampleRows(sample: string, separator: string): string[][] {
  const rows: string[][] = [];
  const cursor = new DelimitedCursor(charactersOf(sample), separator);
  try {
    while (rows.length < SAMPLE_ROWS && cursor.next()) {
      const cells = cellsOf(cursor);
      // An empty last cell still shows that the separator is in use.
      rows.push(cells.length < cursor.width ? [...cells, ''] : cells);
    }
  } catch (error) {
    // The sample may end inside a quoted cell. The real reading reports one that never closes.
    if (!(error instanceof Refusal)) throw error;
  }
  return rows;
}

/** How many kinds of known heading the best row has. */
function headingScore(rows: readonly string[][]): number {
  const kinds = (cells: string[]): number =>
    new Set(cells.slice(0, 60).flatMap((cell) => roleOfHeading(cell) ?? [])).size;
  return Math.max(0, ...rows.filter((cells) => cells.length > 1).map(kinds));
}

/** Identifiers may hold spaces, so spaces separate only under a row of known headings, or in a matrix of 0 and 1. */
function isSpaceSeparated(sample: string): boolean {
  const rows = sampleRows(sample, ' ').map((cells) => cells.filter((cell) => cell !== ''));
  if (rows.length < 2 || rows[0].length < 2) return false;
  // "Sample ID" is one heading, but "pool result" cannot head a table alone.
  if ([null, 'result'].includes(roleOfHeading(rows[0].join(' '))) && headingScore([rows[0]]) === rows[0].length)
    return true;
  return rows.slice(0, -1).every((cells) => cells.every((cell) => [0, 1].includes(parseNumber(cell) ?? NaN)));
}

function guessSeparator(text: string): string {
  const sample = text.trimStart().slice(0, SAMPLE_CHARACTERS);
  // A tab that only ever follows a semicolon or a comma is padding, as TrakMate writes it.
  const isUsed = (separator: string): boolean =>
    separator === '\t' ? /(?<![;,]"?)\t/.test(sample) : sample.includes(separator);
  const fits = SEPARATORS.filter(isUsed).map((separator) => {
    const rows = sampleRows(sample, separator);
    return { separator, headings: headingScore(rows), split: rows.filter((cells) => cells.length > 1).length };
  });
  const mostHeadings = Math.max(...fits.map(({ headings }) => headings));
  const mostSplit = Math.max(...fits.map(({ split }) => split));
  const headed = fits.find(
    ({ headings, split }) => headings === mostHeadings && headings > 0 && 3 * split >= mostSplit,
  );
  if (headed) return headed.separator;
  if (isSpaceSeparated(sample)) return ' ';
  return fits.find(({ split }) => split > 0 && split >= 0.8 * mostSplit)?.separator ?? ',';
}

export const declaredSeparator = (start: string): string | undefined => DECLARATION.exec(start)?.[1];

/** Obeys a first line such as `sep=;`, and otherwise finds the separator. `start` is as much as is at hand of the text. */
export function sheetOfCharacters(name: string, text: Characters, start: string): Sheet {
  const declared = DECLARATION.exec(start);
  const body = declared ? charactersFrom(text, declared[0].length) : text;
  const separator = declared?.[1] ?? guessSeparator(start);
  const open = (): DelimitedCursor => new DelimitedCursor(body, separator, declared ? 2 : 1);
  return { ...makeSheet(name, open, Math.ceil(body.codes.length / 2)), separator };
}

export function sheetOfText(name: string, text: string): Sheet {
  return sheetOfCharacters(name, charactersOf(text, declaredSeparator(text)), text);
}

/** A spreadsheet that expects another separator puts each whole line into one cell. This splits them again. */
export function splitSingleColumn(sheet: Sheet): Sheet {
  const lines = sheet.head.map(({ cells }) => cells[0]);
  if (sheet.head.some(({ cells }) => cells.length > 1)) return sheet;
  const sample = lines.join('\n').slice(0, SAMPLE_CHARACTERS);
  if (!SEPARATORS.some((separator) => headingScore(sampleRows(sample, separator).slice(0, 5)) > 0)) return sheet;
  const parts: string[] = [];
  for (let cursor = sheet.open(), line = 1; cursor.next(); line = cursor.number) {
    parts.push('\n'.repeat(cursor.number - line), cursor.width === 1 ? cursor.cell(0) : cellsOf(cursor).join(','));
  }
  return sheetOfText(sheet.name, parts.join(''));
}
