import { MAX_FILE_BYTES } from '../../limits.ts';
import type { Warning } from '../../result.ts';
import { listNames } from '../../wording.ts';
import type { InputFile, ReadOptions, ReadResult } from '../files.ts';
import { refuseCircularCompoundFile } from './compound-file.ts';
import { decodeText, startsWithBytes } from './encoding.ts';
import { placed, quoted, reading, Refusal, refuse, refuseLimit, type Cause } from './refusal.ts';
import type { Sheet } from './rows.ts';
import { sheetOfText, splitSingleColumn } from './separator.ts';
import { sheetsOfWorkbook, sheetsOfXlsx } from './workbook.ts';
import { openZip, type ZipMember } from './zip.ts';

export interface RdmlText {
  data: string;
  /** A LightCycler 96 keeps its calls in a second document. */
  calls: string | null;
}

/** A file, opened as what its content shows it to be. Its name and extension count for nothing. */
export interface Source {
  fileName: string;
  options: ReadOptions;
  /** Those that hold anything. A text file is one sheet, and RDML none. */
  sheets: Sheet[];
  rdml?: RdmlText;
  /** Why letters beyond ASCII cannot be trusted. */
  doubt?: Cause;
  warnings: Warning[];
}

/** What is still needed of a file once it has been read. */
export type Origin = Pick<Source, 'fileName' | 'options' | 'warnings'>;

type Content = Pick<Source, 'sheets' | 'rdml' | 'doubt'> & { assumed?: string };

const ZIP_STARTS = [
  [0x50, 0x4b, 3, 4],
  // Bio-Rad starts its RDML with the mark of a split archive.
  [0x50, 0x4b, 7, 8],
];
const COMPOUND_FILE_START = [0xd0, 0xcf, 0x11, 0xe0];
const XLS_STARTS = [COMPOUND_FILE_START, [0x09, 0x08], [0x09, 0x04, 0x06, 0x00]];
/** SheetJS needs many times a file's size in memory, and these forms cannot be counted first. */
const MAX_OLD_WORKBOOK_BYTES = 32 * 2 ** 20;
const EXPORT_ADVICE = 'Save or export it as CSV, text or xlsx.';

const isRdml = (text: string): boolean => /<(\w+:)?rdml[\s>]/.test(text.slice(0, 2000));

function openArchive(members: readonly ZipMember[]): Content {
  const named = (pattern: RegExp): ZipMember[] => members.filter(({ name }) => pattern.test(name));
  if (named(/^\/?xl\/workbook\.xml$/i).length > 0) return { sheets: sheetsOfXlsx(members) };
  const textOf = (member: ZipMember): string => decodeText(member.unpack()).text;
  const [standard] = named(/(^|\/)rdml_data\.xml$/i);
  for (const member of standard ? [standard] : named(/^[^/]+\.(xml|rdml)$/i)) {
    const data = textOf(member);
    const [calls] = named(/(^|\/)calculated_data\.xml$/i);
    if (isRdml(data)) return { sheets: [], rdml: { data, calls: calls ? textOf(calls) : null } };
  }
  return refuse('UNREADABLE_FILE', `the file is an archive, but neither an xlsx workbook nor RDML. ${EXPORT_ADVICE}`);
}

function openOldWorkbook(data: Uint8Array | string): Sheet[] {
  if (data.length > MAX_OLD_WORKBOOK_BYTES) {
    refuse(
      'WORKBOOK_TOO_LARGE',
      `an xls workbook has a limit of ${MAX_OLD_WORKBOOK_BYTES / 2 ** 20} MB. Save it as CSV.`,
    );
  }
  if (typeof data !== 'string' && startsWithBytes(data, COMPOUND_FILE_START)) refuseCircularCompoundFile(data);
  return sheetsOfWorkbook(data);
}

function openContent(bytes: Uint8Array, encoding: string | undefined): Content {
  if (bytes.length > MAX_FILE_BYTES) refuseLimit('FILE_TOO_LARGE');
  if (ZIP_STARTS.some((start) => startsWithBytes(bytes, start))) return openArchive(openZip(bytes));
  if (XLS_STARTS.some((start) => startsWithBytes(bytes, start))) return { sheets: openOldWorkbook(bytes) };
  if (startsWithBytes(bytes, [0x1f, 0x8b])) refuse('UNREADABLE_FILE', 'the file is packed with gzip. Unpack it first.');
  const { text, ...guess } = decodeText(bytes, encoding);
  const start = text.slice(0, 20_000).trimStart();
  if (start.startsWith('<') && isRdml(start)) return { sheets: [], rdml: { data: text, calls: null } };
  if (start.startsWith('<') && /<(table|(ss:)?Workbook)[\s>]/i.test(start)) {
    return { sheets: openOldWorkbook(text.trimStart()), ...guess };
  }
  if (/^(%PDF|\{\\rtf|<\?xml|<!doctype|<html|\[?\s*\{\s*")/i.test(start)) {
    refuse('UNREADABLE_FILE', `the file is a document, not a table. ${EXPORT_ADVICE}`);
  }
  return { sheets: [sheetOfText('', text)], ...guess };
}

export function warn(source: Origin, code: string, sentence: string, row?: number): void {
  source.warnings.push({ code, message: placed(source.fileName, sentence, row) });
}

/** Opens a file and runs a reader on it. Every import comes through here. */
export function readSource<T extends object>(
  file: InputFile,
  options: ReadOptions,
  read: (source: Source) => T,
): ReadResult<T> {
  return reading(file.name, () => {
    const { assumed, sheets, ...content } = openContent(file.bytes, options.encoding);
    const filled = sheets.filter(({ head }) => head.length > 0).map(splitSingleColumn);
    if (filled.length === 0 && !content.rdml) refuse('EMPTY_FILE', 'the file is empty.');
    const source: Source = { ...content, fileName: file.name, options, sheets: filled, warnings: [] };
    if (assumed) warn(source, 'ENCODING_ASSUMED', assumed);
    return { ...read(source), warnings: source.warnings };
  });
}

/** Refuses if the file's encoding is a guess that the given text depends on. */
export function confirmEncoding({ doubt }: Source, keptText: () => readonly string[]): void {
  if (doubt && keptText().some((text) => /[^\0-\x7F]/.test(text))) throw new Refusal([doubt]);
}

/** The sheet that the user chose, else the only one that passes the first test that any passes. */
export function chooseSheet({ sheets, options }: Source, ...tests: ((sheet: Sheet) => boolean)[]): Sheet {
  if (sheets.length === 0) refuse('WRONG_KIND', "the file is an instrument's export, which holds results.");
  if (sheets.length === 1) return sheets[0];
  const chosen = sheets.find(({ name }) => name === options.sheet);
  if (chosen) return chosen;
  const fitting = tests.map((test) => sheets.filter(test)).find((passed) => passed.length > 0) ?? sheets;
  if (fitting.length === 1 && options.sheet === undefined) return fitting[0];
  const names = fitting.map(({ name }) => name);
  const missing = options.sheet === undefined ? '' : `there is no sheet ${quoted(options.sheet)}, and `;
  const cause = `${missing}the table could be in the sheet ${listNames(names)}. Choose one, or save it as a file of its own.`;
  return refuse('AMBIGUOUS_SHEET', cause, { choices: names.map((sheet) => ({ label: sheet, options: { sheet } })) });
}
