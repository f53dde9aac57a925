import { MAX_FILE_BYTES } from '../../limits.ts';
import type { InputFile, ReadOptions, ReadResult } from '../files.ts';
import { refuseCircularCompoundFile } from './compound-file.ts';
import { decodeText } from './encoding.ts';
import { reading, refuse, refuseLimit } from './refusal.ts';
import type { Sheet } from './rows.ts';
import { sheetOfText, splitSingleColumn } from './separator.ts';
import { isCompoundFile, isRdml, markupOf, packingOf, refuseLargeOldWorkbook } from './signs.ts';
import { warn, type Source } from './source.ts';
import { sheetsOfWorkbook, sheetsOfXlsx } from './workbook.ts';
import { openZip, type ZipMember } from './zip.ts';

type Content = Pick<Source, 'sheets' | 'rdml' | 'doubt'> & { assumed?: string };

const EXPORT_ADVICE = 'Save or export it as CSV, text or xlsx.';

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
  refuseLargeOldWorkbook(data);
  if (typeof data !== 'string' && isCompoundFile(data)) refuseCircularCompoundFile(data);
  return sheetsOfWorkbook(data);
}

function openContent(bytes: Uint8Array, encoding: string | undefined): Content {
  if (bytes.length > MAX_FILE_BYTES) refuseLimit('FILE_TOO_LARGE');
  const packing = packingOf(bytes);
  if (packing === 'zip') return openArchive(openZip(bytes));
  if (packing === 'xls') return { sheets: openOldWorkbook(bytes) };
  if (packing === 'gzip') refuse('UNREADABLE_FILE', 'the file is packed with gzip. Unpack it first.');
  const { text, ...guess } = decodeText(bytes, encoding);
  const markup = markupOf(text);
  if (markup === 'rdml') return { sheets: [], rdml: { data: text, calls: null } };
  if (markup === 'workbook') return { sheets: openOldWorkbook(text.trimStart()), ...guess };
  if (markup === 'document') refuse('UNREADABLE_FILE', `the file is a document, not a table. ${EXPORT_ADVICE}`);
  return { sheets: [sheetOfText('', text)], ...guess };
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
