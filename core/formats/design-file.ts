import type { Design } from '../design/design.ts';
import { DesignBuilder } from './designs/builder.ts';
import { gridRows } from './designs/grid.ts';
import { readList } from './designs/list.ts';
import { readLongDesign } from './designs/long.ts';
import { isMatrix, readMatrix } from './designs/matrix.ts';
import { withNamesFirst, withPlainIndices } from './designs/tidy-grid.ts';
import type { InputFile, ReadOptions, ReadResult } from './files.ts';
import { hasHeading, SPECIMEN_ROLES, type Role } from './table/headings.ts';
import { refuse } from './table/refusal.ts';
import type { Sheet } from './table/rows.ts';
import { chooseSheet, readSource, type Source } from './table/source.ts';
import { findColumn, openTable, refuseMissingColumn } from './table/table.ts';

export interface DesignFile {
  design: Design;
  /** The row that first names each specimen. */
  rows: Int32Array;
}

const POOL_ROLES: Role[] = ['pool', 'group', 'well'];

const headsMemberships = (cells: string[]): boolean =>
  hasHeading(cells, ...SPECIMEN_ROLES) && hasHeading(cells, ...POOL_ROLES);
const namesPools = ({ head }: Sheet): boolean =>
  head.some(({ cells }) => headsMemberships(cells) && hasHeading(cells, 'pool'));

/** A column for each of a specimen's pools: "Pool, Pool, Pool", or "Pool, Pool 2". */
const repeatsPool = (headings: readonly string[]): boolean =>
  headings.filter((heading) => hasHeading([heading], 'pool')).length > 2 ||
  (headings.some((heading) => /^pool$/i.test(heading)) &&
    headings.some((heading) => /^pool[\s_.#-]*\d+$/i.test(heading)));

function readGrid(source: Source, sheet: Sheet, builder: DesignBuilder): void {
  const rows = gridRows(sheet.head);
  if (isMatrix(rows)) return readMatrix(source, sheet, rows, builder);
  const list = withPlainIndices(sheet);
  readList(source, list, gridRows(list.head), builder);
}

/** Rows of specimen and pool, a matrix of 0 and 1, or a list for each pool or specimen. */
export function readDesign(file: InputFile, options: ReadOptions = {}): ReadResult<DesignFile> {
  return readSource(file, options, (source) => {
    const sheet = chooseSheet(source, namesPools, ({ head }) => isMatrix(gridRows(head)));
    const table = openTable(source, sheet, headsMemberships);
    const builder = new DesignBuilder();
    if (gridRows(sheet.head).length === 0) refuse('EMPTY_DESIGN', 'the file puts no specimen in any pool.');
    if (options.columns || (headsMemberships(table.headings) && !repeatsPool(table.headings))) {
      const specimen = findColumn(table, 'specimen', SPECIMEN_ROLES) ?? refuseMissingColumn(table, 'specimen');
      const pool = findColumn(table, 'pool', POOL_ROLES) ?? refuseMissingColumn(table, 'pool');
      readLongDesign(table, specimen, pool, builder);
    } else readGrid(source, withNamesFirst(sheet), builder);
    return builder.finish(source);
  });
}
