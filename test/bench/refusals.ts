import { readdirSync, readFileSync } from 'node:fs';
import type { Measurement } from './measurement.ts';
import { MEMORY_CAP_MEGABYTES } from './timed-command.ts';

const MOST_SECONDS = 2;

export interface TimedRefusal {
  name: string;
  seconds: number;
  megabytes: number;
}

export function measurementsOf(refusals: readonly TimedRefusal[]): Measurement[] {
  const largest = refusals.reduce((a, b) => (b.megabytes > a.megabytes ? b : a));
  return [
    ...refusals.map(({ name, seconds, megabytes }) => ({
      name: `Refusing ${name} ÷ ${MOST_SECONDS} s`,
      ratio: seconds / MOST_SECONDS,
      limit: 1,
      detail: `${seconds.toFixed(2)} s; ${megabytes.toFixed(0)} MB`,
    })),
    {
      name: 'Peak memory of any refusal ÷ 1 GB',
      ratio: largest.megabytes / MEMORY_CAP_MEGABYTES,
      limit: 1,
      detail: `${largest.megabytes.toFixed(0)} MB, for ${largest.name}`,
    },
  ];
}

/** The largest peak so far among a process's descendants. Linux only. */
function peakBelow(pid: number): number {
  try {
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    const peakOf = (child: string) =>
      (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child}/status`, 'utf8'))?.[1] ?? 0) * 1024) / 1e6;
    return Math.max(0, ...children.flatMap((child) => [peakOf(child), peakBelow(Number(child))]));
  } catch {
    return 0;
  }
}

/** Times a refusal by processes that this one has started, and throws unless its answer names the limit. */
export async function timeRefusal(name: string, limit: string, ask: () => Promise<string>): Promise<TimedRefusal> {
  let megabytes = 0;
  const notePeak = () => (megabytes = Math.max(megabytes, peakBelow(process.pid)));
  // A job that has grown large is ended as soon as it has answered.
  const watch = setInterval(notePeak, 25);
  const startMs = performance.now();
  const answer = await ask().finally(() => clearInterval(watch));
  const seconds = (performance.now() - startMs) / 1000;
  if (!answer.includes(limit)) throw new Error(`${name}: ${answer}`);
  if (notePeak() === 0) throw new Error('Memory could not be measured: that needs /proc.');
  return { name, seconds, megabytes };
}
