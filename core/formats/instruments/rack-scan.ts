import { parseWell, wellName } from '../../design/wells.ts';
import { MAX_SPECIMENS } from '../../limits.ts';
import { listNames } from '../../wording.ts';
import { fileStem } from '../file-names.ts';
import { columnsFor, hasHeading, headingKey, MOST_HEADINGS } from '../table/headings.ts';
import { SpecimenRows, warnOfSuspectIdentifiers } from '../table/identifier-cells.ts';
import { Faults, quoted, refuseLimit } from '../table/refusal.ts';
import { isRemark } from '../table/remarks.ts';
import { cellsOf, filledCells, hasMoreRows, type Row, type Sheet } from '../table/rows.ts';
import { warn, type Source } from '../table/source.ts';
import { parseFraction } from '../table/values.ts';

export interface ScannedTube {
  row: number;
  rack: string;
  well: string;
  /** Null where a tube may be present whose barcode was not read. */
  barcode: string | null;
}

interface Layout {
  /** The number of the row that the positions follow. */
  after: number;
  /** The positions that a row gives; a null well is one that cannot be read. */
  positionsOf(cells: string[]): { rack?: string; well: string | null; code: string }[];
}

const NO_TUBE = /^(notube|notrakmate|empty|none|emptywell|notpresent|0*)$/;
const NO_READ =
  /^(no(read|(de|bar)?code|scan|data|result)|not(read|found|decoded|scanned)|unread(able)?|undecoded|(read|scan)?error|decodefail(ure|ed)|fail(ed)?|na|null)$/;
/** With the date, the time and the scanner's own remarks. */
const MOST_BARE_COLUMNS = 8;
const RACK_DETAIL = /^(rack|plate) ?(base name|id|barcode|name)?\s*[:=]\s*(.*)$/i;

/** TrakMate ends the position with a semicolon. */
function wellOf(text: string = ''): string | null {
  const position = parseWell(text.replace(/;$/, ''));
  return position && wellName(position);
}

const isNoBarcode = (code: string): boolean => NO_TUBE.test(headingKey(code)) || NO_READ.test(headingKey(code));
const isBarcode = (code: string): boolean =>
  /\d/.test(code) && !wellOf(code) && (/^\d{4,}$|E\+/i.test(code) || parseFraction(code, false) === null);

function hasEntries(sheet: Sheet, after: number, column: number): boolean {
  for (const cursor = sheet.open(); cursor.next();)
    if (cursor.number > after && cursor.cell(column) !== '') return true;
  return false;
}

/** A heading such as VisionMate's, Micronic's or Ziath's. A list with priors or names of its own is no scan. */
function headedLayout({ number, cells }: Row, sheet: Sheet): Layout | null {
  if (hasHeading(cells, 'prior', 'pool', 'ct')) return null;
  const [[code], [well], [rack]] = (['barcode', 'well', 'rack'] as const).map((role) => columnsFor(cells, [role]));
  const [row, column] = [/^(location|tube)?row$/, /^(location|tube)?col(umn)?$/].map((name) =>
    cells.slice(0, MOST_HEADINGS).findIndex((cell) => name.test(headingKey(cell))),
  );
  if (code === undefined || (well === undefined && (row < 0 || column < 0))) return null;
  if (columnsFor(cells, ['specimen']).some((names) => hasEntries(sheet, number, names))) return null;
  const letterOf = (text: string = ''): string => (/^\d+$/.test(text) ? String.fromCharCode(64 + Number(text)) : text);
  const placeOf = (values: string[]): string =>
    well === undefined ? letterOf(values[row]) + values[column] : values[well];
  // Some scanners leave the barcode blank, and say in a column of their own that it was not read.
  const [status] = columnsFor(cells, ['result']);
  const codeOf = (values: string[]): string =>
    values[code] || (NO_READ.test(headingKey(values[status] ?? '')) ? values[status] : '');
  return {
    after: number,
    positionsOf: (values) => [{ rack: values[rack], well: wellOf(placeOf(values)), code: codeOf(values) }],
  };
}

/** The rack drawn as a grid: columns 1, 2, 3… above rows A, B, C… */
function gridLayout({ number, cells }: Row, next: Row | undefined): Layout | null {
  const isRuler =
    cells.length > 3 && cells.length <= 25 && cells.every((cell, column) => column === 0 || Number(cell) === column);
  if (!isRuler || next?.cells[0].toUpperCase() !== 'A' || !next.cells.slice(1).some(isBarcode)) return null;
  return {
    after: number,
    positionsOf: ([letter, ...codes]) =>
      codes.map((code, column) => ({ well: wellOf(`${letter}${column + 1}`), code })),
  };
}

