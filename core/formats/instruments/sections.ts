import type { PlateFormat } from '../../design/wells.ts';
import { formatCount } from '../../wording.ts';
import { refuse } from '../table/refusal.ts';
import { cellsOf, filledCells, hasMoreRows, type Row, type Sheet } from '../table/rows.ts';
import { findExportColumns, headsWells, type Columns } from './columns.ts';

export interface ExportRow extends Row {
  /** With the empty cells at its end. */
  width: number;
}

/** One table of wells and Ct values, with what the lines above it say. */
export interface ExportTable {
  /** Of its section, or else its sheet. */
  name: string;
  /** Of a text file. */
  separator?: string;
  columns: Columns;
  headingWidth: number;
  rows: ExportRow[];
  target?: string;
  dye?: string;
  plateFormat?: PlateFormat;
}

/** Far more than any plate gives: 1,536 wells with six dyes are under 10,000. */
const MAX_SIGNALS = 50_000;
/** With the fluorescence readings of each cycle. */
const MAX_ROWS = 40 * MAX_SIGNALS;

const SECTION = /^\[([^\]]+)\]$/;
const ROTOR_TITLE = /\b(Cycling [A-Z]\.(.+?)( \(.*\))?)$/;
const FILTER_TITLE = /(?:Selected|^Experiment:.*\s) ?Filter:\s*(.+?)(\s*\([\d\s-]+\))?$/i;
const BLOCK = /^[*#\s]*(block|plate) type\b.*?(384|96|48)/i;
const PREAMBLE =
  /^([*#\s]*(block|instrument) type\b|excel analysed data export|\[(sample setup|results|raw data|amplification data)\])/i;

function refuseManyWells(): never {
  refuse('TOO_MANY_WELLS', `the file holds more than the limit of ${formatCount(MAX_SIGNALS)} wells and targets.`);
}

export function refuseLongExport(sheet: Sheet): void {
  if (hasMoreRows(sheet, 0, MAX_ROWS)) refuseManyWells();
}

/** An export's results may lie thousands of rows down, but its first rows always give it away. */
export function mayBeExport({ head }: Sheet): boolean {
  return head.some(({ cells }) => PREAMBLE.test(cells[0]) || findExportColumns(cells) !== null);
}

/** Finds tables by their headings, wherever they stand; sections without Ct values are passed over. */
export function findExportTables(sheet: Sheet): ExportTable[] {
  refuseLongExport(sheet);
  const tables: ExportTable[] = [];
  const above: Omit<ExportTable, 'columns' | 'headingWidth' | 'rows'> = {
    name: sheet.name,
    separator: sheet.separator,
  };
  let open: ExportTable | null = null;
  let rowCount = 0;
  for (const cursor = sheet.open(); cursor.next();) {
    // Fluorescence readings are most of a file, and each starts with its well.
    if (!open && /^[A-P]?\d+$/.test(cursor.cell(0))) continue;
    const cells = cellsOf(cursor);
    const filled = filledCells(cells);
    const line = filled.length <= 3 ? filled.join(' ').slice(0, 500) : '';
    const [section, rotor, filter] = [SECTION, ROTOR_TITLE, FILTER_TITLE].map((title) => title.exec(line));
    const block = BLOCK.exec(line);
    if (block) above.plateFormat = Number(block[2]) as PlateFormat;
    if (section) above.name = section[1];
    if (rotor) Object.assign(above, { target: rotor[1], dye: rotor[2] });
    if (filter) above.dye = filter[1];
    if (section || rotor || filter) open = null;
    else if (headsWells(cells)) {
      const columns = findExportColumns(cells);
      open = columns && { ...above, columns, headingWidth: cursor.width, rows: [] };
      if (open) tables.push(open);
    } else if (filled.length > 0) open?.rows.push({ number: cursor.number, cells, width: cursor.width });
    if (open && ++rowCount > MAX_SIGNALS) refuseManyWells();
  }
  return tables;
}
