import { once } from 'node:events';
import { request, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect, it, vi } from 'vitest';
import { MAX_FILE_BYTES } from '../../../core/limits.ts';
import { ok } from '../../../core/result.ts';
import { byteLengthOf, encodeFrame } from '../../../core/wire.ts';
import { scriptedHost } from '../../support/scripted-host.ts';

const CALL = Buffer.concat(encodeFrame({ name: 'listRuns', input: {} }));

async function startHost() {
  const dispatch = vi.fn(async () => ok(null));
  const { hostname, port, origin, pathname: root } = new URL((await scriptedHost(dispatch)).address);
  /** Unlike `fetch`, sends the path and the headers just as they are given. */
  async function send(path: string, headers: OutgoingHttpHeaders = {}, body?: Uint8Array) {
    const sent = request({ hostname, port, path, headers, method: body ? 'POST' : 'GET' }).end(body);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, text: String(await buffer(response)) };
  }
  return { dispatch, hostname, port, origin, root, send };
}

it('serves its page on loopback, under a policy that names no other origin', async () => {
  const { hostname, root, send } = await startHost();
  const { status, text, headers } = await send(root);
  expect([hostname, status, text]).toEqual(['127.0.0.1', 200, '<title>Page</title>']);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toMatch(/https?:|\*|unsafe-eval/);
  expect(headers['cache-control']).toBe('no-store');
  expect((await send(root.slice(0, -1))).headers.location).toBe(root);
});

it("needs this start's token for everything", async () => {
  const { dispatch, origin, root, send } = await startHost();
  const otherRoot = (await startHost()).root;
  expect(root).toMatch(/^\/[0-9a-f]{48}\/$/);
  for (const wrong of ['/', otherRoot, `${root.slice(0, -2)}/`]) {
    expect(await send(`${wrong}index.html`)).toMatchObject({ status: 403, text: expect.not.stringContaining(root) });
    expect((await send(`${wrong}call`, { origin }, CALL)).status).toBe(403);
  }
  expect(dispatch).not.toHaveBeenCalled();
});

it('checks Host and Origin, even with the token', async () => {
  const { dispatch, origin, port, root, send } = await startHost();
  const foreign = `example.invalid:${port}`;
  for (const headers of [
    {},
    { origin: 'null' },
    { origin: `http://${foreign}` },
    { origin: `http://${foreign}`, host: foreign },
  ])
    expect((await send(`${root}call`, headers, CALL)).status).toBe(403);
  expect((await send(root, { host: foreign })).status).toBe(403);
  expect(dispatch).not.toHaveBeenCalled();

  expect((await send(`${root}call`, { origin }, CALL)).status).toBe(200);
  expect((await send(root, { host: `localhost:${port}` })).status).toBe(200);
});

it.each([
  '../outside.txt',
  '..%2Foutside.txt',
  '%2e%2e/outside.txt',
  '..%5Coutside.txt',
  '%00',
  '%zz',
  '.',
  'missing.js',
])('serves nothing at %s', async (path) => {
  const { root, send } = await startHost();
  expect((await send(root + path)).status).toBe(404);
});

it('refuses a body past the limit before it has been sent', async () => {
  const { origin, root, send } = await startHost();
  const { status, text } = await send(`${root}call`, { origin, 'content-length': 2 * MAX_FILE_BYTES }, CALL);
  expect(status).toBe(413);
  expect(text).toContain('256 MB');
});

it('refuses a file one byte past the limit from the head of its call alone', async () => {
  const { origin, root, send } = await startHost();
  const parts = encodeFrame({ name: 'importRun', input: { file: { bytes: new Uint8Array(MAX_FILE_BYTES + 1) } } });
  const { status, text } = await send(`${root}call`, { origin, 'content-length': byteLengthOf(parts) }, parts[0]);
  expect(status).toBe(413);
  expect(text).toContain('256 MB');
});

it('refuses a body that is no call, and goes on serving', async () => {
  const { dispatch, origin, root, send } = await startHost();
  for (const body of [
    Buffer.from('{"name":"listRuns"}'),
    CALL.subarray(0, -1),
    Buffer.concat(encodeFrame(null)),
    Buffer.alloc(0),
  ])
    expect((await send(`${root}call`, { origin }, body)).status).toBe(400);
  expect(dispatch).not.toHaveBeenCalled();
  expect((await send(root)).status).toBe(200);
});
