import type { Specimen } from '../design/design.ts';
import { parseWell, wellName } from '../design/wells.ts';
import { fileStem } from './file-names.ts';
import type { InputFile, ReadOptions, ReadResult } from './files.ts';
import { readRackScan, type RackScan } from './instruments/rack-scan.ts';
import { readWithinLimits } from './read-within-limits.ts';
import { openSpecimens, type Columns } from './specimen-layout.ts';
import { forEachRow, warnOfSkippedRows } from './table/data-rows.ts';
import { unifyDates } from './table/dates.ts';
import { columnsFor } from './table/headings.ts';
import { SpecimenRows, warnOfSuspectIdentifiers } from './table/identifier-cells.ts';
import { Faults, quoted, refuse } from './table/refusal.ts';
import { cellsOf, filledCells, type Row, type RowCursor } from './table/rows.ts';
import { confirmEncoding, warn, type Source } from './table/source.ts';
import type { Table } from './table/table.ts';
import { isPlaceholder, parseFraction } from './table/values.ts';

export interface SpecimenList {
  specimens: Specimen[];
  /** Each specimen's row in the file. */
  rows: number[];
}

function readScan(source: Source, scan: RackScan): SpecimenList {
  const tubes = readRackScan(source, scan).filter(({ barcode }) => barcode !== null);
  return {
    specimens: tubes.map(({ barcode, rack, well }) => ({
      id: barcode ?? '',
      prior: null,
      fields: {},
      position: { rack, well },
    })),
    rows: tubes.map(({ row }) => row),
  };
}

/** The other columns' headings, made distinct. */
function fieldNames({ headings }: Table, { id, prior }: Columns): [number, string][] {
  const used = new Set(['__proto__']);
  return headings.flatMap((heading, column) => {
    if (heading === '' || column === id || column === prior) return [];
    const name = used.has(heading) ? `${heading} (column ${column + 1})` : heading;
    used.add(name);
    return [[column, name]];
  });
}

function unifyDateFields(source: Source, specimens: readonly Specimen[], names: readonly string[]): void {
  for (const name of names) {
    const dates = unifyDates(
      name,
      specimens.map(({ fields }) => fields[name]),
    );
    if (dates === 'ambiguous') {
      warn(
        source,
        'AMBIGUOUS_DATE',
        `the dates under ${quoted(name)} could have the day or the month first, and were kept as written.`,
      );
    } else dates?.forEach((date, index) => (specimens[index].fields[name] = date));
  }
}

/** A list with a column of wells places its tubes, as a rack scan does, if each has a place of its own. */
function placeTubes({ source, headings }: Table, specimens: readonly Specimen[]): void {
  const [wellField, rackField] = (['well', 'rack'] as const).map((role) => headings[columnsFor(headings, [role])[0]]);
  if (wellField === undefined) return;
  const positions = specimens.flatMap(({ fields }) => {
    const well = parseWell(fields[wellField] ?? '');
    return well ? [{ rack: (rackField && fields[rackField]) || fileStem(source.fileName), well: wellName(well) }] : [];
  });
  if (new Set(positions.map(({ rack, well }) => `${well} ${rack}`)).size < specimens.length) return;
  specimens.forEach((specimen, index) => (specimen.position = positions[index]));
}

function readList(table: Table, columns: Columns): SpecimenList {
  const { source, heading, headings, sample } = table;
  const fields = fieldNames(table, columns);
  const priorColumn = columns.prior ?? Infinity;
  const inPercent =
    /%|percent/i.test(headings[priorColumn] ?? '') || /^[([]?%[)\]]?$/.test(sample[0]?.cells[priorColumn] ?? '');
  const unnamed: Row[] = [];
  const list: SpecimenList = { specimens: [], rows: [] };
  const faults = new Faults();
  const identifiers = new SpecimenRows(faults);

  const priorOf = (id: string, cursor: RowCursor): number | null => {
    const text = cursor.cell(priorColumn);
    if (text === '' || isPlaceholder(text)) return null;
    const prior = parseFraction(text, inPercent);
    if (prior !== null && prior > 0 && prior < 1) return prior;
    const cause = `the prior of ${id} is ${quoted(text)}. It must be a probability above 0 and below 1, such as 0.02 or 2%.`;
    faults.add('BAD_PRIOR', cause, { row: cursor.number, details: { specimen: id } });
    return null;
  };

  forEachRow(table, columns.id, (id, cursor) => {
    const row = cursor.number;
    if (!heading && !source.options.columns && cellsOf(cursor).length > (columns.prior ?? columns.id) + 1) {
      faults.add('EXTRA_CELLS', 'the row has more cells than those above it. Give the columns headings.', { row });
    } else if (id !== '') {
      const values = Object.fromEntries(fields.map(([column, name]) => [name, cursor.cell(column)]));
      identifiers.add(id, row);
      list.specimens.push({ id, prior: priorOf(id, cursor), fields: values });
      list.rows.push(row);
    } else if (filledCells(cellsOf(cursor)).length > 1 || cursor.cell(priorColumn) !== '') {
      faults.add('BLANK_SPECIMEN', 'the row has no specimen identifier.', { row });
    } else if (unnamed.length < 1000) unnamed.push({ number: row, cells: cellsOf(cursor) });
  });
  faults.refuseIfAny();
  // A template's unused rows hold only their number or position.
  if (unnamed.length > 0) warnOfSkippedRows(source, unnamed);
  unifyDateFields(
    source,
    list.specimens,
    fields.map(([, name]) => name),
  );
  placeTubes(table, list.specimens);
  warnOfSuspectIdentifiers(
    source,
    list.specimens.map(({ id }) => id),
  );
  return list;
}

/** A specimen list, with or without a heading, or a rack scan. */
export function readSpecimens(file: InputFile, options: ReadOptions = {}): ReadResult<SpecimenList> {
  return readWithinLimits(file, 'specimens', options, (source) => {
    const layout = openSpecimens(source);
    const list = 'scan' in layout ? readScan(source, layout.scan) : readList(layout.table, layout.columns);
    if (list.specimens.length === 0) refuse('NO_SPECIMENS', 'the file lists no specimens.');
    confirmEncoding(source, () => list.specimens.flatMap(({ id, fields }) => [id, ...Object.entries(fields).flat()]));
    return list;
  });
}
