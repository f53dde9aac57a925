import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { ensureBuilt } from '../../../main/tooling/parts.ts';
import { poolwise } from '../../support/cli.ts';
import { callsTo } from '../../support/host-client.ts';
import { startHost } from '../../support/host.ts';
import { doMainJob, MAIN_JOB } from '../../support/main-job.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { scriptedHost } from '../../support/scripted-host.ts';

beforeAll(() => ensureBuilt(['renderer']));

it('does the main job across a kill, prints no identifier, and stops cleanly', async () => {
  const data = scratchFolder();
  const first = await startHost(data);
  let host = first;
  onTestFinished(async () => void (await host.stop()));
  await doMainJob(callsTo(host.address), async () => {
    await host.stop('SIGKILL');
    host = await startHost(data);
    return callsTo(host.address);
  });
  expect(await host.stop('SIGINT')).toBe(0);
  expect(first.log() + host.log()).not.toContain(MAIN_JOB.carriers[0]);
});

it('refuses a port that is taken, or is no port', async () => {
  const taken = new URL((await scriptedHost(() => Promise.reject())).address).port;
  const serveOn = (port: string) => poolwise(['serve', '--port', port, '--data', scratchFolder()]);
  expect(serveOn(taken)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(`Port ${taken}`) });
  expect(serveOn('70000')).toMatchObject({ status: 2, stderr: expect.stringContaining('65535') });
});
