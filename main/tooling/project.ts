import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const PROJECT = resolve(import.meta.dirname, '../..');

function filesAt(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesAt(join(path, name)));
}

/** Changes whenever a file at or under one of these paths of the project does. */
export function fingerprintOf(paths: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of paths.flatMap((path) => filesAt(join(PROJECT, path))))
    hash.update(`${file.slice(PROJECT.length)}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

/** Vite would turn each module's `const` into a `var`, which V8 must load afresh in every turn of a hot loop. */
export const KEEP_CONSTANTS = { topLevelVar: false };
