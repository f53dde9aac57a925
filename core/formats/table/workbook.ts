import { read, SSF, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { refuse } from './refusal.ts';
import { cleanCell, sheetOfRows, type Row, type Sheet } from './rows.ts';
import { isSheet, MAX_CELLS, refuseLargeWorkbook, unpackSheets } from './workbook-size.ts';
import { orDamaged, type ZipMember } from './zip.ts';

/** An instrument's fluorescence readings: most of its workbook, and never needed. */
const CURVE_SHEET = /^(amplification data|multicomponent( data)?|raw data|melt curve raw( data)?)$/i;
const TWO_DIGITS = new Intl.NumberFormat('en-US', { minimumIntegerDigits: 2 });

/** A spreadsheet's day number as "2024-01-31", with the time if it has one. */
export function dateOfSerial(serial: number, date1904: boolean = false): string {
  const parts = SSF.parse_date_code(serial, { date1904 });
  if (!parts) return String(serial);
  const [month, day, hour, minute] = [parts.m, parts.d, parts.H, parts.M].map((part) => TWO_DIGITS.format(part));
  if (serial < 1) return `${hour}:${minute}`;
  return `${parts.y}-${month}-${day}${Number.isInteger(serial) ? '' : ` ${hour}:${minute}`}`;
}

function numberText(value: number, format: string, date1904: boolean): string {
  if (format !== 'General') {
    if (SSF.is_date(format)) return dateOfSerial(value, date1904);
    if (format.endsWith('%')) return `${Number((value * 100).toPrecision(15))}%`;
    // A format such as 000000 or "S"000 is how a spreadsheet shows an identifier's leading zeros.
    if (Number.isInteger(value) && /^("[^"]*"|\\.)*0[0\\ -]*0$/.test(format)) return SSF.format(format, value);
  }
  // Past 15 digits a spreadsheet has rounded the number, and it must not pass for an identifier.
  return Math.abs(value) >= 1e15 ? value.toExponential().toUpperCase() : String(value);
}

function cellText(cell: CellObject | undefined, date1904: boolean): string {
  if (cell?.t === 'e') return '#VALUE!';
  if (cell?.v === undefined || cell.v === null) return '';
  if (typeof cell.v === 'number') return numberText(cell.v, String(cell.z ?? 'General'), date1904);
  return cleanCell(cell.v instanceof Date ? cell.v.toISOString() : String(cell.v));
}

function rowsOf(sheet: WorkSheet, date1904: boolean): Row[] {
  const data: (CellObject[] | undefined)[] = sheet['!data'] ?? [];
  let cellCount = 0;
  const count = (cells: number): void => {
    if ((cellCount += cells) > 4 * MAX_CELLS) refuseLargeWorkbook();
  };
  // A cell merged downwards, such as a pool beside its members, belongs to each of its rows.
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    const cell = data[first.r]?.[first.c];
    count(Math.abs(last.r - first.r));
    for (let row = first.r + 1; cell && first.c === last.c && row <= last.r; row++) {
      const cells = data[row];
      if (cells) cells[first.c] = cell;
    }
  }
  return Object.keys(data).flatMap((key) => {
    const stored = data[Number(key)] ?? [];
    count(stored.length);
    const cells = Array.from(stored, (cell) => cellText(cell, date1904));
    return cells.some((cell) => cell !== '') ? [{ number: Number(key) + 1, cells }] : [];
  });
}

function parse(data: Uint8Array | string): WorkBook {
  const type = typeof data === 'string' ? 'string' : 'array';
  try {
    const names = type === 'array' ? read(data, { type, bookSheets: true }).SheetNames : [];
    const wanted = names.filter((name) => !CURVE_SHEET.test(name));
    const sheets = names.some((name) => /result/i.test(name)) ? wanted : undefined;
    const lean = { cellText: false, cellHTML: false, cellFormula: false };
    return read(data, { type, sheets, dense: true, raw: true, cellNF: true, ...lean });
  } catch (error) {
    if (/password|encrypt/i.test(String(error))) {
      refuse('UNREADABLE_FILE', 'the workbook has a password. Save a copy without one.');
    }
    throw error;
  }
}

/** The visible sheets of an xls file, or of the HTML or XML that some programs save under that name. */
export function sheetsOfWorkbook(data: Uint8Array | string): Sheet[] {
  return orDamaged(() => {
    const { SheetNames, Sheets, Workbook } = parse(data);
    return SheetNames.flatMap((name, index) => {
      if (Workbook?.Sheets?.[index]?.Hidden || (!Sheets[name] && CURVE_SHEET.test(name))) return [];
      return [sheetOfRows(name, rowsOf(Sheets[name], Workbook?.WBProps?.date1904 ?? false))];
    });
  });
}

/** SheetJS is given the parts already unpacked and checked, so that it never inflates a byte itself. */
export function sheetsOfXlsx(members: readonly ZipMember[]): Sheet[] {
  const sheets = members.filter(isSheet);
  const parts = new Map(unpackSheets(sheets).map((xml, index) => [sheets[index].name, xml]));
  for (const member of members) {
    if (!isSheet(member) && /\.(xml|rels|vml)$/i.test(member.name)) parts.set(member.name, member.unpack());
  }
  return sheetsOfWorkbook(orDamaged(() => zipSync(Object.fromEntries(parts), { level: 0 })));
}
