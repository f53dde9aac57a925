import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Mends `npm install --global GIT_URL`. npm builds in a temporary clone, but passes `--global` on, and so replaces the
 * folder that it is about to fill with a link to that clone (https://github.com/npm/cli/issues/3692). This puts the
 * folder back. Nothing has been unpacked into it yet, because npm does a package with `bundleDependencies` before any
 * other: for that alone, package.json bundles better-sqlite3's small dependency.
 * @param {string} clone
 * @param {NodeJS.ProcessEnv} env
 * @returns {void}
 */
export function undoLinkToClone(clone, { _PACOTE_NO_PREPARE_: gitUrlBeingBuilt, npm_config_global_prefix: prefix }) {
  if (!gitUrlBeingBuilt || !prefix) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/poolwise');
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(clone)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
