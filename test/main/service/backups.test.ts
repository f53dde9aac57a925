import Sqlite from 'better-sqlite3';
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { problemOf, valueOf } from '../../support/results.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { tamper, testService } from '../../support/service.ts';
import { setOutcome, textFile, versionOf } from '../../support/workbench.ts';

function setAside(directory: string) {
  const folders = readdirSync(directory).filter((name) => name.startsWith('damaged-'));
  return folders.map((name) => readFileSync(join(directory, name, 'poolwise.db')));
}

function changedCopy(path: string, change: (copy: string) => void) {
  const copy = join(scratchFolder(), 'copy.db');
  copyFileSync(path, copy);
  change(copy);
  return { name: 'copy.db', bytes: readFileSync(copy) };
}

describe('a restore', () => {
  it('brings back the backup under a window that stays open, and can itself be taken back', async () => {
    const { must, edit, decodedRun, directory, findings } = testService();
    const window = testService(directory);
    const before = await decodedRun('Kept');
    const backup = await must('makeBackup', {});
    const later = await window.edit(before, setOutcome(1, 'positive'));
    await decodedRun('Later');

    await must('restoreBackup', { name: backup.name });
    expect(await window.runNames()).toEqual(['Kept']);
    expect(await window.must('getRun', { runId: before.id })).toEqual(before);
    expect((await edit(before, setOutcome(2, 'positive'))).revision).toBeGreaterThan(later.revision);
    expect((await window.refused('decodeRun', versionOf(later))).code).toBe('STALE_REVISION');
    expect((await must('searchAudit', { text: 'Restore a backup', limit: 9 })).entries).toHaveLength(1);
    expect(await findings()).toEqual([]);

    const [safety] = await must('listBackups', {});
    expect(safety.occasion).toBe('before a restore');
    await must('restoreBackup', { name: safety.name });
    expect(await window.must('getRun', { runId: before.id })).toEqual(later);
  });

  it('carries everything to a workstation that has no database yet', async () => {
    const source = testService();
    const run = await source.signedRun();
    const target = testService(join(scratchFolder(), 'new', 'data'));
    await target.must('restoreBackup', { file: await source.must('exportBackup', {}) });
    expect(await target.must('getRun', { runId: run.id })).toEqual(run);
    expect(await target.must('getSettings', {})).toEqual(await source.must('getSettings', {}));
    expect(await target.findings()).toEqual([]);
  });

  it('refuses a file that fails its check, and changes nothing', async () => {
    const { service, must, refused, signedRun, decodedRun, runNames, directory } = testService();
    await signedRun();
    const good = join(directory, 'backups', (await must('makeBackup', {})).name);
    await decodedRun('Later');
    const foreign = new Sqlite(':memory:').exec('CREATE TABLE other (x)').serialize();
    const files = [
      textFile('copy.db', ''),
      textFile('copy.db', 'specimen,pool\n'.repeat(100)),
      { name: 'copy.db', bytes: foreign },
      changedCopy(good, (copy) => truncateSync(copy, statSync(copy).size - 4096)),
      changedCopy(good, (copy) => tamper(copy, 'DELETE FROM audit WHERE sequence = 5')),
      changedCopy(good, (copy) => tamper(copy, 'CREATE VIEW extra AS SELECT 1')),
    ];
    for (const file of files)
      expect(await refused('restoreBackup', { file })).toMatchObject({ code: 'BAD_BACKUP', file: 'copy.db' });
    const newer = changedCopy(good, (copy) => tamper(copy, 'PRAGMA user_version = 99'));
    expect((await refused('restoreBackup', { file: newer })).code).toBe('DATABASE_TOO_NEW');
    expect((await refused('restoreBackup', { name: '../poolwise.db' })).code).toBe('UNKNOWN_BACKUP');
    expect(problemOf(await service.restoreFrom(join(directory, 'none.db'))).code).toBe('BAD_BACKUP');
    expect(await runNames()).toEqual(['Later', 'Monday']);
    expect(readdirSync(directory).filter((name) => !name.startsWith('poolwise.db'))).toEqual(['backups']);
  });

  it('sets aside a database that was tampered with, which cannot be backed up', async () => {
    const { must, refused, signedRun, findings, directory, path } = testService();
    await signedRun();
    const { name } = await must('makeBackup', {});
    tamper(path, 'DELETE FROM audit WHERE sequence = 5');
    expect((await refused('makeBackup', {})).code).toBe('RECORD_ALTERED');
    await must('restoreBackup', { name });
    expect(setAside(directory)).toHaveLength(1);
    expect(await findings()).toEqual([]);
  });
});

