import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_FILE_BYTES, MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../../core/limits.ts';
import { declaringSize, repeatedZip } from '../../core/formats/oversized.ts';
import type { Measurement } from '../measurement.ts';
import { MEMORY_CAP_MEGABYTES, timeCommand, withCommandFolder, writeLines } from '../timed-command.ts';

const MOST_SECONDS = 2;
const MODEL = '--prevalence 1% --sensitivity 95% --specificity 98%';
const AS_SPECIMENS = 'design --specimens input --pools 1000 --overlap 2';
const AS_DESIGN = `decode --design input --results results.csv ${MODEL}`;
const AS_RESULTS = `decode --design design.csv --results input ${MODEL}`;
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

/** Each input is just past its limit, where it takes longest to tell. */
const INPUTS: [name: string, command: string, limit: string, write: (path: string) => void][] = [
  ['specimens, as a count', `design --count ${MAX_SPECIMENS + 1} --pools 1000 --overlap 2`, '1,000,000', () => {}],
  [
    'specimens, in a list',
    AS_SPECIMENS,
    '1,000,000',
    lines('specimen,prior', MAX_SPECIMENS + 1, (index) => `S${index},0.01`),
  ],
  [
    'specimens, in a rack scan',
    'read input',
    '1,000,000',
    lines('', MAX_SPECIMENS + 1, (index) => `R${Math.floor(index / 12) + 100},A${(index % 12) + 1},FR${index}`),
  ],
  [
    'specimens, in a design',
    AS_DESIGN,
    '1,000,000',
    lines('specimen,pool', 3 * (MAX_SPECIMENS + 1), (index) => `S${Math.floor(index / 3)},P${index % 99_991}`),
  ],
  [
    'specimens, in a design by pool',
    AS_DESIGN,
    '1,000,000',
    lines('', 1001, (pool) => `Pool ${pool},${Array.from({ length: 1000 }, (_, slot) => `S${pool * 1000 + slot}`)}`),
  ],
  [
    'specimens, in a matrix',
    AS_DESIGN,
    '1,000,000',
    lines('', MAX_SPECIMENS + 1, (index) => (index % 2 ? '1,0,1,0' : '0,1,0,1')),
  ],
  [
    'specimens, in a workbook',
    AS_SPECIMENS,
    '1,000,000',
    bytes(() => repeatedZip(WORKBOOK, '<worksheet><sheetData>', sheetRows, 1000, '</sheetData></worksheet>')),
  ],
  ['memberships, as flags', `design --count ${MAX_SPECIMENS} --pools 1000 --overlap 11`, '10,000,000', () => {}],
  [
    'memberships, in a design',
    AS_DESIGN,
    '10,000,000',
    lines('specimen,pool', MAX_MEMBERSHIPS + 1, (index) => `S${Math.floor(index / 11)},P${index % 99_991}`),
  ],
  [
    'memberships, in a design by specimen',
    AS_DESIGN,
    '10,000,000',
    lines('', 909_091, (index) => `S${index},${poolsOf(index)}`),
  ],
  [
    'memberships, in cells that list pools',
    AS_DESIGN,
    '10,000,000',
    lines('specimen,pools', 909_091, (index) => `S${index},${poolsOf(index).join(' ')}`),
  ],
  ['memberships, in a matrix', AS_DESIGN, '10,000,000', lines('', 10_001, () => '1,1,0,'.repeat(500).slice(0, -1))],
  ['rows of results', AS_RESULTS, 'limit', lines('pool,result', MAX_MEMBERSHIPS + 1, () => 'P1,negative')],
  [
    'wells of an export',
    'read input',
    'limit',
    lines('Well,Target,Cq', MAX_MEMBERSHIPS, (index) => `A1,T${index},25.5`),
  ],
  [
    'file size',
    AS_DESIGN,
    '256 MB',
    (path) => (writeFileSync(path, 'specimen,pool\n'), truncateSync(path, MAX_FILE_BYTES + 1)),
  ],
  ['unpacked size of a workbook', AS_RESULTS, '256 MB', bytes(() => bomb(WORKBOOK))],
  ['unpacked size of RDML', 'read input', '256 MB', bytes(() => bomb(['rdml_data.xml']))],
  ['unpacked size, declared small', 'read input', '256 MB', bytes(() => declaringSize(bomb(['rdml_data.xml']), 1000))],
  [
    'unpacked size, declared just within',
    AS_RESULTS,
    '256 MB',
    bytes(() => declaringSize(bomb(WORKBOOK), MAX_FILE_BYTES - 2 ** 20)),
  ],
];

export function measure(): Promise<Measurement[]> {
  return withCommandFolder((folder) => {
    writeFileSync(join(folder, 'design.csv'), 'specimen,pool\nS1,P1\n');
    writeFileSync(join(folder, 'results.csv'), 'pool,result\nP1,negative\n');
    const runs = INPUTS.map(([name, command, limit, write]) => {
      write(join(folder, 'input'));
      const ran = timeCommand(folder, command.split(' '));
      if (ran.status !== 2 || !ran.stderr.includes(limit))
        throw new Error(`${name}: exit ${ran.status}, ${ran.stderr}`);
      return { name, ...ran };
    });
    const largest = runs.reduce((a, b) => (b.megabytes > a.megabytes ? b : a));
    return [
      ...runs.map(({ name, seconds, cpuSeconds, megabytes }) => ({
        name: `Refusing ${name} ÷ ${MOST_SECONDS} s`,
        ratio: seconds / MOST_SECONDS,
        limit: 1,
        detail: `${seconds.toFixed(2)} s; ${cpuSeconds.toFixed(2)} s of CPU; ${megabytes.toFixed(0)} MB`,
      })),
      {
        name: 'Peak memory of any refusal ÷ 1 GB',
        ratio: largest.megabytes / MEMORY_CAP_MEGABYTES,
        limit: 1,
        detail: `${largest.megabytes.toFixed(0)} MB, for ${largest.name}`,
      },
    ];
  });
}
