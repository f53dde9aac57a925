import { numberedIds } from '../../design/design.ts';
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../limits.ts';
import { CellBytes } from '../table/cell-bytes.ts';
import { DistinctCounter } from '../table/distinct.ts';
import { roleOfHeading } from '../table/headings.ts';
import { quoted, refuse, refuseLimit } from '../table/refusal.ts';
import { cellsOf, filledCells, shapeOf, type Row, type RowCursor, type Sheet } from '../table/rows.ts';
import type { Source } from '../table/source.ts';
import { refuseMissingColumn, tableUnder, type Table } from '../table/table.ts';
import { isPlaceholder } from '../table/values.ts';
import type { DesignBuilder, FillDesign } from './builder.ts';
import { forEachGridRow } from './grid.ts';
import { countedSide, namedSide, otherSide, sideOfName, sideOfNames, type Side } from './orientation.ts';

const LONGER_THAN_PLACEHOLDERS = 5;

const shapesOf = (cells: readonly string[]): Set<string> => new Set(filledCells(cells).map(shapeOf));
const afterFirst = (rows: readonly Row[]): string[] => rows.flatMap(({ cells }) => filledCells(cells.slice(1, 200)));

/** "Pool 1, Pool 2, …" above cells that look otherwise, or an empty or named corner. */
function findListHeading([first, ...others]: readonly Row[]): Row | null {
  const below = shapesOf(afterFirst(others));
  const above = [...shapesOf(first.cells.slice(1))];
  const isSeries =
    others.length > 0 &&
    above.length === 1 &&
    /\p{L}/u.test(above[0]) &&
    !below.has(above[0]) &&
    first.cells.length > 2;
  const isWords =
    others.length > 0 && !/\d/.test(first.cells.join('')) && others.every(({ cells }) => /\d/.test(cells.join('')));
  const numbers = first.cells.slice(1).map(Number);
  const isRuler = numbers.every((number, column) => Number.isNaN(number) || number === numbers[0] + column);
  return (first.cells[0] === '' && isRuler) || roleOfHeading(first.cells[0]) !== null || isSeries || isWords
    ? first
    : null;
}

/** Whether each row starts with its own name, as "sample_1, 1, 9" does and "1, 5, 6" does not. */
function hasRowNames({ source, heading }: Table, body: readonly Row[]): boolean {
  if (source.options.rowNames !== undefined) return source.options.rowNames;
  if (heading) return heading.cells[0] === '' || shapeOf(heading.cells[0]) !== shapeOf(heading.cells[1] ?? '');
  const starts = body.map(({ cells }) => cells[0]);
  const memberShapes = shapesOf(afterFirst(body));
  if (starts.some((start) => !memberShapes.has(shapeOf(start)))) return true;
  if (body.some(({ cells }) => cells.includes(cells[0], 1) && cells[0] !== '0')) return true;
  const countsRows = starts.every((start, index) => Number(start) === Number(starts[0]) + index);
  if (!countsRows && (body.some(({ cells }) => cells.length > 2) || starts.some((start) => !/^\d+$/.test(start))))
    return false;
  const cause =
    'the layout is ambiguous: the first number of each row could be its name, or one of its entries. Say which, or head two columns "specimen" and "pool".';
  const choices = [
    { label: 'Each row starts with its name', options: { rowNames: true } },
    { label: 'The rows have no names', options: { rowNames: false } },
  ];
  return refuse('AMBIGUOUS_LAYOUT', cause, { row: body[0].number, choices });
}

/** The columns that list members: under a heading, those of one series, so that a column of notes is left alone. */
function memberColumns({ headings }: Table, offset: number): (column: number) => boolean {
  const isSeries = headings.map((heading) => heading === '' || /\d$/.test(heading) || sideOfName(heading) !== null);
  return (column) => column >= offset && (isSeries[column] ?? true);
}

/** An empty cell, a placeholder such as NA, or a 0 that fills a short row. */
function isPadding(cursor: RowCursor, column: number, cell: CellBytes, padsWithZero: boolean): boolean {
  if (cell.of(cursor, column).endsInDigit) return padsWithZero && cell.bit === 0;
  return cell.isEmpty || (cell.end - cell.start < LONGER_THAN_PLACEHOLDERS && isPlaceholder(cursor.cell(column)));
}