describe('a damaged database', () => {
  it.each([
    ['overwritten', (path: string) => writeFileSync(path, 'not a database '.repeat(500))],
    ['cut short', (path: string) => truncateSync(path, 20_000)],
    ['emptied', (path: string) => truncateSync(path, 0)],
    ['partly zeroed', (path: string) => writeFileSync(path, readFileSync(path).fill(0, 4096, 12_288))],
  ])('that was %s is never written to, and leads to the last good backup', async (_, damage) => {
    const before = testService();
    const run = await before.signedRun();
    const good = await before.must('makeBackup', {});
    const spoilt = await before.must('makeBackup', {});
    await before.close();
    const { directory, path } = before;
    truncateSync(join(directory, 'backups', spoilt.name), 20_000);
    damage(path);
    const bytes = readFileSync(path);

    const { must, refused, findings } = testService(directory);
    expect((await refused('createRun', { name: 'New' })).code).toBe('DATABASE_DAMAGED');
    expect(await findings()).toEqual(['DATABASE_DAMAGED']);
    expect(await must('getStatus', {})).toMatchObject({ problem: { code: 'DATABASE_DAMAGED' }, lastGoodBackup: good });
    await must('restoreBackup', { name: good.name });
    expect(setAside(directory)).toEqual([bytes]);
    expect((await must('getStatus', {})).problem).toBeNull();
    expect(await must('getRun', { runId: run.id })).toEqual(run);
  });

  it('is not silently replaced by an empty one when it has vanished', async () => {
    const { decodedRun, close, directory, path } = testService();
    await decodedRun();
    await close();
    rmSync(path);
    expect((await testService(directory).must('getStatus', {})).lastGoodBackup?.occasion).toBe('daily');
    expect(readdirSync(directory)).toEqual(['backups']);
  });

  it('can be set aside for an empty one, as a sound one cannot', async () => {
    const { must, refused, runNames, findings, directory } = testService(
      scratchFolder({ 'poolwise.db': 'x'.repeat(999) }),
    );
    await must('startAfresh', {});
    expect(setAside(directory).map(String)).toEqual(['x'.repeat(999)]);
    expect([await runNames(), await findings()]).toEqual([[], []]);
    expect((await refused('startAfresh', {})).code).toBe('NOT_DAMAGED');
  });

  it('fails verify, or else still holds the run whole, wherever a stretch of it is spoilt', async () => {
    const { must, signedRun, close } = testService();
    const run = await signedRun();
    const { bytes } = await must('exportBackup', {});
    await close();
    let failed = 0;
    for (let start = 100; start < bytes.length; start += 1499) {
      const copy = testService(
        scratchFolder({ 'poolwise.db': Buffer.from(bytes).fill(0x41, start, Math.min(start + 40, bytes.length)) }),
      );
      if ((await copy.findings()).length > 0) failed++;
      else expect(await copy.must('getRun', { runId: run.id })).toEqual(run);
      await copy.close();
    }
    expect(failed).toBeGreaterThan(10);
  });
});

describe('the daily backup', () => {
  it('is made once a day when there is something new, and the last 14 are kept', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(2030, 0, 1, 9) });
    onTestFinished(() => void vi.useRealTimers());
    const { service, must, decodedRun } = testService();
    const on = async (day: number, hour: number, work: () => Promise<unknown>) => {
      vi.setSystemTime(new Date(2030, 0, day, hour));
      await work();
      await service.finishDailyBackup();
      return (await must('listBackups', {}))
        .filter(({ occasion }) => occasion === 'daily')
        .map(({ madeAt }) => Number(madeAt.slice(8, 10)));
    };
    const start = () => must('getStatus', {});
    expect(await on(1, 9, start)).toEqual([]);
    expect(await on(1, 10, () => decodedRun('A'))).toEqual([1]);
    expect(await on(1, 15, () => decodedRun('B'))).toEqual([1]);
    expect(await on(2, 9, start)).toEqual([2, 1]);
    expect(await on(3, 9, start)).toEqual([2, 1]);
    const byHand = await must('makeBackup', {});
    for (let day = 4; day < 20; day++) await on(day, 9, () => must('createRun', { name: `Day ${day}` }));
    expect(await on(19, 12, start)).toEqual(Array.from({ length: 14 }, (_, age) => 19 - age));
    expect(await must('listBackups', {})).toContainEqual(byHand);
  });

  it('says so when it fails, and the save stands', async () => {
    const { service, must, runNames, directory, path } = testService();
    await must('getSettings', {});
    tamper(path, 'DELETE FROM audit WHERE sequence = 1');
    await must('createRun', { name: 'A' });
    await service.finishDailyBackup();
    expect(await must('getStatus', {})).toMatchObject({ problem: null, backupProblem: { code: 'RECORD_ALTERED' } });
    expect(await runNames()).toEqual(['A']);
    expect(readdirSync(directory)).not.toContain('backups');
  });
});

it('writes a backup to a path, but never over the database', async () => {
  const { service, decodedRun, runNames, path } = testService();
  await decodedRun();
  const folder = scratchFolder();
  expect(valueOf(await service.backUpTo(folder)).name).toBe(join(folder, readdirSync(folder)[0]));
  expect(problemOf(await service.backUpTo(join(folder, 'no', 'b.db'))).message).toContain('folder does not exist');
  expect(problemOf(await service.backUpTo(join(folder, 'no/'))).message).toContain('folder does not exist');
  expect(problemOf(await service.backUpTo(path)).message).toContain('the database itself');
  expect(await runNames()).toEqual(['Monday']);
});

it.skipIf(process.platform === 'win32')('keeps every file and folder for its owner alone', async () => {
  const top = scratchFolder();
  const { must, decodedRun, runNames } = testService(join(top, 'data'));
  await decodedRun();
  await must('restoreBackup', { name: (await must('makeBackup', {})).name });
  await runNames();
  const names = readdirSync(top, { recursive: true, encoding: 'utf8' });
  expect(names).toEqual(expect.arrayContaining(['data/poolwise.db-wal', 'data/backups']));
  expect(names.filter((name) => statSync(join(top, name)).mode & 0o077)).toEqual([]);
});
