/** `node bootstrap.js SCRIPT…`: installs the packages if need be, then runs one of the project's scripts on Poolwise's Node. */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { endLike, findRuntime, giveUp, NO_RUNTIME, runAttached } from '../launcher/runtime.js';
import { undoLinkToClone } from './global-git-install.js';

const PROJECT = resolve(fileURLToPath(import.meta.url), '../../..');

const INSTALL_FLAGS = [
  // The npm that runs this script passes its own flags on.
  ...['--include=dev', '--include=optional', '--no-global', '--no-dry-run'],
  // No package needs a script, and our own would run this one again.
  '--ignore-scripts',
  // The engines that npm would warn of are met by the Node that it is installing.
  ...['--loglevel=error', '--no-audit', '--no-fund'],
];

/** @returns {boolean} */
function packagesMatchLock() {
  /** @type {Record<string, { version: string, optional?: boolean }>} */
  const locked = JSON.parse(readFileSync(join(PROJECT, 'package-lock.json'), 'utf8')).packages;
  return Object.entries(locked).every(([folder, { version, optional }]) => {
    const manifest = join(PROJECT, folder, 'package.json');
    if (folder === '') return true;
    return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version === version : optional;
  });
}

undoLinkToClone(PROJECT, process.env);
if (!packagesMatchLock()) {
  const { npm_node_execpath: node, npm_execpath: npm } = process.env;
  if (!node || !npm) giveUp('run this through npm, as in "npm start".');
  process.stderr.write("Installing Poolwise's packages…\n");
  const installed = await runAttached(node, [npm, 'ci', '--prefix', PROJECT, ...INSTALL_FLAGS]);
  if (installed.code !== 0) endLike(installed);
}

const [script, ...args] = process.argv.slice(2);
endLike(await runAttached(findRuntime() ?? giveUp(NO_RUNTIME), [join(PROJECT, script), ...args]));
