import { homedir } from 'node:os';
import { join } from 'node:path';

/** Electron's `appData`, worked out without it, so that the app and the command line share one database. */
function applicationData(): string {
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** POOLWISE_DATA, or a folder of its own inside Electron's `userData`, away from Chromium's files. */
export function defaultDataDirectory(): string {
  return process.env.POOLWISE_DATA || join(applicationData(), 'Poolwise', 'data');
}
