import { headingKey } from '../table/headings.ts';
import type { InstrumentFormat } from './signal.ts';

/** Likeliest first. Only whole names count, so that "Ct Mean" and "Ct Threshold" are never taken for a Ct. */
const NAMES = {
  well: 'wellposition position pos well wellid wellset wellname no',
  ct: 'ct cq crt cp crossingpoint thresholdcyclect thresholdcycle ctvalue cqvalue cpvalue ctdr ctdrn cqdr cqdrn cqr cqrn cqδr cqδrn',
  sample: 'samplename sample sampleid name wellname identifier description',
  target: 'targetname target detectorname detector genename gene assay',
  dye: 'reporter fluor fluorophore dye dyes analysisname',
  task: 'task content sampletype welltype type',
  omit: 'omit omitted excluded exclude',
  include: 'include included inc',
  plate: 'plate plateid platename platebarcode experimentname',
  colour: 'color colour',
  noSignal: 'nosignal',
};
const CALL_NAMES = 'ampstatus call editedcall status statuscodes ctcomment failure'.split(' ');
/** What a spreadsheet makes of the Cyrillic т in "Cт" when it saves or opens the file in a Western code page. */
const GARBLED_CT = /^C(\?\??|_|Ñ‚|—Ç)$/;

export interface Columns extends Partial<Record<keyof typeof NAMES, number>> {
  well: number;
  ct: number;
  calls: number[];
  headings: string[];
  format: InstrumentFormat;
}

const WELL_NAMES = NAMES.well.split(' ');
/** RDES follows its headings with a column for each cycle. */
const MOST_COLUMNS = 200;

/** Whether a row heads some table of wells, with or without Ct values. */
export function headsWells(cells: readonly string[]): boolean {
  const keys = cells.slice(0, MOST_COLUMNS).map((cell) => (/^[wpn]/i.test(cell) ? headingKey(cell) : ''));
  // "No" and "Pos" are also values, but of a row that has numbers.
  if (keys.some((key) => key.length > 3 && WELL_NAMES.includes(key)))
    return !cells.some((cell) => /^[A-P]\d+$/.test(cell));
  return (keys.includes('pos') || keys.includes('no')) && !cells.some((cell) => /^[A-Z]?\d+$/.test(cell));
}

function formatOf(keys: readonly string[]): InstrumentFormat {
  const has = (...names: string[]): boolean => names.some((name) => keys.includes(name));
  if (has('no') && has('name') && has('type', 'repct', 'ctcomment') && !has('well', 'wellposition'))
    return 'qiagen-rotor-gene';
  if (has('targettype') && has('sampletype')) return 'rdes';
  if (has('fluor', 'content')) return 'bio-rad-cfx';
  if (has('pos', 'position') && has('cp', 'crossingpoint', 'genename')) return 'roche-lightcycler';
  return has('wellposition', 'task', 'reporter', 'omit', 'ampstatus', 'detector', 'targetname', 'crt')
    ? 'applied-biosystems'
    : 'qpcr-table';
}

/** Null unless the row heads an instrument's table of wells and Ct values. */
export function findExportColumns(cells: readonly string[]): Columns | null {
  if (!headsWells(cells)) return null;
  const headings = cells.slice(0, MOST_COLUMNS);
  const keys = headings.map((heading) => (GARBLED_CT.test(heading) ? 'ct' : headingKey(heading)));
  const found: Partial<Record<keyof typeof NAMES, number>> = Object.fromEntries(
    Object.entries(NAMES).map(([role, names]) => [
      role,
      names
        .split(' ')
        .map((name) => keys.indexOf(name))
        .find((column) => column >= 0),
    ]),
  );
  const { well, ct } = found;
  const format = formatOf(keys);
  if (well === undefined || ct === undefined) return null;
  // "No." also numbers the rows of a table that a person has made.
  if (keys[well] === 'no' && format !== 'qiagen-rotor-gene') return null;
  const calls = keys.flatMap((key, column) => (CALL_NAMES.includes(key) ? column : []));
  // "Well Name" is the sample's name only beside another column of wells.
  const sample = found.sample === well ? undefined : found.sample;
  // Beside a column of dyes, "Assay" may be the kit, which would join them all into one target.
  const isKit = found.dye !== undefined && keys[found.target ?? Infinity] === 'assay';
  return { ...found, sample, target: isKit ? undefined : found.target, well, ct, calls, headings, format };
}
