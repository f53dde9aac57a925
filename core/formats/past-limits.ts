/** Loads no decoder and no workbook library, so that the page can ask it before it sends a file. */
import { MAX_FILE_BYTES, MAX_SPECIMENS } from '../limits.ts';
import type { Failure } from '../result.ts';
import { openDesign } from './designs/layout.ts';
import type { FileKind, InputFile, ReadOptions, ReadProblem } from './files.ts';
import { isExport } from './instruments/exports.ts';
import { isRackScan, openRackScan } from './instruments/rack-scan.ts';
import { mayBeExport, refuseLongExport } from './instruments/sections.ts';
import { kindOfSource } from './kind-of-source.ts';
import { holdsResultsTable, openResultsTable } from './outcomes/results-table.ts';
import { openSpecimens } from './specimen-layout.ts';
import { glanceAtText } from './table/glance.ts';
import { LIMIT_CODES, reading, refuseLimit } from './table/refusal.ts';
import { packingOf, refuseLargeOldWorkbook } from './table/signs.ts';
import type { Source } from './table/source.ts';
import { textsOfLargeWorkbook } from './table/workbook-size.ts';
import { openZip } from './table/zip.ts';

/** A specimen takes at least a character and a separator. */
const SMALLEST_PAST_LIMITS = 2 * MAX_SPECIMENS;

export type Purpose = FileKind | 'instrument';

function countExport({ sheets }: Source): void {
  sheets.filter(mayBeExport).forEach(refuseLongExport);
}

/** The first step of each reader, which finds the layout and counts. */
const COUNTS: Record<Purpose, (source: Source) => unknown> = {
  specimens: openSpecimens,
  design: openDesign,
  results: (source) => (holdsResultsTable(source) ? openResultsTable(source) : countExport(source)),
  instrument: (source) =>
    isExport(source) ? countExport(source) : source.sheets.filter(isRackScan).forEach(openRackScan),
};

/** The file's sheets as text, if they are worth counting. */
function textsOf(bytes: Uint8Array, unpacks: boolean): Uint8Array[] {
  if (bytes.length > MAX_FILE_BYTES) refuseLimit('FILE_TOO_LARGE');
  const packing = packingOf(bytes);
  if (packing === 'xls') refuseLargeOldWorkbook(bytes);
  if (packing !== 'zip') return !packing && bytes.length >= SMALLEST_PAST_LIMITS ? [bytes] : [];
  const members = openZip(bytes);
  return unpacks ? textsOfLargeWorkbook(members) : [];
}

/**
 * The refusal of a file that its bytes show to be past a limit, before it is decoded or copied. Null promises nothing:
 * the reader counts again, and reports the other faults. The page and the service leave a workbook packed.
 */
export function pastLimits(
  file: InputFile,
  purpose?: Purpose,
  options: ReadOptions = {},
  { unpacks = true } = {},
): Failure<ReadProblem> | null {
  const counted = reading(file.name, () => {
    const texts = textsOf(file.bytes, unpacks);
    // The texts have no names by which a chosen sheet could be found.
    if (texts.length > 1 && options.sheet !== undefined) return;
    const sheets = texts.flatMap((text) => glanceAtText(text, options.encoding) ?? []);
    if (sheets.length === 0) return;
    const source: Source = { fileName: file.name, options, sheets, warnings: [] };
    COUNTS[purpose ?? kindOfSource(source)](source);
  });
  if (counted.ok) return null;
  // An archive that unpacks to more than it declares is damaged, and is not unpacked again to learn so.
  const [{ code }] = counted.problems;
  return LIMIT_CODES.has(code) || code === 'DAMAGED_FILE' ? counted : null;
}
