/** `npm run test:electron`: drives real Electron, where its binary is installed. */
import { findElectron, hasDisplay } from './electron-binary.ts';
import { ensureBuilt } from './parts.ts';
import { runVitest } from './vitest.ts';

function obstacle(): string | undefined {
  if (!findElectron()) return 'its binary is not installed (run "npx install-electron")';
  return hasDisplay() ? undefined : 'there is no display (run under xvfb-run)';
}

const reason = obstacle();
if (reason) {
  console.log(`Skipped: Electron was not run, because ${reason}.`);
  // Where installers are built, a skip must not pass for a test.
  process.exit(process.argv.includes('--required') ? 1 : 0);
}
await ensureBuilt();
await runVitest(['--mode', 'electron']);
