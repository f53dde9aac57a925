import { unescapeFormula } from '../write-csv.ts';
import type { CellBytes } from './cell-bytes.ts';

/** Walks a sheet's rows, leaving out blank ones. Cells become strings only when asked for, so millions of rows are cheap. */
export interface RowCursor {
  next(): boolean;
  /** As the user's editor or spreadsheet numbers the row, from 1. */
  readonly number: number;
  readonly width: number;
  /** Cleaned; empty past the row's end. */
  cell(column: number): string;
  /** Points `cell` at a cell that is ASCII and needs no cleaning. Gives false for any other. */
  locate?(column: number, cell: CellBytes): boolean;
  /** Of a text file: what follows the row. */
  unread?(): UnreadText;
}

export interface UnreadText {
  codes: Uint8Array;
  separator: number;
}

export interface Row {
  number: number;
  cells: string[];
}

export interface Sheet {
  /** Empty for a text file. */
  name: string;
  /** Of a text file. */
  separator?: string;
  open(): RowCursor;
  /** The first rows, from which a layout is recognised. */
  head: Row[];
  /** No more rows than this follow; known without reading them. */
  mostRows: number;
}

const HEAD_ROWS = 200;
const HEAD_CELLS = 200_000;
const INVISIBLE = /[\s\0\u200B-\u200F\u202A-\u202E\u2060]/;

/** A character that cleaning leaves at either end of a cell. */
export const isPlain = (code: number): boolean => code > 39 && code < 127 && code !== 61;

function isAscii(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 127) return false;
  return true;
}

/**
 * Drops outer spaces and invisible marks, and what was added to keep the text from a spreadsheet: `="007"`, `'=x`.
 * Text that looks the same gets one spelling: composed accents, and ordinary spaces.
 */
export function cleanCell(given: string): string {
  const raw = isAscii(given) ? given : given.normalize('NFC').replace(/[\u00A0\u202F]/g, ' ');
  if (raw === '' || (isPlain(raw.charCodeAt(0)) && isPlain(raw.charCodeAt(raw.length - 1)))) return raw;
  let [start, end] = [0, raw.length];
  while (start < end && INVISIBLE.test(raw[start])) start++;
  while (end > start && INVISIBLE.test(raw[end - 1])) end--;
  const text = raw.slice(start, end);
  return /^="([^"]*)"$/.exec(text)?.[1].trim() ?? unescapeFormula(text);
}

/** The cursor's cells, up to the last that is filled. */
export function cellsOf(cursor: RowCursor): string[] {
  const cells: string[] = [];
  for (let column = 0; column < cursor.width; column++) cells.push(cursor.cell(column));
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

export function filledCells(cells: readonly string[]): string[] {
  return cells.filter((cell) => cell !== '');
}

/** A code fence or a ruled line, as text copied from a page has. */
export function isDecoration(cells: readonly string[]): boolean {
  return cells.every((cell) => /^(```\w*|[-=_:+ ]{3,200}|)$/.test(cell));
}

export function makeSheet(name: string, open: () => RowCursor, mostRows: number): Sheet {
  const head: Row[] = [];
  const cursor = open();
  let cellCount = 0;
  for (let seen = 0; seen < HEAD_ROWS && (cellCount < HEAD_CELLS || seen < 3) && cursor.next(); seen++) {
    const cells = cellsOf(cursor);
    if (!isDecoration(cells)) head.push({ number: cursor.number, cells });
    cellCount += cursor.width;
  }
  return { name, open, head, mostRows };
}

export function sheetOfRows(name: string, rows: readonly Row[]): Sheet {
  const open = (): RowCursor => {
    let index = -1;
    const cursor = {
      number: 0,
      width: 0,
      cell: (column: number): string => rows[index].cells[column] ?? '',
      next(): boolean {
        if (++index >= rows.length) return false;
        cursor.number = rows[index].number;
        cursor.width = rows[index].cells.length;
        return true;
      },
    };
    return cursor;
  };
  return makeSheet(name, open, rows.length);
}

/** Whether more than `limit` rows follow the row numbered `after`. It reads no cell. */
export function hasMoreRows(sheet: Sheet, after: number, limit: number): boolean {
  if (sheet.mostRows <= limit) return false;
  let count = 0;
  for (const cursor = sheet.open(); count <= limit && cursor.next();) if (cursor.number > after) count++;
  return count > limit;
}

/** "S#" for S001 and S17: what the identifiers of one series share. */
export function shapeOf(text: string): string {
  return text.toUpperCase().replace(/\d+/g, '#');
}
