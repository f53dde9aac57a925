import { wellAt, wellName, type PlateFormat } from '../../design/wells.ts';
import { warn, type Source } from '../table/source.ts';
import { parseCt } from '../table/values.ts';
import type { ExportTable } from './sections.ts';
import { unpadWell } from './signal.ts';

interface NumberedWell {
  number: number;
  sample: string;
}

function nameOfNumber(number: number, format: PlateFormat): string | null {
  return number >= 1 && number <= format ? wellName(wellAt(number - 1, format)) : null;
}

/** A 7900HT does not state its block, but it calls an unnamed sample after its well: "B1" is 13 or 25. */
function provenFormat(wells: readonly NumberedWell[]): PlateFormat | undefined {
  if (wells.some(({ number }) => number > 96)) return 384;
  const named = wells.filter(({ sample }) => /^[A-H][1-9]\d?$/.test(sample));
  const fitting = ([96, 384] as const).filter((format) =>
    named.every(({ number, sample }) => nameOfNumber(number, format) === sample),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/**
 * Applied Biosystems numbers wells along the rows; a rotor's numbers are its tubes' names. Where the file does not show
 * the size of its plate, the `planned` one is the best guess.
 */
export function wellNamer(source: Source, table: ExportTable, planned?: PlateFormat): (text: string) => string | null {
  const { columns, rows, plateFormat } = table;
  const measured = rows.filter(({ cells }) => !['blank', 'unreadable'].includes(parseCt(cells[columns.ct] ?? '').kind));
  const wells = rows
    .map(({ cells }) => ({ number: Number(cells[columns.well]), sample: cells[columns.sample ?? Infinity] ?? '' }))
    .filter(({ number }) => Number.isInteger(number) && number >= 1);
  const isPlate = columns.format === 'applied-biosystems' || plateFormat !== undefined;
  if (!isPlate || wells.length <= measured.length / 2) return unpadWell;
  const known = plateFormat ?? provenFormat(wells);
  const format = known ?? planned ?? 96;
  if (!known) warn(source, 'PLATE_ASSUMED', `its numbered wells were taken to run along the rows of ${format} wells.`);
  return (text) => (/^\d+$/.test(text) ? nameOfNumber(Number(text), format) : unpadWell(text));
}
