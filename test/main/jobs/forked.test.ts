import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { afterAll, expect, it } from 'vitest';
import type { Progress } from '../../../core/progress.ts';
import type { Result } from '../../../core/result.ts';
import { forkedJobs } from '../../../main/jobs/forked.ts';
import type { JobOptions } from '../../../main/jobs/runner.ts';
import { isRunning, PATIENTLY } from '../../support/processes.ts';
import { problemOf, valueOf } from '../../support/results.ts';

const FIXTURES = `${import.meta.dirname}/fixtures`;
const jobs = forkedJobs(`${FIXTURES}/entry.ts`);
afterAll(() => jobs.close());

function run(name: string, input: unknown = null, options?: JobOptions): Promise<Result<unknown>> {
  return jobs.run(name as never, input as never, options);
}

it('works in another process, and uses it again', async () => {
  const pid = valueOf(await run('pid'));
  expect(pid).not.toBe(process.pid);
  expect(valueOf(await run('pid'))).toBe(pid);
});

it('carries typed arrays and every kind of number', async () => {
  const value = {
    posterior: Float64Array.of(0.1, NaN, -Infinity),
    part: Int32Array.of(1, 2, 3).subarray(1),
    none: undefined,
  };
  expect(valueOf(await run('echo', value))).toStrictEqual(value);
});

it('thins out progress, but keeps new stages and early results', async () => {
  const reports: Progress[] = [];
  await run('count', 100_000, { onProgress: (progress) => reports.push(progress) });
  expect(reports.length).toBeLessThan(1000);
  expect(reports[0]).toEqual({ fraction: 0, stage: 'Counting' });
  expect(reports.slice(-2)).toMatchObject([{ partial: 'early' }, { stage: 'Adding up' }]);
});

it('cancels a job that never yields, while another job is done beside it', async () => {
  const controller = new AbortController();
  const started = Promise.withResolvers<number>();
  const spinning = run('spin', null, {
    signal: controller.signal,
    onProgress: ({ partial }) => started.resolve(partial as number),
  });
  const pid = await started.promise;
  expect(valueOf(await run('echo', 7))).toBe(7);
  controller.abort();
  expect(problemOf(await spinning).code).toBe('CANCELLED');
  await expect.poll(() => isRunning(pid), PATIENTLY).toBe(false);
});

it.each([
  ['throws', /a bug/],
  ['dies', /stopped unexpectedly/],
  ['exitsQuietly', /stopped unexpectedly/],
  ['strayRejection', /a stray/],
  ['uncloneable', /could not be cloned/],
])('reports the job "%s" as failed, and does the next one', async (name, cause) => {
  expect(problemOf(await run(name))).toMatchObject({ code: 'JOB_FAILED', message: expect.stringMatching(cause) });
  expect(valueOf(await run('echo', 7))).toBe(7);
});

it('reports input that cannot be sent', async () => {
  expect(problemOf(await run('echo', () => {})).code).toBe('JOB_FAILED');
});

it('reports a job whose process cannot start', async () => {
  const broken = forkedJobs(`${FIXTURES}/missing.ts`);
  expect(problemOf(await broken.run('pid' as never, null as never)).code).toBe('JOB_FAILED');
  broken.close();
});

it('leaves no busy job behind when its host is killed, even under a 1 GB memory cap', async () => {
  const capped = ['-c', 'ulimit -d 1048576 && exec "$@"', 'sh', process.execPath, `${FIXTURES}/host.ts`];
  const host = spawn('sh', capped, { stdio: ['ignore', 'pipe', 'inherit'] });
  const pid = Number(await once(host.stdout, 'data'));
  // The watch's thread starts some time after the job does.
  await setTimeout(1000);
  expect(isRunning(pid)).toBe(true);
  host.kill('SIGKILL');
  await expect.poll(() => isRunning(pid), PATIENTLY).toBe(false);
});
