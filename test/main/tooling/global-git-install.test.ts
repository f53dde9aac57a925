/** `npm run study -- installs git-global` does the same with npm itself. */
import { lstatSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import packageJson from '../../../package.json' with { type: 'json' };
import { undoLinkToClone } from '../../../main/tooling/global-git-install.js';
import { scratchFolder } from '../../support/scratch.ts';

const BUILDING_A_GIT_URL = { _PACOTE_NO_PREPARE_: 'git+file:///poolwise' };

function linkedGlobally() {
  const [clone, prefix] = [scratchFolder({ 'package.json': '{}' }), scratchFolder()];
  const installed = join(prefix, 'lib/node_modules/poolwise');
  mkdirSync(dirname(installed), { recursive: true });
  symlinkSync(clone, installed);
  return { clone, installed, env: { npm_config_global_prefix: prefix } };
}

it("puts an empty folder in place of npm's link to its temporary clone", () => {
  const { clone, installed, env } = linkedGlobally();
  undoLinkToClone(clone, { ...env, ...BUILDING_A_GIT_URL });
  expect([readdirSync(installed), readdirSync(clone)]).toEqual([[], ['package.json']]);
  expect(packageJson.bundleDependencies).not.toEqual([]);
});

it('leaves the link that `npm link` made to a clone of your own', () => {
  const { clone, installed, env } = linkedGlobally();
  undoLinkToClone(clone, env);
  undoLinkToClone(scratchFolder(), { ...env, ...BUILDING_A_GIT_URL });
  expect(lstatSync(installed).isSymbolicLink()).toBe(true);
});
