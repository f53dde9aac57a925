import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../limits.ts';
import { DistinctCounter } from '../table/distinct.ts';
import { headingKey } from '../table/headings.ts';
import { quoted, refuseLimit } from '../table/refusal.ts';
import { cellsOf, hasMoreRows, shapeOf, type RowCursor } from '../table/rows.ts';
import { forEachRow, type Table } from '../table/table.ts';
import type { DesignBuilder } from './builder.ts';
import { markOf } from './matrix.ts';
import { checkPoolsAcrossPlates, findMarkColumn } from './qualifiers.ts';

/** "P1; P2", "P1,P2" or "P1 P2", but not "Pool 1". */
export function splitNames(cell: string): string[] {
  const words = cell.split(/\s+/);
  const names = /[,;|\n]/.test(cell) || !words.every((word) => /\d/.test(word)) ? cell.split(/[,;|\n]/) : words;
  return names.map((name) => name.trim()).filter((name) => name !== '');
}

type NamesReader = (cursor: RowCursor) => string[];

/** "P01;P02" is two pools whatever its heading, but "Plate1 A1" is one. */
function seriesReader({ sample }: Table, column: number): NamesReader | null {
  const namesIn = (cell: string): string[] => {
    const names = splitNames(cell);
    const [shape, ...others] = new Set(names.map(shapeOf));
    return others.length === 0 && /^\p{L}.*#$/u.test(shape ?? '') ? names : [cell];
  };
  const hasSeries = sample.some(({ cells }) => namesIn(cells[column] ?? '').length > 1);
  return hasSeries ? (cursor) => namesIn(cursor.cell(column)) : null;
}

/** Under a plural heading a cell lists several, and a last column runs on to the end of its row. */
function namesReader({ headings }: Table, column: number): NamesReader | null {
  if (!/(pool|specimen|sample|member|id|barcode)s$/.test(headingKey(headings[column] ?? ''))) return null;
  if (column < headings.length - 1) return (cursor) => splitNames(cursor.cell(column));
  return (cursor) => cellsOf(cursor).slice(column).flatMap(splitNames);
}

/** The names in a cell if each ends in a digit, without making a string of any. */
function countNumberedNames(cell: string): number {
  let count = 0;
  for (let at = 0, afterDigit = false; at <= cell.length; at++) {
    const code = at < cell.length ? cell.charCodeAt(at) : 32;
    if (afterDigit && (code === 32 || code === 44 || code === 59 || code === 124)) count++;
    afterDigit = code >= 48 && code <= 57;
  }
  return count;
}

/** Counts before anything is kept, so that a design past a limit costs neither time nor memory. */
function refuseLargeDesign(table: Table, specimenColumn: number, listColumn: number | undefined): void {
  const { sheet, heading, headings, sample } = table;
  if (sheet.mostRows <= MAX_SPECIMENS) return;
  if (hasMoreRows(sheet, heading?.number ?? 0, MAX_MEMBERSHIPS)) refuseLimit('TOO_MANY_MEMBERSHIPS');
  const listed = sample.map(({ cells }) => cells[listColumn ?? Infinity] ?? '');
  const isCountable = listed.every((cell) => countNumberedNames(cell) <= splitNames(cell).length);
  const specimens = new DistinctCounter(MAX_SPECIMENS);
  let [previous, memberships] = ['', 0];
  const count = (id: string, cursor: RowCursor): void => {
    const isNew = listColumn !== specimenColumn && id !== '' && id !== previous;
    if (isNew && !specimens.add((previous = id))) refuseLimit('TOO_MANY_SPECIMENS');
    if (listColumn === undefined || !isCountable) return;
    const end = listColumn < headings.length - 1 ? listColumn + 1 : cursor.width;
    for (let column = listColumn; column < end; column++) memberships += countNumberedNames(cursor.cell(column));
    if (memberships > MAX_MEMBERSHIPS) refuseLimit('TOO_MANY_MEMBERSHIPS');
  };
  forEachRow(table, specimenColumn, count, { quiet: true, ragged: true });
}

/** One row for each membership, or for each pool or specimen with a list of the others. */
export function readLongDesign(table: Table, specimenColumn: number, poolColumn: number, builder: DesignBuilder): void {
  const specimensIn = namesReader(table, specimenColumn);
  const poolLists = namesReader(table, poolColumn);
  const poolsIn = poolLists ?? seriesReader(table, poolColumn);
  refuseLargeDesign(table, specimenColumn, specimensIn ? specimenColumn : poolsIn ? poolColumn : undefined);
  checkPoolsAcrossPlates(table, poolColumn);

  const add = (specimenId: string, poolId: string, row: number): void => {
    if (specimenId !== '' && poolId !== '') builder.add(builder.specimen(specimenId, row), builder.pool(poolId, row));
    else if (specimenId !== '')
      builder.faults.add(
        'SPECIMEN_IN_NO_POOL',
        `specimen ${specimenId.slice(0, 200)} is in no pool: its pool is blank.`,
        { row },
      );
    else if (poolId !== '')
      builder.faults.add('BLANK_SPECIMEN', `pool ${quoted(poolId)} is given without a specimen.`, { row });
  };
  if (!specimensIn && !poolsIn) {
    const markColumn = findMarkColumn(table);
    forEachRow(table, specimenColumn, (id, cursor) => {
      const isMember = markColumn === undefined || markOf(cursor.cell(markColumn)) !== 0;
      if (isMember) add(id, cursor.cell(poolColumn), cursor.number);
      else if (id !== '') builder.specimen(id, cursor.number);
    });
    return;
  }
  const orBlank = (names: string[]): string[] => (names.length > 0 ? names : ['']);
  forEachRow(
    table,
    specimensIn ? poolColumn : specimenColumn,
    (_, cursor) => {
      const poolIds = orBlank(poolsIn?.(cursor) ?? [cursor.cell(poolColumn)]);
      for (const specimenId of orBlank(specimensIn?.(cursor) ?? [cursor.cell(specimenColumn)])) {
        for (const poolId of poolIds) add(specimenId, poolId, cursor.number);
      }
    },
    { ragged: specimensIn !== null || poolLists !== null },
  );
}
