import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import type { FileKind } from '../../core/formats/files.ts';
import { MAX_FILE_BYTES, MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../core/limits.ts';
import { declaringSize, repeatedZip } from '../core/formats/oversized.ts';
import { writeLines } from './timed-command.ts';

export type Kind = FileKind | 'instrument';

const WORKBOOK = ['xl/worksheets/sheet1.xml', 'xl/workbook.xml'];

const lines = (heading: string, count: number, lineOf: (index: number) => string) => (path: string) =>
  writeLines(path, heading, count, lineOf);
const bytes = (make: () => Uint8Array) => (path: string) => writeFileSync(path, make());
const spaces = ' '.repeat(2 ** 20);
const bomb = (names: string[]) => repeatedZip(names, '<rdml>', () => spaces, 257, '</rdml>');
const poolsOf = (specimen: number) =>
  Array.from({ length: 11 }, (_, slot) => `P${(specimen * 7919 + slot * 9973) % 100_000}`);
const sheetRows = (block: number) =>
  Array.from({ length: 1001 }, (_, row) => `<row><c t="inlineStr"><is><t>S${block}-${row}</t></is></c></row>`).join('');
const namedRows = (block: number) =>
  Array.from({ length: 1001 }, (_, offset) => {
    const row = 1001 * block + offset + 1;
    return `<row r="${row}" spans="1:2"><c r="A${row}" t="inlineStr"><is><t>${barcode(row)}</t></is></c><c r="B${row}" s="1"><v>0.0${row % 97}</v></c></row>`;
  }).join('');
const poolRow = (pool: number) =>
  `<row>${[`Pool ${pool}`, ...Array.from({ length: 1000 }, (_, slot) => `S${pool * 1000 + slot}`)].map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join('')}</row>`;
const lettered = (index: number) => `QX${String(index).replace(/\d/g, (digit) => 'BCDFGHJKLM'[Number(digit)])}`;
/** Distinct for each index, and in no order. */
const scrambled = (index: number) => Math.imul(index + 1, 0x9e3779b1) >>> 0;
const barcode = (index: number) => `FR${String(scrambled(index)).padStart(10, '0')}`;
const uuid = (index: number) => `${scrambled(index).toString(16).padStart(8, '0')}-9b1d-4e6f-8a3c-5d7e9f1a2b3c`;
const inEncoding = (encoding: BufferEncoding, write: (path: string) => void) => (path: string) => {
  write(path);
  writeFileSync(path, readFileSync(path, 'utf8'), encoding);
};

/** Each file is just past its limit, where it takes longest to tell. */
export const FILES_PAST_LIMITS: [name: string, kind: Kind, limit: string, write: (path: string) => void][] = [
  [
    'specimens, in a list',
    'specimens',
    '1,000,000',
    lines('specimen,prior', MAX_SPECIMENS + 1, (index) => `S${index},0.01`),
  ],
  [
    'specimens, in a wide list with accents',
    'specimens',
    '1,000,000',
    inEncoding(
      'latin1',
      lines(
        'Sample ID;Name;Ward;Remark',
        MAX_SPECIMENS + 1,
        (index) => `${uuid(index)};Müller, Zoë;Ward ${index % 40};${'swab taken, '.repeat(12)}`,
      ),
    ),
  ],
  [
    'specimens, in a rack scan',
    'instrument',
    '1,000,000',
    lines('', MAX_SPECIMENS + 1, (index) => `R${Math.floor(index / 12) + 100},A${(index % 12) + 1},FR${index}`),
  ],
  [
    'specimens, in a design',
    'design',
    '1,000,000',
    lines('specimen,pool', 3 * (MAX_SPECIMENS + 1), (index) => `S${Math.floor(index / 3)},P${index % 99_991}`),
  ],
  [
    'specimens, in a design with spaces in its names',
    'design',
    '1,000,000',
    lines(
      'Pool,Sample',
      3 * (MAX_SPECIMENS + 1),
      (index) => `Pool ${Math.floor(index / 30)},Sample ${index % (MAX_SPECIMENS + 1)}`,
    ),
  ],
  [
    'specimens, in the last of 9,000,001 memberships',
    'design',
    '1,000,000',
    lines(
      'specimen,pool',
      9 * MAX_SPECIMENS + 1,
      (index) => `${barcode(index < 9 * MAX_SPECIMENS ? index % MAX_SPECIMENS : index)},P${Math.floor(index / 100)}`,
    ),
  ],
  [
    'specimens, in a design with barcodes of letters',
    'design',
    '1,000,000',
    lines('specimen,pool', 3 * (MAX_SPECIMENS + 1), (index) => `${lettered(Math.floor(index / 3))},P${index % 9973}`),
  ],
  [
    'specimens, in a design by pool',
    'design',
    '1,000,000',
    lines('', 1001, (pool) => `Pool ${pool},${Array.from({ length: 1000 }, (_, slot) => `S${pool * 1000 + slot}`)}`),
  ],
  [
    'specimens, in a matrix',
    'design',
    '1,000,000',
    lines('', MAX_SPECIMENS + 1, (index) => (index % 2 ? '1,0,1,0' : '0,1,0,1')),
  ],
  [
    'specimens, in the columns of a matrix',
    'design',
    '1,000,000',
    lines('', 20, () => `${'0,0,0,1,'.repeat(MAX_SPECIMENS / 4)}1`),
  ],
  [
    'specimens, in a workbook by pool',
    'design',
    '1,000,000',
    bytes(() => repeatedZip(WORKBOOK, '<worksheet><sheetData>', poolRow, 1001, '</sheetData></worksheet>')),
  ],
  [
    'specimens, in a workbook',
    'specimens',
    '1,000,000',
    bytes(() => repeatedZip(WORKBOOK, '<worksheet><sheetData>', sheetRows, 1000, '</sheetData></worksheet>')),
  ],
  [
    'specimens, in a workbook with priors',
    'specimens',
    '1,000,000',
    bytes(() => repeatedZip(WORKBOOK, '<worksheet><sheetData>', namedRows, 1000, '</sheetData></worksheet>')),
  ],
  [
    'memberships, in a design',
    'design',
    '10,000,000',
    lines('specimen,pool', MAX_MEMBERSHIPS + 1, (index) => `S${Math.floor(index / 11)},P${index % 99_991}`),
  ],
  [
    'memberships, in 250 MB of quoted barcodes',
    'design',
    '10,000,000',
    lines(
      '"specimen","pool"\r',
      MAX_MEMBERSHIPS + 1,
      (index) => `"${barcode(Math.floor(index / 11))}","P${String(index % 99_991).padStart(6, '0')}"\r`,
    ),
  ],
  [
    'memberships, in UTF-16',
    'design',
    '10,000,000',
    inEncoding(
      'utf16le',
      lines('\uFEFFspecimen\tpool', MAX_MEMBERSHIPS + 1, (index) => `S${Math.floor(index / 20)}\tP${index % 1000}`),
    ),
  ],
  [
    'memberships, in a design by specimen',
    'design',
    '10,000,000',
    lines('', 909_091, (index) => `S${index},${poolsOf(index)}`),
  ],
  [
    "memberships, in pandas' numbers",
    'design',
    '10,000,000',
    lines('', 909_091, (index) => `S${index},${poolsOf(index).map((pool) => `${Number(pool.slice(1)) + 1}.0`)}`),
  ],
  [
    'memberships, in cells that list pools',
    'design',
    '10,000,000',
    lines('specimen,pools', 909_091, (index) => `S${index},${poolsOf(index).join(' ')}`),
  ],
  ['memberships, in a matrix', 'design', '10,000,000', lines('', 10_001, () => '1,1,0,'.repeat(500).slice(0, -1))],
  ['rows of results', 'results', 'limit', lines('pool,result', MAX_MEMBERSHIPS + 1, () => 'P1,negative')],
  [
    'wells of an export',
    'instrument',
    'limit',
    lines('Well,Target,Cq', MAX_MEMBERSHIPS, (index) => `A1,T${index},25.5`),
  ],
  [
    'file size',
    'design',
    '256 MB',
    (path) => (writeFileSync(path, 'specimen,pool\n'), truncateSync(path, MAX_FILE_BYTES + 1)),
  ],
  ['unpacked size of a workbook', 'results', '256 MB', bytes(() => bomb(WORKBOOK))],
  ['unpacked size of RDML', 'instrument', '256 MB', bytes(() => bomb(['rdml_data.xml']))],
  ['unpacked size, declared small', 'instrument', '256 MB', bytes(() => declaringSize(bomb(['rdml_data.xml']), 1000))],
  [
    'unpacked size, declared just within',
    'results',
    '256 MB',
    bytes(() => declaringSize(bomb(WORKBOOK), MAX_FILE_BYTES - 2 ** 20)),
  ],
];
