import { wellAt, wellName } from '../../design/wells.ts';
import { headingKey } from '../table/headings.ts';
import { Faults, quoted } from '../table/refusal.ts';
import { warn, type Source } from '../table/source.ts';
import { CT_ADVICE, isPlaceholder, parseCt, type CtCell } from '../table/values.ts';
import type { Columns } from './columns.ts';
import type { ExportTable } from './sections.ts';
import {
  judgeCurve,
  OMITTED,
  roleOfWord,
  slotOf,
  unpadWell,
  type Call,
  type PlateSignals,
  type Signal,
} from './signal.ts';

const CALL_WORDS: [Call['kind'], RegExp][] = [
  ['doubtful', /^\?|inconclusive|invalid|uncertain\b|equivocal|indeterminate|multi ?ct/i],
  ['negative', /^(no[ _]?amp|(pdc)?negative|absence|absent|not detected|neg \(.*\))$/i],
  ['positive', /^(amp|(pdc)?positive|presence|present|detected)$/i],
];
/** A presence/absence run's verdict on the well's internal control. It says nothing of this curve. */
const CONTROL_FAILED = /^(ipc failed|unconfirmed)$/i;
const YES = /^(true|yes|y|1|x|wahr|vrai|verdadero)$/i;
const NO = /^(false|no|n|0|falsch|faux|falso)$/i;
/** The green in which a LightCycler 480 draws a negative. */
const NEGATIVE_COLOUR = '65280';

function callsOf({ calls, headings }: Columns, cells: readonly string[]): Call[] {
  return calls.flatMap((column) => {
    const text = cells[column] ?? '';
    const kind = CALL_WORDS.find(([, words]) => words.test(text))?.[0];
    return kind ? { kind, says: `${headings[column]} is ${quoted(text)}` } : [];
  });
}

/** Applied Biosystems numbers wells along the rows; a rotor's numbers are its tubes' names. */
function wellNamer(source: Source, { columns, rows, plateFormat }: ExportTable): (text: string) => string | null {
  const numbers = rows.map(({ cells }) => Number(cells[columns.well])).filter((number) => number >= 1);
  const isPlate = columns.format === 'applied-biosystems' || plateFormat !== undefined;
  if (!isPlate || numbers.length < rows.length / 2) return unpadWell;
  const format = plateFormat ?? (numbers.some((number) => number > 96) ? 384 : 96);
  if (!plateFormat)
    warn(source, 'PLATE_ASSUMED', `its numbered wells were taken to run along the rows of ${format} wells.`);
  return (text) => {
    if (!/^\d+$/.test(text)) return unpadWell(text);
    return Number(text) >= 1 && Number(text) <= format ? wellName(wellAt(Number(text) - 1, format)) : null;
  };
}

/** For Roche and Qiagen an empty Ct is no amplification, as it is in a CFX workbook; for the others it is no result. */
function blankIsNegative({ columns, rows }: ExportTable): boolean {
  if (columns.format === 'bio-rad-cfx') return !rows.some(({ cells }) => /^n/i.test(cells[columns.ct] ?? ''));
  return columns.format === 'roche-lightcycler' || columns.format === 'qiagen-rotor-gene';
}

export interface TableSignals {
  runs: PlateSignals[];
  /** Whether any well has a number or a word, and not just a gap that an analysis never run would leave too. */
  isAnalysed: boolean;
}

/** A well that repeats for the same target starts another plate. */
export function readExportTable(source: Source, table: ExportTable): TableSignals {
  const { columns, rows } = table;
  const [nameWell, blankCounts] = [wellNamer(source, table), blankIsNegative(table)];
  const placeholderCounts =
    ['bio-rad-cfx', 'roche-lightcycler'].includes(columns.format) || source.options.missingCt === 'negative';
  const faults = new Faults();
  const runs: PlateSignals[] = [];
  let slots = new Set<string>();
  let isAnalysed = false;

  for (const { number: row, cells, width } of rows) {
    const cell = (column: number = Infinity): string => cells[column] ?? '';
    const [well, value]: [string | null, CtCell] = [nameWell(cell(columns.well)), parseCt(cell(columns.ct))];
    if (well === null) {
      // Footers stand in the column of wells too, but have no Ct.
      if (value.kind !== 'blank' && value.kind !== 'unreadable' && (cells.length > 2 || columns.headings.length < 3))
        faults.add('BAD_WELL', `${quoted(cell(columns.well))} is not a well, such as A1.`, { row });
      continue;
    }
    if (value.kind === 'unreadable') {
      faults.add('BAD_CT', `the Ct of well ${well} is ${quoted(cell(columns.ct))}. ${CT_ADVICE}`, { row });
      continue;
    }
    const calls = callsOf(columns, cells);
    if (value.kind === 'blank' && !blankCounts && !calls.some(({ kind }) => kind === 'positive')) continue;
    isAnalysed ||= value.kind !== 'blank' || calls.length > 0 || cell(columns.colour) === NEGATIVE_COLOUR;
    if (value.kind === 'placeholder' && !placeholderCounts && calls.length === 0)
      calls.push({ kind: 'doubtful', says: `the cell holds ${quoted(cell(columns.ct))}` });
    if (value.kind === 'blank' && table.isText && width < Math.min(columns.ct + 2, columns.headings.length))
      calls.push({ kind: 'doubtful', says: 'its row is cut short' });

    const dye = cell(columns.dye) || table.dye;
    const named = isPlaceholder(cell(columns.target)) ? '' : cell(columns.target);
    const failure = columns.calls.map((column) => cell(column)).find((text) => CONTROL_FAILED.test(text));
    const signal: Signal = {
      well,
      sample: cell(columns.sample),
      target: named || table.target || (columns.format === 'roche-lightcycler' ? '' : cell(columns.dye)),
      dye,
      note: failure && `the instrument's call is ${quoted(failure)}`,
      ...judgeCurve(value.kind === 'number' ? value.ct : null, calls),
      ...((YES.test(cell(columns.omit)) || NO.test(cell(columns.include))) && OMITTED),
      role: roleOfWord(cell(columns.task)),
      isInternalControl: /^((blocked)?ipc|internalpositivecontrol)$/.test(headingKey(cell(columns.task))),
      row,
    };
    const name = cell(columns.plate) || table.name;
    if (runs.at(-1)?.name !== name || slots.has(slotOf(signal))) {
      runs.push({ name, signals: [] });
      slots = new Set();
    }
    slots.add(slotOf(signal));
    runs.at(-1)?.signals.push(signal);
  }
  faults.refuseIfAny();
  return { runs, isAnalysed };
}
