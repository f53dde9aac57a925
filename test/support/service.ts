import Sqlite, { type Database } from 'better-sqlite3';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { inProcessJobs } from '../../main/jobs/in-process.ts';
import type { JobRunner } from '../../main/jobs/runner.ts';
import { createService } from '../../main/service/service.ts';
import { scratchFolder } from './scratch.ts';
import { workbench } from './workbench.ts';

/** A service on a new data folder, or on the given one, that is closed when the test ends. */
export function testService(directory: string = scratchFolder(), jobs: JobRunner = inProcessJobs()) {
  const service = createService({ dataDirectory: directory, jobs });
  const close = async () => {
    await service.finishDailyBackup();
    service.close();
  };
  onTestFinished(close);
  return { ...workbench(service), service, close, directory, path: join(directory, 'poolwise.db') };
}

/** Jobs that do their work, and then hold back the answer of one task until `release`. */
export function heldJobs(held: string) {
  const jobs = inProcessJobs();
  const [reached, released] = [Promise.withResolvers<undefined>(), Promise.withResolvers<undefined>()];
  const run: JobRunner['run'] = async (name, input, options) => {
    const result = await jobs.run(name, input, options);
    if (name === held) {
      reached.resolve(undefined);
      await released.promise;
    }
    return result;
  };
  return { jobs: { run, close: jobs.close }, reached: reached.promise, release: () => released.resolve(undefined) };
}

/** Changes a database behind the app's back, as a careful forger would: the guards are lifted, and put back. */
export function tamper(path: string, change: string | ((database: Database) => void)) {
  const database = new Sqlite(path);
  const triggers = database.prepare("SELECT name, sql FROM sqlite_schema WHERE type = 'trigger'").all() as {
    name: string;
    sql: string;
  }[];
  for (const { name } of triggers) database.exec(`DROP TRIGGER ${name}`);
  if (typeof change === 'string') database.exec(change);
  else change(database);
  for (const { sql } of triggers) database.exec(sql);
  database.close();
}
