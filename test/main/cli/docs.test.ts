import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { CLI_ENTRY } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

const PROJECT = resolve(import.meta.dirname, '../../..');
const PAGES = [
  'README.md',
  ...readdirSync(join(PROJECT, 'docs')).flatMap((file) => (file.endsWith('.md') ? [`docs/${file}`] : [])),
].map((name) => ({ name, text: readFileSync(join(PROJECT, name), 'utf8') }));

/** All but `serve`, which does not end, and has tests of its own. */
function poolwiseCommandsOf(text: string) {
  return [...text.matchAll(/^```sh\n(.*?)^```/gms)]
    .flatMap(([, block]) => block.split(/(?<!\\)\n/))
    .map((command) => command.replace(/^npx /, ''))
    .filter((command) => /^poolwise (?!serve)/.test(command));
}

it.each(PAGES.filter(({ text }) => poolwiseCommandsOf(text).length > 0))(
  'runs the commands of $name as they are written',
  ({ text }) => {
    const clone = join(scratchFolder(), 'clone');
    mkdirSync(clone);
    symlinkSync(join(PROJECT, 'assets'), join(clone, 'assets'));
    const env = { ...process.env, NODE: process.execPath, CLI_ENTRY, POOLWISE_DATA: join(clone, 'data') };
    for (const command of poolwiseCommandsOf(text)) {
      const script = `poolwise() { "$NODE" "$CLI_ENTRY" "$@"; }\n${command}`;
      const { status, stderr } = spawnSync('sh', ['-c', script], { cwd: clone, env, encoding: 'utf8' });
      expect(status, `${command}\n${stderr}`).toBe(0);
    }
  },
);

it('names only scripts, studies and benchmarks that exist', () => {
  const { scripts } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  const folders: Record<string, string> = { study: 'test/studies', bench: 'test/bench/cases' };
  const named = PAGES.flatMap(({ text }) => [...text.matchAll(/npm run ([\w:-]+)(?: -- ([a-z-]+))?/g)]);
  const missing = named.filter(
    ([, script, name]) => !scripts[script] || (name && !existsSync(join(PROJECT, folders[script], `${name}.ts`))),
  );
  expect(named.length).toBeGreaterThan(0);
  expect(missing.map(([command]) => command)).toEqual([]);
});

it('links only to files that exist', () => {
  const links = PAGES.flatMap(({ name, text }) =>
    [...text.matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, target]) => join(dirname(name), target)),
  );
  expect(links).toContain('docs/first-run.md');
  expect(links.filter((link) => !existsSync(join(PROJECT, link)))).toEqual([]);
});
