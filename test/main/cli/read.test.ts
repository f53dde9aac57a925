import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { InstrumentWell } from '../../../core/formats/instrument-file.ts';
import { runProgram } from '../../../main/cli/program.ts';
import { poolwise } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { hasShared, sharedPath } from '../../support/shared.ts';

const MODEL = ['--prevalence', '5%', '--sensitivity', '95%', '--specificity', '98%'];
const FILES = { design: 'specimen,pool\nS1,P1\nS2,P2\n', results: 'pool,result\nP1,positive\nP2,negative\n' };
const REPORTED = /S0*1,(positive|awaiting-confirmation),.*\nS0*2,negative,/;

/** The command line within this process: starting one for each of these cases would take a minute. */
async function run(args: string[]) {
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    vi.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((printed[stream] += text)));
  }
  process.exitCode = 0;
  await runProgram(args);
  vi.restoreAllMocks();
  return { ...printed, status: process.exitCode };
}

function decode(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  const all = { ...FILES, ...files };
  const folder = scratchFolder(all);
  return run(['decode', ...MODEL, ...Object.keys(all).flatMap((kind) => [`--${kind}`, `${folder}/${kind}`]), ...flags]);
}

afterEach(() => void (process.exitCode = 0));

describe('poolwise read', () => {
  it('prints wells as CSV, and refuses another file with exit code 2', () => {
    const cwd = scratchFolder({ ...FILES, plate: 'Well,Sample,Target,Cq\nA01,=P1,N1,27.5\n' });
    expect(poolwise(['read', 'plate'], { cwd }).stdout).toMatch(
      /^well,sample,target,ct,status.*\nA1,'=P1,N1,27.5,amplified/,
    );
    expect(poolwise(['read', 'design'], { cwd })).toMatchObject({ status: 2, stdout: '' });
  });

  it.skipIf(!hasShared)('gives every value that was read independently from the real exports', async () => {
    const rows: Record<string, string>[] = parse(readFileSync(sharedPath('instruments/expected.csv')), {
      columns: true,
    });
    expect(rows.length).toBeGreaterThan(100);
    for (const [file, expected] of Map.groupBy(rows, (row) => row.file)) {
      const { wells }: { wells: InstrumentWell[] } = JSON.parse(
        (await run(['read', sharedPath('instruments', file), '--json'])).stdout,
      );
      for (const { well, sample, target, ct, note } of expected) {
        const wanted = target || /Fluor=(\w+)/.exec(note)?.[1] || '';
        const found = wells.filter(
          (own) => own.well === well.replace(/(?<=\D)0/, '') && (own.target === wanted || note.includes('unused')),
        );
        const isDoubted = ct !== '' && /Amp Status=(No Amp|Inconclusive)/.test(note);
        const scanned = sample ? 'tube' : 'review';
        const status = note.includes('rack scan') ? scanned : isDoubted ? 'review' : ct ? 'amplified' : 'not-amplified';
        const read = { sample, status, ct: ct ? expect.closeTo(Number(ct), 9) : null };
        expect(found, `${file} ${well} ${target}`).toMatchObject(/unused well|No TrakMate/.test(note) ? [] : [read]);
      }
    }
  });
});

describe('bad input to decode', () => {
  it.each([
    [{ results: 'pool,result\nP1,positive\nP9,negative' }, /results, row 3: unknown pool "P9"/],
    [{ specimens: 'specimen\nS1\nS2\nS1' }, /specimens, row 4: specimen S1 is a duplicate/],
    [{ specimens: 'specimen\nS1\n\nS3\nS2' }, /specimens, row 4: S3 is in the specimen list, but in no pool/],
    [{ specimens: 'specimen\nS1' }, /design, row 3: S2 is in the design, but not in the specimen list/],
    [{ specimens: 'specimen,prior\nS1,0.1\nS2,1' }, /specimens, row 3: the prior of S2 is "1"/],
  ])('is named with its file, row and cause: %j', async (files, message) => {
    expect(await decode(files)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('a question about a file', () => {
  const exportOf = (...rows: string[]) => ({ results: ['Well,Sample,Target,Cq', ...rows].join('\n') });

  it.each([
    ['--rows-are', { design: '1,0,1\n0,1,0\n1,0,0', results: 'pool,result\nP01,+\nP02,-\nP03,+' }],
    ['--design-heading', { design: 'specimen,pool,pool\nS1,P1,P2\nS2,P2,P1' }],
    ['--specimens-heading', { specimens: 'Ref\nS1\nS2' }],
    ['--encoding', { specimens: Buffer.from('specimen,name\nS1,\xC8\xE2\xE0\xED\nS2,', 'latin1') }],
    ['--results-columns', { results: 'pool,result\nP1,30.5\nP2,45' }],
    ['--missing-ct', { results: 'pool,ct\nP1,30\nP2,N/A' }],
    ['--skip-unknown-pools', { results: `${FILES.results}P9,negative` }],
    ['--target', exportOf('A1,P1,N1,30', 'A1,P1,RP,25', 'A2,P2,N1,Undetermined', 'A2,P2,RP,25')],
    ['--plate-format', exportOf('A1,,N1,30', 'A2,,N1,Undetermined')],
    ['--results-sheet', exportOf('A1,P1,N1,30', 'A2,P2,N1,Undetermined', 'A1,P1,N1,Undetermined')],
  ])('names %s, which answers it', async (flag, files) => {
    const { status, stderr } = await decode(files);
    const answer = /^ {2}(--.*?) {2}\(/m.exec(stderr)![1];
    const flags = answer.match(/'[^']*'|\S+/g)!.map((word) => word.replaceAll("'", ''));
    expect([status, flags[0]]).toEqual([2, flag]);
    expect((await decode(files, ...flags)).stdout).toMatch(REPORTED);
  });

  it('is not needed for a multiplex plate with controls and replicates', async () => {
    const wells = {
      A1: ['31', 'Undetermined', '25'],
      A2: ['Undetermined', '33', '25'],
      A3: ['45', '45', '25'],
      A4: ['45', '45', '25'],
      H11: ['20', '20', '25'],
      H12: ['Undetermined', 'Undetermined', '41'],
    };
    const files = exportOf(
      ...Object.entries(wells).flatMap(([well, cts]) =>
        ['N1', 'N2', 'RP'].map((target, at) => `${well},,${target},${cts[at]}`),
      ),
    );
    const flags = '--plate-format 96 --replicates 2 --merge-replicates --target N1 N2 --internal-control RP'.split(' ');
    expect((await decode(files, ...flags)).stdout).toMatch(/S1,untested,.*\nS2,untested,/);
    expect((await decode(files, ...flags, '--negative-control-trace', 'RP=40')).stdout).toMatch(REPORTED);
  });
});
