/** The launcher, around a stand-in command line, as it behaves on a Node that is too old for Poolwise. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PROJECT } from '../../../main/tooling/project.ts';
import { scratchFolder } from '../../support/scratch.ts';

const AS_NODE_20 = `
  Object.defineProperty(process, 'versions', { value: { node: '20.20.2', napi: '9' } });
  process.execPath = '/old/node';`;

function install(commandLine: string | null, { withRuntime = true } = {}) {
  const folder = scratchFolder({ 'package.json': '{ "type": "module" }', 'old-node.cjs': AS_NODE_20 });
  cpSync(join(PROJECT, 'main/launcher'), join(folder, 'main/launcher'), { recursive: true });
  if (withRuntime) symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'));
  mkdirSync(join(folder, 'dist/main'), { recursive: true });
  if (commandLine !== null) writeFileSync(join(folder, 'dist/main/cli.js'), commandLine);
  return ['--require', join(folder, 'old-node.cjs'), join(folder, 'main/launcher/poolwise.js')];
}

/** A test runner's NODE_PATH would lead to the project's packages. */
const OPTIONS = { encoding: 'utf8', env: { ...process.env, NODE_PATH: '' } } as const;

it('hands its arguments, input and exit code through Node 24', () => {
  const launcher = install(`
    import { readFileSync } from 'node:fs';
    console.log(JSON.stringify([parseInt(process.versions.node), process.argv.slice(2), readFileSync(0, 'utf8')]));
    process.exitCode = 2;`);
  const { status, stdout } = spawnSync(process.execPath, [...launcher, 'a b', '--json'], {
    ...OPTIONS,
    input: 'piped',
  });
  expect([status, JSON.parse(stdout)]).toEqual([2, [24, ['a b', '--json'], 'piped']]);
});

it("passes on a stream that a shell's process substitution names", () => {
  const launcher = install(
    `import { readFileSync } from 'node:fs'; console.log(readFileSync(process.argv[2], 'utf8'));`,
  );
  const script = 'echo substituted | "$@" /dev/fd/3 3<&0';
  expect(spawnSync('sh', ['-c', script, 'sh', process.execPath, ...launcher], OPTIONS).stdout.trim()).toBe(
    'substituted',
  );
});

it.each([
  ['handles', `process.on('SIGTERM', () => process.exit(7));`, [7, null]],
  ['dies of', '', [null, 'SIGTERM']],
])('passes on a signal that the command %s', async (_, handler, ending) => {
  const child = spawn(process.execPath, install(`${handler} console.log('ready'); setTimeout(() => {}, 60_000);`));
  await once(child.stdout, 'data');
  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual(ending);
});

it('never runs the command on the old Node', () => {
  const ended = spawnSync(process.execPath, install('console.log("ran")', { withRuntime: false }), OPTIONS);
  expect(ended).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('Node 20.20.2 is too old') });
});

it('says so when it is not built', () => {
  expect(spawnSync(process.execPath, install(null), OPTIONS)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('npm run build'),
  });
});
