import type { PlateFormat } from '../../design/wells.ts';
import { refuse } from '../table/refusal.ts';
import type { Source } from '../table/source.ts';
import { readExportTable, type TableSignals } from './export-table.ts';
import { readRdml } from './rdml.ts';
import { findExportTables, mayBeExport, type ExportTable } from './sections.ts';
import { mergePlates, type InstrumentExport, type InstrumentFormat } from './signal.ts';

/** Applied Biosystems repeats its Ct values in further sheets and sections, which are not further wells. */
const MAIN_TABLE = /^(results?|primary.?results?|well results?)$/i;
const MOST_RUNS = 1000;

function chooseTables(source: Source): ExportTable[] {
  const tables = source.sheets.filter(mayBeExport).flatMap(findExportTables);
  const main = tables.filter(({ name }) => MAIN_TABLE.test(name));
  if (main.length > 0 && !tables.some(({ name }) => name === source.options.sheet)) return main;
  const chosen = tables.filter(({ name }) => name === source.options.sheet);
  return chosen.length > 0 ? chosen : tables;
}

function gather(source: Source, format: InstrumentFormat, parts: TableSignals[]): InstrumentExport {
  const runs = parts.flatMap((part) => part.runs).filter(({ signals }) => signals.length > 0);
  if (runs.length === 0 || (!parts.some((part) => part.isAnalysed) && source.options.missingCt !== 'negative')) {
    const cause =
      "the file holds no results: no well has a Ct. Analyse the run in the instrument's software, and export it again.";
    const choices = [
      { label: 'The run was analysed, and nothing amplified', options: { missingCt: 'negative' as const } },
    ];
    refuse('NO_RESULTS', cause, runs.length > 0 ? { choices } : {});
  }
  if (runs.length > MOST_RUNS) refuse('TOO_MANY_WELLS', `the file holds more than the limit of ${MOST_RUNS} plates.`);
  const plates = mergePlates(runs);
  const isDistinct = new Set(['', ...plates.map(({ name }) => name)]).size > plates.length;
  return {
    format,
    plates: isDistinct ? plates : plates.map((plate, index) => ({ ...plate, name: `Plate ${index + 1}` })),
  };
}

export function isExport({ rdml, sheets }: Source): boolean {
  return rdml !== undefined || sheets.some(mayBeExport);
}

/** A qPCR instrument's export, whose make is recognised from its content. */
export function readExport(source: Source, planned?: PlateFormat): InstrumentExport {
  if (source.rdml) return gather(source, 'rdml', [readRdml(source.rdml)]);
  const tables = chooseTables(source);
  if (tables.length === 0) {
    const cause =
      'the file holds no results: it has no table of wells with a column Ct, Cq, Cp or CRT. Export the results of the run.';
    refuse('NO_RESULTS', cause);
  }
  return gather(
    source,
    tables[0].columns.format,
    tables.map((table) => readExportTable(source, table, planned)),
  );
}
