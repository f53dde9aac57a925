/**
 * `npm run study -- installs [WAY…]`: installs Poolwise outside the checkout in each way, with the Node that runs npm,
 * and has the installed command decode, save, write a PDF and serve the app. It needs the npm registry. The ways that
 * go through git install the last commit.
 */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROJECT } from '../../main/tooling/project.ts';
import { startApp } from '../support/app.ts';
import { assertIsReportOf, doMainJob, MAIN_JOB } from '../support/main-job.ts';

const GIT_URL = `git+${pathToFileURL(PROJECT).href}`;
const MODEL = ['--prevalence', '1%', '--sensitivity', '95%', '--specificity', '99%'];

/** Leaves the environment of a user's own shell: npm has put its settings there, and Node 24 on the PATH. */
function leaveNpm() {
  const folders = process.env.PATH!.split(delimiter);
  process.env.PATH = folders.filter((folder) => !folder.includes('node_modules')).join(delimiter);
  for (const name of Object.keys(process.env))
    if (/^npm_(?!config_registry)/.test(name)) Reflect.deleteProperty(process.env, name);
}

function run(cwd: string, program: string, ...args: string[]) {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 30 });
}

function pack(folder: string) {
  const [{ filename }] = JSON.parse(run(PROJECT, 'npm', 'pack', '--json', '--pack-destination', folder));
  return join(folder, filename);
}

function installGlobally(folder: string, source: string) {
  run(folder, 'npm', 'install', '--global', '--prefix', folder, source);
  return join(folder, 'bin/poolwise');
}

function installInProject(folder: string, source: string) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', source);
  return join(folder, 'node_modules/.bin/poolwise');
}

/** Each installs into the folder, and gives the command. */
const WAYS: Record<string, (folder: string) => string> = {
  'pack-global': (folder) => installGlobally(folder, pack(folder)),
  'pack-local': (folder) => installInProject(folder, pack(folder)),
  'git-global': (folder) => installGlobally(folder, GIT_URL),
  'git-local': (folder) => installInProject(folder, GIT_URL),
  'moved-clone'(folder) {
    const [clone, moved] = [join(folder, 'clone'), join(folder, 'moved élsewhere #2')];
    run(folder, 'git', 'clone', PROJECT, clone);
    run(clone, 'npm', 'ci');
    run(clone, 'npm', 'run', 'build');
    renameSync(clone, moved);
    return join(moved, 'main/launcher/poolwise.js');
  },
};

function useCommandLine(poolwise: string, folder: string) {
  for (const kind of ['design', 'results'] as const) writeFileSync(join(folder, `${kind}.csv`), MAIN_JOB[kind]);
  const onData = (...args: string[]) => run(folder, poolwise, ...args, '--data', 'data');
  const files = ['--design', 'design.csv', '--results', 'results.csv'];
  const { specimens } = JSON.parse(onData('decode', ...files, ...MODEL, '--save', 'Run', '--json'));
  const called = (specimens as { id: string; decision: string }[]).filter(({ decision }) => decision === 'positive');
  assert.deepEqual(
    called.map(({ id }) => id),
    MAIN_JOB.carriers,
  );
  onData('report', 'Run', '--format', 'pdf', '--specimen', called[0].id, '--out', 'report.pdf');
  assertIsReportOf(called[0].id, readFileSync(join(folder, 'report.pdf')));
}

async function useApp(poolwise: string) {
  const app = await startApp({ command: [poolwise] });
  try {
    await app.page.getByRole('heading', { level: 1 }).waitFor();
    await doMainJob(app.call, () => app.restart().then(() => app.call));
    assert.deepEqual([app.consoleErrors, app.foreignRequests], [[], []]);
  } finally {
    await app.close();
  }
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS);
for (const way of asked) assert.ok(way in WAYS, `The ways are ${Object.keys(WAYS).join(', ')}.`);

leaveNpm();
console.log(`Node ${run(PROJECT, 'node', '--version').trim()}, npm ${run(PROJECT, 'npm', '--version').trim()}`);
for (const way of asked) {
  const folder = mkdtempSync(join(tmpdir(), 'poolwise-install-'));
  const poolwise = WAYS[way](folder);
  mkdirSync(join(folder, 'lab'));
  useCommandLine(poolwise, join(folder, 'lab'));
  await useApp(poolwise);
  console.log(`${way}: decoded, saved, wrote a PDF and served the app.`);
  // A folder that failed is left to be looked into.
  rmSync(folder, { recursive: true });
}
