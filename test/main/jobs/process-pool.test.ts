import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ok, type Result } from '../../../core/result.ts';
import type { JobProcessEvents } from '../../../main/jobs/messages.ts';
import { MAX_RUNNING_JOBS, ProcessPool } from '../../../main/jobs/process-pool.ts';
import type { JobOptions } from '../../../main/jobs/runner.ts';
import { problemOf, valueOf } from '../../support/results.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A pool whose processes do nothing until the test speaks for them. */
function scriptedPool() {
  const children: (JobProcessEvents & { inputs: unknown[]; killed: boolean })[] = [];
  const pool = new ProcessPool((events) => {
    const child = { ...events, inputs: [] as unknown[], killed: false };
    children.push(child);
    return { send: ({ input }) => child.inputs.push(input), kill: () => (child.killed = true) };
  });
  const childOf = (input: unknown) => children.find(({ inputs }) => inputs.includes(input))!;
  return {
    pool,
    children,
    childOf,
    run: (input: unknown, options?: JobOptions): Promise<Result<unknown>> => pool.run('task' as never, input, options),
    finish: (input: unknown, reusable = true) => childOf(input).onMessage({ result: ok(input), reusable }),
  };
}

it('has a spare process before the first job, and another once that one is taken', () => {
  const { children, run } = scriptedPool();
  expect(children).toHaveLength(1);
  run('a');
  expect(children.map(({ inputs }) => inputs)).toEqual([['a'], []]);
});

it('runs a bounded number of jobs at once, the rest in order, and then lets its extra processes go', async () => {
  const { children, run, finish } = scriptedPool();
  const inputs = Array.from({ length: MAX_RUNNING_JOBS + 3 }, (_, index) => index);
  const replies = inputs.map((input) => run(input));
  expect(children.flatMap((child) => child.inputs)).toEqual(inputs.slice(0, MAX_RUNNING_JOBS));
  for (const input of inputs) finish(input);
  expect((await Promise.all(replies)).map(valueOf)).toEqual(inputs);
  expect(children.filter(({ killed }) => !killed)).toHaveLength(2);
});

it('never starts a job that was cancelled while it waited', async () => {
  const { childOf, run, finish } = scriptedPool();
  for (let input = 0; input < MAX_RUNNING_JOBS; input++) run(input);
  const controller = new AbortController();
  const waiting = run('late', { signal: controller.signal });
  controller.abort();
  finish(0);
  expect(problemOf(await waiting).code).toBe('CANCELLED');
  expect(childOf('late')).toBeUndefined();
});

it("keeps the process of a cancelled job that ends soon, and gives nobody that job's progress or result", async () => {
  const { childOf, run, finish } = scriptedPool();
  const controller = new AbortController();
  const onProgress = vi.fn();
  const first = run('first', { signal: controller.signal, onProgress });
  controller.abort();
  childOf('first').onMessage({ progress: { fraction: 0.9, stage: 'Late' } });
  finish('first');
  const second = run('second');
  vi.runAllTimers();
  finish('second');
  expect(problemOf(await first).code).toBe('CANCELLED');
  expect(valueOf(await second)).toBe('second');
  expect(onProgress).not.toHaveBeenCalled();
  expect(childOf('first')).toMatchObject({ inputs: ['first', 'second'], killed: false });
});

it('ends a process that has grown large', () => {
  const { childOf, run, finish } = scriptedPool();
  run('large');
  finish('large', false);
  expect(childOf('large').killed).toBe(true);
});

it('gives no job to a spare that has died, and starts no other until one is needed', () => {
  const { children, run } = scriptedPool();
  children[0].onExit();
  expect(children).toHaveLength(1);
  run('a');
  expect(children[0].inputs).toEqual([]);
  expect(children[1].inputs).toEqual(['a']);
});

it('cancels all jobs, and ends all processes, when it is closed', async () => {
  const { pool, children, run } = scriptedPool();
  const replies = Array.from({ length: MAX_RUNNING_JOBS + 1 }, (_, input) => run(input));
  pool.close();
  for (const child of children) child.onExit();
  for (const reply of await Promise.all([...replies, run('after')])) expect(problemOf(reply).code).toBe('CANCELLED');
  expect(children.filter(({ killed }) => !killed)).toEqual([]);
});
