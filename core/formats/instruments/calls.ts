/** What a row of an export says of its curve, apart from the Ct. */
import { quoted } from '../table/refusal.ts';
import type { CtCell } from '../table/values.ts';
import type { ExportRow, ExportTable } from './sections.ts';
import { unpadWell, type Call } from './signal.ts';

const CALL_WORDS: [Call['kind'], RegExp][] = [
  ['doubtful', /^\?|^failure$|inconclusive|invalid|uncertain\b|equivocal|indeterminate|multi ?ct/i],
  ['negative', /^(no[ _]?amp|(pdc|\(-\) ?)?negative|absence|absent|not detected|neg \(.*\))$/i],
  ['positive', /^(amp|(pdc|\(\+\) ?)?positive|presence|present|detected)$/i],
];
/** A presence/absence run's verdict on the well's internal control. It says nothing of this curve. */
const CONTROL_FAILED = /^(ipc failed|unconfirmed)$/i;
/** A LightCycler 480 draws a negative in green, a positive in red and an uncertain one in blue. */
export const NEGATIVE_COLOUR = '65280';
const OTHER_COLOURS = ['255', '16711680'];

export function callsOf({ columns }: ExportTable, { cells }: ExportRow): Call[] {
  return columns.calls.flatMap((column) => {
    const [heading, text = ''] = [columns.headings[column], cells[column]];
    // A LightCycler 96 writes the same dash for a negative and for a well that it did not analyse.
    const isUncalled = columns.format === 'roche-lightcycler' && /^call$/i.test(heading) && /^n\/a$/i.test(text);
    const kind = isUncalled ? 'doubtful' : CALL_WORDS.find(([, words]) => words.test(text))?.[0];
    return kind ? { kind, says: `${heading} is ${quoted(text)}` } : [];
  });
}

/** Why a well cannot clear its pool, though its curve is as the Ct says. */
export function noteOf({ columns }: ExportTable, { cells }: ExportRow, value: CtCell): string | undefined {
  const failure = columns.calls.map((column) => cells[column] ?? '').find((text) => CONTROL_FAILED.test(text));
  if (failure) return `the instrument's call is ${quoted(failure)}`;
  const isDark = value.kind !== 'number' && /^(y|true)$/i.test(cells[columns.noSignal ?? Infinity] ?? '');
  return isDark ? 'the instrument saw no signal at all (NOSIGNAL), so the well may be empty' : undefined;
}

/** Gives the signs that what stands in a row's Ct column is not the instrument's value. */
export function damageFinder(table: ExportTable): (row: ExportRow, value: CtCell) => Call[] {
  const { columns, rows, separator, headingWidth } = table;
  const colourOf = ({ cells }: ExportRow): string => cells[columns.colour ?? Infinity] ?? '';
  const coloursAreCalls =
    columns.format === 'roche-lightcycler' &&
    rows.some((row) => colourOf(row) === NEGATIVE_COLOUR) &&
    rows.every((row) => colourOf(row) !== NEGATIVE_COLOUR || !row.cells[columns.ct]);
  // Some exports give every row more cells than the heading.
  const usualWidth = rows
    .filter(({ cells, width }) => width >= headingWidth && unpadWell(cells[columns.well] ?? '') !== null)
    .reduce((least, { width }) => Math.min(least, width), Infinity);
  const isShifted = ({ cells, width }: ExportRow): boolean => {
    if (separator === undefined || separator === '\t' || width <= headingWidth) return false;
    return (
      width > usualWidth || (separator === ',' && /^\d+,\d+$/.test(cells.slice(columns.ct, columns.ct + 2).join()))
    );
  };
  const damageOf = (row: ExportRow, value: CtCell): string | null => {
    if (isShifted(row)) return 'its row has more cells than the heading';
    if (value.kind !== 'blank') return null;
    if (separator !== undefined && row.width < Math.min(columns.ct + 2, columns.headings.length))
      return 'its row is cut short';
    return coloursAreCalls && OTHER_COLOURS.includes(colourOf(row)) ? 'its colour is not that of a negative' : null;
  };
  return (row, value) => {
    const says = damageOf(row, value);
    return says === null ? [] : [{ kind: 'doubtful', says }];
  };
}
