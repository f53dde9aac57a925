import type { Command } from 'commander';
import { join } from 'node:path';
import type { Problem } from '../../core/result.ts';
import { inProcessJobs } from '../jobs/in-process.ts';
import { createService, defaultDataDirectory, type LocalService } from '../service/service.ts';
import { BadInput } from './bad-input.ts';
import { globalFlagsOf } from './flags.ts';
import { printWarnings } from './io.ts';

const DAMAGE_CODES = ['DATABASE_DAMAGED', 'RECORD_ALTERED'];

/** The command that brings back the last good backup. */
export async function wayBack({ dataDirectory, findGoodBackup }: LocalService): Promise<Problem[]> {
  const found = await findGoodBackup();
  if (!found.ok) return [];
  const lastGoodBackup = found.value;
  const message = lastGoodBackup
    ? `The last good backup is from ${lastGoodBackup.madeAt}. To go back to it: poolwise restore "${join(dataDirectory, 'backups', lastGoodBackup.name)}" --data "${dataDirectory}"`
    : 'The data folder holds no good backup. Restore one that was kept elsewhere with: poolwise restore FILE';
  return [{ code: 'WAY_BACK', message }];
}

/** Lends a command the service of its data folder. */
export async function withService<T>(command: Command, work: (service: LocalService) => Promise<T>): Promise<T> {
  const dataDirectory = globalFlagsOf(command).data || defaultDataDirectory();
  const service = createService({ dataDirectory, jobs: inProcessJobs(), scripted: true });
  try {
    const value = await work(service);
    const problem = await service.finishDailyBackup();
    if (problem) printWarnings([{ ...problem, message: `Today's backup failed. ${problem.message}` }]);
    return value;
  } catch (error) {
    const isDamage = error instanceof BadInput && error.problems.some(({ code }) => DAMAGE_CODES.includes(code));
    throw isDamage ? new BadInput([...error.problems, ...(await wayBack(service))]) : error;
  } finally {
    service.close();
  }
}
