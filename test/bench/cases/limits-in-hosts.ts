/**
 * `npm run study -- host-limits`: imports a file past each limit through the built browser host, and through the built
 * desktop shell on the double of Electron. It fails if a refusal does not name its limit, comes after 2 seconds, or
 * takes a process past 1 GB. Linux only: memory is read from /proc.
 */
import { zipSync } from 'fflate';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FileKind } from '../../core/formats/files.ts';
import { MAX_FILE_BYTES, MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../core/limits.ts';
import { builtPath } from '../../main/assets.ts';
import { printTable } from '../../main/cli/io.ts';
import { ensureBuilt } from '../../main/tooling/parts.ts';
import { startDesktop } from '../support/electron/desktop.ts';
import { callsTo, type Call } from '../support/host-client.ts';
import { startHost } from '../support/host.ts';

const MAX_SECONDS = 2;
const MAX_MEGABYTES = 1024;

function table(heading: string, rowCount: number, row: (index: number) => string) {
  return Buffer.from([heading, ...Array.from({ length: rowCount }, (_, index) => row(index))].join('\n'));
}

const INPUTS: { name: string; kind: FileKind; limit: string; bytes(): Uint8Array }[] = [
  { name: 'large.csv', kind: 'specimens', limit: '256 MB', bytes: () => Buffer.alloc(MAX_FILE_BYTES + 1, 'S1\n') },
  {
    name: 'unpacks.xlsx',
    kind: 'specimens',
    limit: '256 MB',
    bytes: () => zipSync({ 'xl/worksheets/sheet1.xml': new Uint8Array(MAX_FILE_BYTES + 1) }, { level: 1 }),
  },
  {
    name: 'specimens.csv',
    kind: 'specimens',
    limit: '1,000,000',
    bytes: () => table('specimen', MAX_SPECIMENS + 1, (index) => `S${index}`),
  },
  {
    name: 'memberships.csv',
    kind: 'design',
    limit: '10,000,000',
    bytes: () => table('specimen,pool', MAX_MEMBERSHIPS + 1, (index) => `S${Math.floor(index / 20)},P${index % 1000}`),
  },
];

const HOSTS: Record<string, (data: string) => Promise<{ call: Call; pid: number; stop(): Promise<unknown> }>> = {
  async browser(data) {
    const host = await startHost(data, { command: [process.execPath, builtPath('main/cli.js')] });
    return { ...host, call: callsTo(host.address) };
  },
  async desktop(data) {
    const desktop = await startDesktop(data);
    return { ...desktop, stop: desktop.kill };
  },
};

/** The largest peak so far of a process and of its children. */
function peakMegabytes(pid: number): number {
  try {
    const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    return Math.max(own, ...children.map((child) => peakMegabytes(Number(child))));
  } catch {
    return 0;
  }
}

await ensureBuilt();
const rows = [['', 'host', 'file', 'seconds', 'peak MB', 'answer']];
for (const { name, kind, limit, bytes } of INPUTS) {
  const file = { name, bytes: bytes() };
  for (const [hostName, start] of Object.entries(HOSTS)) {
    const data = mkdtempSync(join(tmpdir(), 'poolwise-limits-'));
    const { call, pid, stop } = await start(data);
    const { id: runId, revision } = await call('createRun', { name });
    let megabytes = 0;
    const notePeak = () => (megabytes = Math.max(megabytes, peakMegabytes(pid)));
    // A job that has grown large is ended as soon as it has answered.
    const watch = setInterval(notePeak, 10);
    const startMs = performance.now();
    const answer = await call('importFile', { runId, revision, file, kind }).then(() => 'It was accepted.', String);
    const seconds = (performance.now() - startMs) / 1000;
    clearInterval(watch);
    const holds = answer.includes(limit) && seconds <= MAX_SECONDS && notePeak() <= MAX_MEGABYTES;
    rows.push([holds ? 'ok' : 'MISSED', hostName, name, seconds.toFixed(2), megabytes.toFixed(0), answer]);
    if (!holds) process.exitCode = 1;
    await stop();
    rmSync(data, { recursive: true });
  }
}
printTable(rows);
