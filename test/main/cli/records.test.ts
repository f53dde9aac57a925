import { execFile, spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { CLI_ENTRY, poolwise, poolwiseJson } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { tamper, testService } from '../../support/service.ts';

const isWindows = process.platform === 'win32';

function saveArguments(name: string, directory: string, specimenCount = 4) {
  const rows = Array.from({ length: specimenCount }, (_, specimen) => `S${specimen},P${specimen % 2}\n`);
  const folder = scratchFolder({
    'design.csv': `specimen,pool\n${rows.join('')}`,
    'results.csv': 'pool,result\nP0,positive\nP1,negative\n',
  });
  const files = ['--design', join(folder, 'design.csv'), '--results', join(folder, 'results.csv')];
  const model = ['--prevalence', '1%', '--sensitivity', '0.95', '--specificity', '0.99', '--method', 'bp'];
  return ['decode', ...files, ...model, '--save', name, '--data', directory];
}

async function closedFolder() {
  const { signedRun, close, directory, path } = testService();
  await signedRun('Monday');
  await close();
  return { directory, path, data: ['--data', directory] };
}

it('saves beside an open app and other scripts, in the name of the system user', async () => {
  const { must, logIn, findings, directory } = testService();
  await logIn('Operator A');
  const save = (name: string) => promisify(execFile)(process.execPath, [CLI_ENTRY, ...saveArguments(name, directory)]);
  await Promise.all(['A', 'B'].map(save));
  const { runs } = poolwiseJson(['runs', '--specimen', 'S3'], { env: { POOLWISE_DATA: directory } });
  expect(runs.map(({ name }: { name: string }) => name).sort()).toEqual(['A', 'B']);
  const { entries } = await must('searchAudit', { limit: 1 });
  expect(entries[0].operator).toContain('(system user)');
  expect(await findings()).toEqual([]);
});

it('writes a report into a folder, but never over the database', async () => {
  const { data, path } = await closedFolder();
  const folder = scratchFolder();
  const report = ['report', 'monday', '--format', 'csv', ...data, '--out'];
  const { file } = poolwiseJson([...report, folder]);
  expect(readFileSync(file, 'utf8')).toContain('S009');
  const link = isWindows ? path : join(folder, 'link.csv');
  if (!isWindows) symlinkSync(path, link);
  expect(poolwise([...report, link])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it is the database'),
  });
  expect(await testService(data[1]).findings()).toEqual([]);
});

it('backs up, fails verify after tampering, and names the backup that puts it right', async () => {
  const { data, directory, path } = await closedFolder();
  const backup = join(scratchFolder(), 'kept.db');
  expect(poolwiseJson(['backup', '--out', backup, ...data]).file).toBe(backup);
  tamper(path, 'DELETE FROM audit WHERE sequence = 5');
  const failed = poolwise(['verify', '--json', ...data]);
  expect([failed.status, JSON.parse(failed.stdout).ok]).toEqual([1, false]);
  expect(failed.stderr).toContain(`poolwise restore "${join(directory, 'backups')}`);

  expect(poolwiseJson(['restore', backup, ...data]).previousDatabase).toContain('damaged-');
  expect(poolwiseJson(['verify', ...data])).toMatchObject({ ok: true, runs: 1, recomputedDecodings: 1 });
});

it('leads from a damaged database to its last good backup', async () => {
  const { data, path } = await closedFolder();
  writeFileSync(path, 'x'.repeat(5000));
  expect(poolwise(['runs', ...data])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/is damaged.*\n.*poolwise restore/),
  });
});

describe.skipIf(isWindows)('a save that cannot be written', () => {
  async function expectNothingLost(directory: string) {
    const { runNames, findings } = testService(directory);
    expect([await runNames(), await findings()]).toEqual([['Monday'], []]);
  }

  it('says so when no file may grow, as on a full disk', async () => {
    const { directory } = await closedFolder();
    const command = [process.execPath, CLI_ENTRY, ...saveArguments('Large', directory, 5000)];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 200; exec "$@"', 'sh', ...command], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('the disk is full')]);
    await expectNothingLost(directory);
  });

  it('says so when the folder is read-only', async () => {
    const { directory } = await closedFolder();
    const names = readdirSync(directory);
    chmodSync(directory, 0o555);
    const { refused } = testService(directory);
    // Permissions do not bind root, so it acts as nobody for this call.
    const isRoot = process.geteuid?.() === 0;
    if (isRoot) process.seteuid?.(65534);
    const problem = await refused('createRun', { name: 'New' }).finally(() => isRoot && process.seteuid?.(0));
    expect(problem.message).toContain('read-only');
    expect(readdirSync(directory)).toEqual(names);
    chmodSync(directory, 0o700);
    await expectNothingLost(directory);
  });
});
