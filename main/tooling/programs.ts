import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first of these programs that is on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const ending = process.platform === 'win32' ? '.exe' : '';
  return names.flatMap((name) => folders.map((folder) => join(folder, name + ending))).find(existsSync);
}

/** The browser for the tests. POOLWISE_CHROMIUM names one that is not on the PATH. */
export function findChromium(): string | undefined {
  return process.env.POOLWISE_CHROMIUM || findProgram('chromium', 'chromium-browser', 'google-chrome');
}
