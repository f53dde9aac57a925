import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../limits.ts';
import { CellBytes } from '../table/cell-bytes.ts';
import { surelyHasMoreRows } from '../table/count-rows.ts';
import { forEachRow, scanRows } from '../table/data-rows.ts';
import { DistinctCounter } from '../table/distinct.ts';
import { headingKey } from '../table/headings.ts';
import { quoted, refuseLimit } from '../table/refusal.ts';
import { cellsOf, shapeOf, type RowCursor } from '../table/rows.ts';
import { skimTable } from '../table/skim.ts';
import { bodyOf, type Table } from '../table/table.ts';
import type { DesignBuilder, FillDesign } from './builder.ts';
import { countNames, splitNames } from './listed-names.ts';
import { markAt } from './matrix.ts';
import { checkPoolsAcrossPlates, findMarkColumn } from './qualifiers.ts';

/** The specimens or the pools of each row. */
interface NameColumn {
  column: number;
  /** Whether a row may name several, and run on past its heading to do so. */
  holds: 'one' | 'series' | 'list';
  read(cursor: RowCursor): string[];
  /** No more than `read` gives. */
  count(cursor: RowCursor, visit?: (name: CellBytes) => unknown): number;
}

function singleNames(column: number): NameColumn {
  const cell = new CellBytes();
  return {
    column,
    holds: 'one',
    read: (cursor) => [cursor.cell(column)],
    count(cursor, visit) {
      if (cell.of(cursor, column).isEmpty) return 0;
      visit?.(cell);
      return 1;
    },
  };
}

/** "P01;P02" is two pools whatever its heading, but "Plate1 A1" is one. */
function seriesOfPools({ sample }: Table, column: number): NameColumn | null {
  const namesIn = (cell: string): string[] => {
    const names = splitNames(cell);
    const [shape, ...others] = new Set(names.map(shapeOf));
    return others.length === 0 && /^\p{L}.*#$/u.test(shape ?? '') ? names : [cell];
  };
  const series = sample.map(({ cells }) => namesIn(cells[column] ?? '')).find((names) => names.length > 1);
  if (!series) return null;
  const [cell, name] = [new CellBytes(), new CellBytes()];
  const shape = name.ofText(series[0]).shapeHash();
  let isAlike: boolean;
  const compare = (): unknown => (isAlike &&= name.shapeHash() === shape);
  return {
    column,
    holds: 'series',
    read: (cursor) => namesIn(cursor.cell(column)),
    count(cursor) {
      isAlike = true;
      const count = countNames(cell.of(cursor, column), name, compare);
      return isAlike ? count : 1;
    },
  };
}

/** Under a plural heading a cell lists several, and a last column runs on to the end of its row. */
function listedNames({ headings }: Table, column: number): NameColumn | null {
  if (!/(pool|specimen|sample|member|id|barcode)s$/.test(headingKey(headings[column] ?? ''))) return null;
  const runsOn = column >= headings.length - 1;
  const [cell, name] = [new CellBytes(), new CellBytes()];
  return {
    column,
    holds: 'list',
    read: (cursor) => (runsOn ? cellsOf(cursor).slice(column).flatMap(splitNames) : splitNames(cursor.cell(column))),
    count(cursor, visit) {
      let count = 0;
      for (let at = column; at < (runsOn ? cursor.width : column + 1); at++)
        count += countNames(cell.of(cursor, at), name, visit);
      return count;
    },
  };
}

interface Layout {
  table: Table;
  specimens: NameColumn;
  pools: NameColumn;
  keyColumn: number;
  /** Whether every row is one membership. */
  isSimple: boolean;
  isMember(cursor: RowCursor): boolean;
}

/** Counts before anything is kept: in up to three passes, each slower than the last and sure of more rows. */
function refuseLargeDesign({ table, specimens, pools, keyColumn, isSimple, isMember }: Layout): void {
  if (table.sheet.mostRows <= MAX_SPECIMENS) return;
  const body = isSimple ? bodyOf(table) : undefined;
  if (body && surelyHasMoreRows(body, MAX_MEMBERSHIPS)) refuseLimit('TOO_MANY_MEMBERSHIPS');
  const distinct = new DistinctCounter(MAX_SPECIMENS);
  const skimmed = body && skimTable(table, body, keyColumn, distinct);
  if (skimmed) {
    if (distinct.count > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
    if (skimmed.rows > MAX_MEMBERSHIPS) refuseLimit('TOO_MANY_MEMBERSHIPS');
    if (distinct.count + skimmed.doubtful <= MAX_SPECIMENS) return;
  }
  const note = (name: CellBytes): unknown => distinct.add(name) || refuseLimit('TOO_MANY_SPECIMENS');
  let memberships = 0;
  const count = (_: CellBytes, cursor: RowCursor): void => {
    const inRow = specimens.count(cursor, note) * pools.count(cursor);
    if (isMember(cursor) && (memberships += inRow) > MAX_MEMBERSHIPS) refuseLimit('TOO_MANY_MEMBERSHIPS');
  };
  scanRows(table, keyColumn, count, { quiet: true, ragged: true });
  if (distinct.count > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
}

function fillDesign({ table, specimens, pools, keyColumn, isMember }: Layout, builder: DesignBuilder): void {
  checkPoolsAcrossPlates(table, pools.column);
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
  if (specimens.holds === 'one' && pools.holds === 'one') {
    return forEachRow(table, keyColumn, (id, cursor) => {
      if (isMember(cursor)) add(id, cursor.cell(pools.column), cursor.number);
      else if (id !== '') builder.specimen(id, cursor.number);
    });
  }
  const orBlank = (names: string[]): string[] => (names.length > 0 ? names : ['']);
  scanRows(
    table,
    keyColumn,
    (_, cursor) => {
      const poolIds = orBlank(pools.read(cursor));
      for (const specimenId of orBlank(specimens.read(cursor))) {
        for (const poolId of poolIds) add(specimenId, poolId, cursor.number);
      }
    },
    { ragged: specimens.holds === 'list' || pools.holds === 'list' },
  );
}

/** One row for each membership, or for each pool or specimen with a list of the others. */
export function openLongDesign(table: Table, specimenColumn: number, poolColumn: number): FillDesign {
  const specimens = listedNames(table, specimenColumn) ?? singleNames(specimenColumn);
  const pools = listedNames(table, poolColumn) ?? seriesOfPools(table, poolColumn) ?? singleNames(poolColumn);
  const hasSingleNames = specimens.holds === 'one' && pools.holds === 'one';
  const markColumn = hasSingleNames ? findMarkColumn(table) : undefined;
  const mark = new CellBytes();
  const layout: Layout = {
    table,
    specimens,
    pools,
    keyColumn: specimens.holds === 'one' ? specimenColumn : poolColumn,
    isSimple: hasSingleNames && markColumn === undefined,
    isMember: (cursor) => markColumn === undefined || markAt(cursor, markColumn, mark) !== 0,
  };
  refuseLargeDesign(layout);
  return (builder) => fillDesign(layout, builder);
}