/** No heading: a position and a barcode in either order, perhaps with the rack's barcode. */
function bareLayout(head: readonly Row[]): Layout | null {
  const first = head.findIndex(
    ({ cells }) => cells.slice(0, 4).some(wellOf) && !RACK_DETAIL.test(cells.slice(0, 2).join(' ')),
  );
  if (
    first < 0 ||
    head.slice(0, first).some(({ cells }) => cells.length > 1 && hasHeading(cells, 'specimen', 'pool', 'label'))
  )
    return null;
  const rows = head
    .slice(first)
    .map(({ cells }) => cells)
    .filter((cells) => !isRemark(cells));
  const width = Math.max(...rows.map((cells) => cells.length));
  const well = head[first].cells.findIndex(wellOf);
  // Pools called P01 to P24 look like one row of a 384-well plate.
  if (
    width > MOST_BARE_COLUMNS ||
    rows.filter((cells) => wellOf(cells[well])).length < 0.9 * rows.length ||
    rows.every((cells) => /^p/i.test(cells[well]))
  )
    return null;
  const others = [well + 1, well - 1, well + 2, well - 2].filter((column) => column >= 0 && column < width);
  const valuesIn = (column: number): string[] =>
    rows.map((cells) => cells[column] ?? '').filter((text) => !isNoBarcode(text));
  const variety = (column: number): number => new Set(valuesIn(column)).size;
  const [code] = others.filter((column) => valuesIn(column).every(isBarcode)).sort((a, b) => variety(b) - variety(a));
  if (code === undefined || variety(code) < valuesIn(code).length / 2 || (variety(code) === 0 && others.some(variety)))
    return null;
  // A column of a few words is a status, such as OK.
  const isStatus = (column: number): boolean =>
    variety(column) <= 3 && !valuesIn(column).some((text) => /\d/.test(text));
  const racks = others.filter((column) => column !== code && !isStatus(column));
  if (racks.some((column) => variety(column) > Math.ceil(rows.length / 8))) return null;
  const further = Array.from({ length: width }, (_, column) => column).filter((column) => Math.abs(column - well) > 2);
  if (width > 5 && further.some((column) => variety(column) > Math.ceil(rows.length / 8) && !isStatus(column)))
    return null;
  const rack = racks.at(0);
  return {
    after: head[first].number - 1,
    positionsOf: (cells) => [
      { rack: rack === undefined ? undefined : cells[rack], well: wellOf(cells[well]), code: cells[code] ?? '' },
    ],
  };
}

function layoutOf(sheet: Sheet): Layout | null {
  const { head } = sheet;
  for (const [index, row] of head.slice(0, 30).entries()) {
    const layout = headedLayout(row, sheet) ?? gridLayout(row, head[index + 1]);
    if (layout) return layout;
  }
  return bareLayout(head);
}

export function isRackScan(sheet: Sheet): boolean {
  return layoutOf(sheet) !== null;
}

export interface RackScan {
  sheet: Sheet;
  layout: Layout;
}

/** Finds a scan's layout, and refuses one that is past the limit. */
export function openRackScan(sheet: Sheet): RackScan {
  const layout = layoutOf(sheet);
  if (!layout) throw new RangeError('the sheet is not a rack scan');
  if (hasMoreRows(sheet, layout.after, MAX_SPECIMENS)) refuseLimit('TOO_MANY_SPECIMENS');
  return { sheet, layout };
}

/** Every position that is not empty. Without a rack's name, the file's is taken. */
export function readRackScan(source: Source, { sheet, layout }: RackScan): ScannedTube[] {
  const tubes: ScannedTube[] = [];
  const taken = new Set<string>();
  const faults = new Faults();
  const barcodes = new SpecimenRows(faults);
  let namedRack = fileStem(source.fileName);
  for (const cursor = sheet.open(); cursor.next();) {
    const [row, cells] = [cursor.number, cellsOf(cursor)];
    const detail =
      cells.length <= 2 ? RACK_DETAIL.exec(filledCells(cells).join(cells[0]?.endsWith(':') ? '' : ':')) : null;
    if (detail?.[3]) namedRack = detail[3];
    if (detail || row <= layout.after) continue;
    for (const { rack: ownRack, well, code } of layout.positionsOf(cells)) {
      const [key, rack] = [headingKey(code), ownRack || namedRack];
      if (well === null) {
        if (isBarcode(code) && !isRemark(cells))
          faults.add('BAD_POSITION', `${quoted(cells.join(', '))} has no rack position such as A1.`, { row });
      } else if (!NO_TUBE.test(key) || code.length > 20 || /[#?]/.test(code)) {
        const barcode = NO_READ.test(key) || /^\?+$/.test(code) ? null : code;
        if (taken.has(`${well} ${rack}`))
          faults.add('DUPLICATE_POSITION', `position ${well} of rack ${rack} is given twice.`, { row });
        if (taken.add(`${well} ${rack}`).size > MAX_SPECIMENS) refuseLimit('TOO_MANY_SPECIMENS');
        if (barcode !== null) barcodes.add(barcode, row);
        tubes.push({ row, rack, well, barcode });
      }
    }
  }
  faults.refuseIfAny();
  const unread = tubes.filter(({ barcode }) => barcode === null).map(({ well }) => well);
  if (unread.length > 0) {
    warn(
      source,
      'BARCODE_NOT_READ',
      `no barcode was read at ${listNames(unread)}. A tube that stands there is not in the list.`,
    );
  }
  warnOfSuspectIdentifiers(
    source,
    tubes.flatMap(({ barcode }) => barcode ?? []),
  );
  return tubes;
}
