/** What a matrix and a list share: rows of equal standing, perhaps under a title and a heading. */
import { scanRows } from '../table/data-rows.ts';
import { roleOfHeading } from '../table/headings.ts';
import { isRemark } from '../table/remarks.ts';
import { filledCells, shapeOf, type Row, type RowCursor } from '../table/rows.ts';
import type { Table } from '../table/table.ts';

/** The first rows, without the title and the details of an export above them, and without totals and notes. */
export function gridRows(head: readonly Row[]): Row[] {
  const rows = head.filter(({ cells }) => !isRemark(cells));
  const shapes = rows.map(({ cells }) => shapeOf(cells[0].slice(0, 200)));
  const widest = Math.max(...rows.map(({ cells }) => cells.length));
  const start = rows.findIndex(({ cells, number }, index) => {
    if (shapes.lastIndexOf(shapes[index]) > index || !/\p{L}/u.test(cells[0])) return true;
    const filled = filledCells(cells);
    if (filled.length > 2) return true;
    const standsApart = rows.slice(index + 1, index + 10).some((row, offset) => row.number > number + offset + 1);
    if (filled.length === 1)
      return !/[\s:]/.test(filled[0]) && !standsApart && roleOfHeading(filled[0]) === null && widest < 3;
    const spansHeading = !/\d/.test(cells.join('')) && rows[index + 1]?.cells[0] === '';
    return !spansHeading && !cells[0].endsWith(':') && !(standsApart && widest > 2);
  });
  return rows.slice(Math.max(start, 0));
}

/** Visits the rows from the one numbered `first` on. */
export function forEachGridRow(table: Table, first: number, visit: (cursor: RowCursor) => void, quiet: boolean): void {
  scanRows(table, 0, (_, cursor) => void (cursor.number >= first && visit(cursor)), { ragged: true, quiet });
}
