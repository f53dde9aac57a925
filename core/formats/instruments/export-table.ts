import type { PlateFormat } from '../../design/wells.ts';
import { headingKey } from '../table/headings.ts';
import { Faults, quoted } from '../table/refusal.ts';
import type { Source } from '../table/source.ts';
import { CT_ADVICE, isPlaceholder, parseCt, type CtCell } from '../table/values.ts';
import { callsOf, damageFinder, NEGATIVE_COLOUR, noteOf } from './calls.ts';
import type { ExportTable } from './sections.ts';
import { judgeCurve, OMITTED, roleOfWord, slotOf, type PlateSignals, type Signal } from './signal.ts';
import { wellNamer } from './well-numbers.ts';

const YES = /^(true|yes|y|1|x|checked|wahr|vrai|verdadero)$/i;
const NO = /^(false|no|n|0|falsch|faux|falso)$/i;

/** For Roche and Qiagen an empty Ct is no amplification, as it is in a CFX workbook; for the others it is no result. */
function blankIsNegative({ columns, rows }: ExportTable): boolean {
  if (columns.format === 'bio-rad-cfx') return !rows.some(({ cells }) => /^\p{L}/u.test(cells[columns.ct] ?? ''));
  return columns.format === 'roche-lightcycler' || columns.format === 'qiagen-rotor-gene';
}

export interface TableSignals {
  runs: PlateSignals[];
  /** Whether any well has a number or a word, and not just a gap that an analysis never run would leave too. */
  isAnalysed: boolean;
}

/** A well that repeats for the same target starts another plate. */
export function readExportTable(source: Source, table: ExportTable, planned?: PlateFormat): TableSignals {
  const { columns, rows } = table;
  const [nameWell, blankCounts] = [wellNamer(source, table, planned), blankIsNegative(table)];
  const findDamage = damageFinder(table);
  const placeholderCounts =
    ['bio-rad-cfx', 'roche-lightcycler'].includes(columns.format) || source.options.missingCt === 'negative';
  const faults = new Faults();
  const runs: PlateSignals[] = [];
  let slots = new Set<string>();
  let isAnalysed = false;

  for (const line of rows) {
    const { number: row, cells } = line;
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
    const calls = callsOf(table, line);
    if (value.kind === 'blank' && !blankCounts && !calls.some(({ kind }) => kind === 'positive')) continue;
    isAnalysed ||= value.kind !== 'blank' || calls.length > 0 || cell(columns.colour) === NEGATIVE_COLOUR;
    if (value.kind === 'placeholder' && !placeholderCounts && calls.length === 0)
      calls.push({ kind: 'doubtful', says: `the cell holds ${quoted(cell(columns.ct))}` });
    calls.push(...findDamage(line, value));

    const dye = cell(columns.dye) || table.dye;
    const named = isPlaceholder(cell(columns.target)) ? '' : cell(columns.target);
    const signal: Signal = {
      well,
      sample: cell(columns.sample),
      target: named || table.target || (columns.format === 'roche-lightcycler' ? '' : cell(columns.dye)),
      dye,
      note: noteOf(table, line, value),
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
