import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const SHARED = resolve(import.meta.dirname, '../../../shared');

/** Third-party data lives beside the project. Use `describe.skipIf(!hasShared)` for tests that read it. */
export const hasShared = existsSync(SHARED);

export function sharedPath(...parts: string[]) {
  return resolve(SHARED, ...parts);
}
