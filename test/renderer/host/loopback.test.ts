import { once } from 'node:events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { MAX_FILE_BYTES } from '../../../core/limits.ts';
import { ok } from '../../../core/result.ts';
import { cancelled } from '../../../main/jobs/failures.ts';
import type { CallOptions } from '../../../main/service/api/index.ts';
import { loopbackBridge } from '../../../renderer/host/loopback.ts';
import { PATIENTLY } from '../../support/processes.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { scriptedHost } from '../../support/scripted-host.ts';

const ignore = () => {};

// A browser names the page's origin in every POST; Node does not.
const nodeFetch = fetch;
beforeEach(() => {
  vi.stubGlobal('fetch', (url: URL, init: RequestInit) =>
    nodeFetch(url, { ...init, headers: { ...init.headers, origin: url.origin } }),
  );
});
afterEach(() => void vi.unstubAllGlobals());

/** The call "echo" gives its input; any other waits until it is cancelled. */
async function connect() {
  const signals: AbortSignal[] = [];
  const host = await scriptedHost(async (name, input, { signal, onProgress }: CallOptions = {}) => {
    onProgress!({ fraction: 0.5, stage: 'Half way', partial: input });
    if (name === 'echo') return ok(input);
    signals.push(signal!);
    await once(signal!, 'abort');
    return cancelled();
  });
  return { host, signals, bridge: loopbackBridge(host.address) };
}

it('carries a call, its progress and its reply', async () => {
  const { bridge } = await connect();
  const input = { posterior: Float64Array.of(NaN, 1e-300), name: '山田' };
  const onProgress = vi.fn();
  expect(valueOf(await bridge.call(1, 'echo', input, onProgress))).toStrictEqual(input);
  expect(onProgress.mock.calls).toStrictEqual([[{ fraction: 0.5, stage: 'Half way', partial: input }]]);
});

it('carries a large file whole', async () => {
  const { bridge } = await connect();
  const bytes = Buffer.alloc(8_000_001, 'specimen,pool\n');
  expect(bytes.equals(valueOf(await bridge.call(1, 'echo', bytes, ignore)) as Uint8Array)).toBe(true);
});

it('refuses a file past the limit without sending it', async () => {
  const { bridge, signals } = await connect();
  const reply = await bridge.call(1, 'wait', { bytes: new Uint8Array(MAX_FILE_BYTES + 2 ** 21) }, ignore);
  expect(problemOf(reply)).toMatchObject({ code: 'FILE_TOO_LARGE', message: expect.stringContaining('256 MB') });
  expect(signals).toEqual([]);
});

it('refuses a proxy, as Electron does', async () => {
  const { bridge } = await connect();
  await expect(bridge.call(1, 'echo', { state: new Proxy({}, {}) }, ignore)).rejects.toThrow(/cloned/);
});

it('cancels calls, open or waiting, and keeps one of the six connections free for that', async () => {
  const { bridge, signals } = await connect();
  const callIds = [1, 2, 3, 4, 5, 6, 7, 8];
  const replies = callIds.map((callId) => bridge.call(callId, 'wait', null, ignore));
  await expect.poll(() => signals.length, PATIENTLY).toBe(5);
  for (const callId of callIds) bridge.cancel(callId);
  for (const reply of await Promise.all(replies)) expect(problemOf(reply).code).toBe('CANCELLED');
});

it('says so when the host has stopped, and the work of a lost connection is abandoned', async () => {
  const { bridge, host, signals } = await connect();
  const reply = bridge.call(1, 'wait', null, () => host.close());
  expect(problemOf(await reply).code).toBe('HOST_UNREACHABLE');
  await expect.poll(() => signals[0].aborted, PATIENTLY).toBe(true);
});

it('says so when the token is that of an earlier start', async () => {
  const { host } = await connect();
  const reply = await loopbackBridge(new URL('/earlier/', host.address).href).call(1, 'echo', null, ignore);
  expect(problemOf(reply).message).toMatch(/started again/);
});
