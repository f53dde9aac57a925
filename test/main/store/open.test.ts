import Sqlite from 'better-sqlite3';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ok } from '../../../core/result.ts';
import { saveNewRun } from '../../../main/service/runs/save.ts';
import { backupPath, listBackups } from '../../../main/store/backup-files.ts';
import { DataFolder } from '../../../main/store/data-folder.ts';
import { formatOf, MIGRATIONS } from '../../../main/store/migrations.ts';
import { openDatabase } from '../../../main/store/open.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { tamper, testService } from '../../support/service.ts';
import { gridContent } from '../../support/workbench.ts';

async function closedDatabase() {
  const { decodedRun, must, close, directory, path } = testService();
  const run = await decodedRun();
  const backup = await must('makeBackup', {});
  await close();
  return { run, backup, directory, path };
}

describe('a migration', () => {
  it('follows a backup of the old format, and enters the audit trail', async () => {
    const { directory, path } = await closedDatabase();
    const database = openDatabase(path, [...MIGRATIONS, 'CREATE TABLE later (x)']);
    expect(formatOf(database)).toBe(MIGRATIONS.length + 1);
    expect(database.prepare('SELECT action FROM audit ORDER BY sequence DESC').pluck().get()).toBe(
      'Migrate the database',
    );
    database.close();
    const [backup] = listBackups(directory);
    expect(backup.occasion).toBe('before a migration');
    const restored = testService();
    valueOf(await restored.service.restoreFrom(backupPath(directory, backup.name)));
    expect(await restored.runNames()).toEqual(['Monday']);
  });

  it('that fails halfway leaves the old format whole', async () => {
    const { run, directory, path } = await closedDatabase();
    expect(() => openDatabase(path, [...MIGRATIONS, 'DROP TABLE run_specimens', 'NOT SQL'])).toThrow('syntax');
    const { must, findings } = testService(directory);
    expect(await must('getRun', { runId: run.id })).toEqual(run);
    expect(await findings()).toEqual([]);
  });
});

it('refuses a newer database, and leaves it untouched', async () => {
  const { backup, directory, path } = await closedDatabase();
  tamper(path, `PRAGMA user_version = ${MIGRATIONS.length + 1}`);
  const snapshot = () => [readFileSync(path), readdirSync(directory, { recursive: true })];
  const before = snapshot();
  const { must, refused } = testService(directory);
  for (const name of ['listRuns', 'createRun', 'verify', 'makeBackup', 'restoreBackup'] as const) {
    expect((await refused(name, { limit: 1, name: backup.name })).code).toBe('DATABASE_TOO_NEW');
  }
  expect((await refused('startAfresh', {})).code).toBe('NOT_DAMAGED');
  expect((await must('getStatus', {})).problem?.code).toBe('DATABASE_TOO_NEW');
  expect(snapshot()).toEqual(before);
});

it("leaves another program's database untouched", async () => {
  const bytes = new Sqlite(':memory:').exec('CREATE TABLE other (x)').serialize();
  const { refused, path } = testService(scratchFolder({ 'poolwise.db': bytes }));
  expect((await refused('createRun', { name: 'A' })).code).toBe('DATABASE_DAMAGED');
  expect(readFileSync(path)).toEqual(bytes);
});

it('says so when the data folder cannot be made', async () => {
  const { refused } = testService(join(scratchFolder({ file: '' }), 'file', 'data'));
  expect((await refused('listRuns', { limit: 1 })).code).toBe('BAD_DATA_FOLDER');
});

it('syncs its log to the disk at every commit', () => {
  const database = openDatabase(join(scratchFolder(), 'poolwise.db'));
  const FULL = 2;
  expect(['journal_mode', 'synchronous'].map((name) => database.pragma(name, { simple: true }))).toEqual(['wal', FULL]);
  database.close();
});

it('says that the disk is full, loses nothing, and saves again once there is room', async () => {
  const { directory } = await closedDatabase();
  const folder = new DataFolder(directory);
  const limitPages = (most: number) => folder.read((database) => ok(database.pragma(`max_page_count = ${most}`)));
  const save = () => folder.write((database) => saveNewRun(database, gridContent('Large', 30)));
  limitPages(1);
  expect(problemOf(await save()).message).toContain('the disk is full');
  expect(folder.problem()?.code).toBe('DISK_FULL');
  const { runNames, findings } = testService(directory);
  expect([await runNames(), await findings()]).toEqual([['Monday'], []]);
  limitPages(1e6);
  valueOf(await save());
  expect(folder.problem()).toBeNull();
  folder.close();
});
