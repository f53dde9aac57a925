import Sqlite from 'better-sqlite3';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { testService } from '../../support/service.ts';
import { setOutcome, versionOf } from '../../support/workbench.ts';

it("goes on answering while a save waits for another program's, and then saves", async () => {
  const { service, must, decodedRun, path } = testService();
  const run = await decodedRun();
  await service.finishDailyBackup();
  const other = new Sqlite(path).exec('BEGIN IMMEDIATE');
  const saves = [1, 2].map((pool) => service.call('editRun', { ...versionOf(run), edit: setOutcome(pool, 'invalid') }));
  await setImmediate();
  expect(await must('getRun', { runId: run.id })).toEqual(run);
  other.exec('COMMIT').close();
  const outcomes = (await Promise.all(saves)).map((reply) => (reply.ok ? 'saved' : reply.problems[0].code));
  expect(outcomes.sort()).toEqual(['STALE_REVISION', 'saved']);
});
