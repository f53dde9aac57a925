import { headingKey } from './headings.ts';
import { dateOfSerial } from './workbook.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const DATE_HEADING = /date|datum|fecha|dob|birth|collected|received|sampled|drawn/;
const TIME = /[ T,]+(\d\d?:\d\d.*)$/;

type Order = 'day-first' | 'month-first';

function isoDate(year: string, month: number, day: string): string | null {
  const date = new Date(Date.UTC(Number(year), month - 1, Number(day)));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === Number(day) ? date.toISOString().slice(0, 10) : null;
}

function parseDay(text: string, order: Order): string | null {
  const monthOf = (name: string): number => MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
  let parts = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text);
  if (parts) return isoDate(parts[1], Number(parts[2]), parts[3]);
  if ((parts = /^(\d\d?)\.?[- /]([a-z]{3,9})\.?[- /,]+(\d{4})$/i.exec(text)))
    return isoDate(parts[3], monthOf(parts[2]), parts[1]);
  if ((parts = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i.exec(text)))
    return isoDate(parts[3], monthOf(parts[1]), parts[2]);
  if (!(parts = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/.exec(text))) return null;
  // Nobody who writes dots puts the month first.
  const [day, month] = order === 'day-first' || parts[2] === '.' ? [parts[1], parts[3]] : [parts[3], parts[1]];
  return isoDate(parts[4], Number(month), day);
}

/** The whole column in one order, or null if a cell is no date in it. */
function parseColumn(cells: readonly string[], order: Order, takesSerials: boolean): string[] | null {
  const known = new Map([['', '']]);
  for (const cell of cells) {
    if (known.has(cell)) continue;
    if (cell.length > 60) return null;
    const time = TIME.exec(cell);
    const isSerial = takesSerials && /^[1-6]\d{4}(\.\d+)?$/.test(cell);
    const day = isSerial ? dateOfSerial(Number(cell)) : parseDay(cell.slice(0, time?.index), order);
    if (day === null) return null;
    known.set(cell, cell.startsWith(day) ? cell : `${day}${time ? ` ${time[1]}` : ''}`);
  }
  return cells.map((cell) => known.get(cell) ?? cell);
}

/** A column of dates as 2024-01-31. `ambiguous` if 01/02/2024 could be either day; null if it holds other things. */
export function unifyDates(heading: string, cells: readonly string[]): string[] | 'ambiguous' | null {
  const takesSerials = DATE_HEADING.test(headingKey(heading));
  const dayFirst = parseColumn(cells, 'day-first', takesSerials);
  const monthFirst = parseColumn(cells, 'month-first', takesSerials);
  if (dayFirst && monthFirst && dayFirst.some((date, row) => date !== monthFirst[row])) return 'ambiguous';
  return dayFirst ?? monthFirst;
}
