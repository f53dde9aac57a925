import { indexPools, poolKey } from '../design/design.ts';
import type { RunReading } from '../run/run.ts';
import type { InputFile, ReadOptions, ReadResult } from './files.ts';
import type { OutcomeContext } from './outcomes/context.ts';
import { hasHeading } from './table/headings.ts';
import { Faults, quoted } from './table/refusal.ts';
import { chooseSheet, readSource } from './table/source.ts';
import { findColumn, forEachRow, openTable, refuseMissingColumn } from './table/table.ts';
import { parseCt, parseOutcome } from './table/values.ts';

const headsResults = (cells: string[]): boolean => hasHeading(cells, 'result', 'ct');

/** The pools' outcomes, from a table. */
export function readOutcomes(
  file: InputFile,
  { design, assay, pathogen = assay.pathogens[0].name }: OutcomeContext,
  options: ReadOptions = {},
): ReadResult<{ readings: RunReading[] }> {
  return readSource(file, options, (source) => {
    const sheet = chooseSheet(source, ({ head }) => head.some(({ cells }) => headsResults(cells)));
    const table = openTable(source, sheet, headsResults);
    const poolColumn = findColumn(table, 'pool', ['pool', 'group', 'label']) ?? refuseMissingColumn(table, 'pool');
    const [resultColumn, ctColumn] = [findColumn(table, 'result'), findColumn(table, 'ct')];
    if (resultColumn === undefined && ctColumn === undefined) refuseMissingColumn(table, 'result');
    const pools = indexPools(design.poolIds);
    const faults = new Faults();
    const readings: RunReading[] = [];
    forEachRow(table, poolColumn, (id, cursor) => {
      const row = cursor.number;
      const pool = pools.get(poolKey(id));
      if (pool === undefined) return faults.add('UNKNOWN_POOL', `pool ${quoted(id)} is not in the design.`, { row });
      const cell = parseCt(cursor.cell(ctColumn ?? Infinity));
      const ct = cell.kind === 'number' ? cell.ct : null;
      const ofCt = ct !== null && ct < assay.wellRules.ctCutoff ? 'positive' : 'negative';
      const unnamed = ct !== null || cell.kind === 'none' ? ofCt : cell.kind === 'blank' ? 'unread' : null;
      const outcome = resultColumn === undefined ? unnamed : parseOutcome(cursor.cell(resultColumn));
      if (outcome === null) faults.add('BAD_RESULT', `the result of pool ${id} cannot be read.`, { row });
      else if (outcome !== 'unread') readings.push({ pathogen, pool, outcome, ct });
    });
    faults.refuseIfAny();
    return { readings };
  });
}
