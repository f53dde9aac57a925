/** Further columns of a table of memberships that change what a row means. */
import { listNames } from '../../wording.ts';
import { forEachRow } from '../table/data-rows.ts';
import { columnsFor, headingKey, roleOfHeading } from '../table/headings.ts';
import { quoted, refuse } from '../table/refusal.ts';
import { warn } from '../table/source.ts';
import type { Table } from '../table/table.ts';
import { markOf } from './matrix.ts';

const MEMBER_HEADING = /^((is)?member(ship)?|value|inpool|included?|present)$/;

/** A matrix that was unstacked into rows keeps its zeros, in a column of their own. */
export function findMarkColumn({ headings, sample }: Table): number | undefined {
  const column = headings.findIndex((heading) => MEMBER_HEADING.test(headingKey(heading)));
  const marks = sample.map(({ cells }) => cells[column] ?? '');
  return marks.some((mark) => mark !== '') && marks.every((mark) => markOf(mark) !== null) ? column : undefined;
}

/** A name that is used again on another plate would join two pools into one. */
export function checkPoolsAcrossPlates(table: Table, poolColumn: number): void {
  const { source, headings } = table;
  const [plateColumn] = columnsFor(headings, ['rack']);
  const areWells = roleOfHeading(headings[poolColumn] ?? '') === 'well';
  // The specimens of one pool often come from several racks.
  if (plateColumn === undefined || !(areWells || /^plate/i.test(headings[plateColumn]))) return;
  const plates = new Map<string, string>();
  const spread = new Set<string>();
  forEachRow(
    table,
    poolColumn,
    (pool, cursor) => {
      const plate = cursor.cell(plateColumn);
      if (pool === '' || plate === '') return;
      const first = plates.get(pool) ?? plate;
      plates.set(pool, first);
      if (first === plate) return;
      spread.add(pool);
      if (!areWells) return;
      const cause = `well ${quoted(pool)} is on the plates ${quoted(first)} and ${quoted(plate)}. Add a column "pool" that gives each pool a name of its own.`;
      refuse('DUPLICATE_POOL', cause, { row: cursor.number });
    },
    { quiet: true, ragged: true },
  );
  if (spread.size > 0) {
    const names = listNames([...spread], 5);
    warn(source, 'POOL_ON_SEVERAL_PLATES', `each taken as one pool, though its rows name several plates: ${names}.`);
  }
}
