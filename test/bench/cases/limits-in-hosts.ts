/** A file that is sent past the page: to the built browser host, and to the built desktop shell on Electron's double. */
import { zipSync } from 'fflate';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FileKind } from '../../../core/formats/files.ts';
import { MAX_FILE_BYTES, MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../../core/limits.ts';
import { builtPath } from '../../../main/assets.ts';
import { ensureBuilt } from '../../../main/tooling/parts.ts';
import { startDesktop } from '../../support/electron/desktop.ts';
import { callsTo, type Call } from '../../support/host-client.ts';
import { startHost } from '../../support/host.ts';
import type { Measurement } from '../measurement.ts';
import { measurementsOf, timeRefusal, type TimedRefusal } from '../refusals.ts';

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

const HOSTS: Record<string, (data: string) => Promise<{ call: Call; stop(): Promise<unknown> }>> = {
  async browser(data) {
    const host = await startHost(data, { command: [process.execPath, builtPath('main/cli.js')] });
    return { ...host, call: callsTo(host.address) };
  },
  async desktop(data) {
    const desktop = await startDesktop(data);
    return { ...desktop, stop: desktop.kill };
  },
};

export async function measure(): Promise<Measurement[]> {
  await ensureBuilt();
  const refusals: TimedRefusal[] = [];
  for (const { name, kind, limit, bytes } of INPUTS) {
    const file = { name, bytes: bytes() };
    for (const [hostName, start] of Object.entries(HOSTS)) {
      const data = mkdtempSync(join(tmpdir(), 'poolwise-limits-'));
      const { call, stop } = await start(data);
      try {
        const { id: runId, revision } = await call('createRun', { name });
        const ask = () => call('importFile', { runId, revision, file, kind }).then(() => 'It was accepted.', String);
        refusals.push(await timeRefusal(`${name} in the ${hostName} host`, limit, ask));
      } finally {
        await stop();
        rmSync(data, { recursive: true });
      }
    }
  }
  return measurementsOf(refusals);
}
