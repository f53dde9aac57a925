import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PROJECT } from '../../../main/tooling/project.ts';
import lock from '../../../package-lock.json' with { type: 'json' };
import packageJson from '../../../package.json' with { type: 'json' };

const locked = Object.entries(lock.packages as Record<string, { inBundle?: boolean; resolved?: string }>);

it('keeps `npm ci` from running node-gyp, which needs Python and make', () => {
  const addons = locked.filter(([folder]) => existsSync(join(PROJECT, folder, 'binding.gyp')));
  expect(addons).not.toEqual([]);
  for (const [folder, { inBundle }] of addons) {
    expect(packageJson.allowScripts).toMatchObject({ [folder.split('node_modules/').at(-1)!]: false });
    // npm does not apply allowScripts to a bundled package.
    expect(inBundle).toBeUndefined();
  }
});

it('names no registry in the lock file', () => {
  expect(locked.filter(([, { resolved }]) => resolved)).toEqual([]);
});