function countColumns(table: Table, columnsAre: Side): void {
  if (table.sheet.mostRows <= MAX_SPECIMENS) return;
  const [cell, specimens] = [new CellBytes(), new DistinctCounter(MAX_SPECIMENS)];
  let memberships = 0;
  const count = (cursor: RowCursor): void => {
    for (let column = 0; column < cursor.width; column++) {
      if (isPadding(cursor, column, cell, false)) continue;
      if (++memberships > MAX_MEMBERSHIPS) refuseLimit('TOO_MANY_MEMBERSHIPS');
      if (columnsAre === 'pools' && !specimens.add(cell)) refuseLimit('TOO_MANY_SPECIMENS');
    }
  };
  forEachGridRow(table, 0, count, true);
  if (specimens.count > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
}

/** Each column is a pool or a specimen, named by its heading, with the others listed beneath. */
function readColumns(table: Table, columnsAre: Side, builder: DesignBuilder): void {
  const { headings } = table;
  forEachGridRow(
    table,
    0,
    (cursor) => {
      const row = cursor.number;
      cellsOf(cursor).forEach((cell, column) => {
        if (cell === '' || isPlaceholder(cell)) return;
        const name =
          headings[column] || refuse('BLANK_NAME', `column ${column + 1} has entries but no heading.`, { row });
        const [specimen, pool] = columnsAre === 'pools' ? [cell, name] : [name, cell];
        builder.add(builder.specimen(specimen, row), builder.pool(pool, row));
      });
    },
    false,
  );
}

/** Each row is a pool with its specimens, or a specimen with its pools. */
export function openList(source: Source, sheet: Sheet, rows: readonly Row[]): FillDesign {
  const { headerRow } = source.options;
  const heading = headerRow === undefined ? findListHeading(rows) : (sheet.head[headerRow ?? -1] ?? null);
  const table = tableUnder(source, sheet, heading);
  const body = rows.filter(({ number }) => number > (heading?.number ?? 0));
  const offset = hasRowNames(table, body) ? 1 : 0;
  const isMember = memberColumns(table, offset);
  if (
    body.every(({ cells }) => cells.length < 2) ||
    (heading && !heading.cells.some((_, column) => isMember(column)))
  ) {
    refuseMissingColumn(table, sideOfName(table.headings[0] ?? '') === 'specimens' ? 'pool' : 'specimen');
  }
  const ofHeadings = sideOfNames(table.headings.filter((_, column) => isMember(column)));
  const ofMembers = sideOfNames(afterFirst(body));
  if (offset === 0 && ofHeadings && ofMembers !== ofHeadings && !source.options.rowsAre) {
    const entries = body.flatMap(({ cells }) => filledCells(cells));
    // "Pool 1, Pool 2" could also head each specimen's first and second pool, which are then few numbers.
    if (
      ofMembers === otherSide(ofHeadings) ||
      entries.some((entry) => !/^\d{1,3}$/.test(entry)) ||
      (ofHeadings === 'pools' && new Set(entries).size > body.length)
    ) {
      countColumns(table, ofHeadings);
      return (builder) => readColumns(table, ofHeadings, builder);
    }
  }

  // Short rows are padded with 0 at their end; where a 0 comes before other entries, they count from 0.
  const countsFromZero = body.some(({ cells }) =>
    cells.some((cell, column) => isMember(column) && cell === '0' && (cells[column + 1] ?? '0') !== '0'),
  );
  const padsWithZero = !countsFromZero && (offset === 0 || body.some(({ cells }) => cells.length > 2));
  const cell = new CellBytes();
  const isEntry = (cursor: RowCursor, column: number): boolean =>
    isMember(column) && !isPadding(cursor, column, cell, padsWithZero);
  const membersOf = (cursor: RowCursor): string[] => cellsOf(cursor).filter((_, column) => isEntry(cursor, column));

  const [names, members] = [new DistinctCounter(MAX_SPECIMENS), new DistinctCounter(MAX_SPECIMENS)];
  const starts = offset === 1 ? body.map(({ cells }) => cells[0]) : [];
  let rowsAre = namedSide(
    source,
    sideOfNames(starts) ?? (offset === 1 ? sideOfName(table.headings[0] ?? '') : null),
    ofMembers ?? ofHeadings,
  );
  let [lineCount, memberships] = [0, 0];
  forEachGridRow(
    table,
    rows[0].number,
    (cursor) => {
      for (let column = offset; column < cursor.width; column++) {
        if (!isEntry(cursor, column)) continue;
        if (++memberships > MAX_MEMBERSHIPS) refuseLimit('TOO_MANY_MEMBERSHIPS');
        if (rowsAre !== 'specimens' && !members.add(cell)) refuseLimit('TOO_MANY_SPECIMENS');
      }
      lineCount++;
      if (offset === 1 ? !names.add(cell.of(cursor, 0)) : lineCount > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
    },
    false,
  );
  const rowCount = offset === 1 ? names.count : lineCount;
  if (Math.max(rowCount, members.count) > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
  rowsAre ??= countedSide(source, rowCount, members.count);

  return (builder) => {
    const numbered =
      offset === 1 ? [] : rowsAre === 'pools' ? numberedIds('P', rowCount, 2) : numberedIds('S', rowCount, 3);
    let index = 0;
    forEachGridRow(
      table,
      rows[0].number,
      (cursor) => {
        const row = cursor.number;
        const [name, own] = [numbered[index++] ?? cursor.cell(0), membersOf(cursor)];
        if (name === '') return builder.faults.add('BLANK_NAME', 'the row has entries but no name.', { row });
        if (new Set(own).size < own.length) {
          const twice = own.toSorted().find((member, at, sorted) => member === sorted[at + 1]) ?? '';
          return builder.faults.add(
            'DUPLICATE_MEMBERSHIP',
            `the row lists ${quoted(twice)} twice. If this is a matrix, it may hold only 0 and 1.`,
            { row },
          );
        }
        const number = rowsAre === 'pools' ? builder.pool(name, row) : builder.specimen(name, row);
        for (const member of own) {
          if (rowsAre === 'pools') builder.add(builder.specimen(member, row), number);
          else builder.add(number, builder.pool(member, row));
        }
      },
      true,
    );
  };
}
