import { hasHeading, SPECIMEN_ROLES, type Role } from '../table/headings.ts';
import { refuse } from '../table/refusal.ts';
import type { Sheet } from '../table/rows.ts';
import { chooseSheet, type Source } from '../table/source.ts';
import { findColumn, openTable, refuseMissingColumn } from '../table/table.ts';
import type { FillDesign } from './builder.ts';
import { gridRows } from './grid.ts';
import { openList } from './list.ts';
import { openLongDesign } from './long.ts';
import { isMatrix, openMatrix } from './matrix.ts';
import { withNamesFirst, withPlainIndices } from './tidy-grid.ts';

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

function openGrid(source: Source, sheet: Sheet): FillDesign {
  const rows = gridRows(sheet.head);
  if (isMatrix(rows)) return openMatrix(source, sheet, rows);
  const list = withPlainIndices(sheet);
  return openList(source, list, gridRows(list.head));
}

/** Finds a design's layout, and refuses one that is past a limit. */
export function openDesign(source: Source): FillDesign {
  const sheet = chooseSheet(source, namesPools, ({ head }) => isMatrix(gridRows(head)));
  const table = openTable(source, sheet, headsMemberships);
  if (gridRows(sheet.head).length === 0) refuse('EMPTY_DESIGN', 'the file puts no specimen in any pool.');
  const isLong = source.options.columns || (headsMemberships(table.headings) && !repeatsPool(table.headings));
  if (!isLong) return openGrid(source, withNamesFirst(sheet));
  const specimen = findColumn(table, 'specimen', SPECIMEN_ROLES) ?? refuseMissingColumn(table, 'specimen');
  const pool = findColumn(table, 'pool', POOL_ROLES) ?? refuseMissingColumn(table, 'pool');
  return openLongDesign(table, specimen, pool);
}
