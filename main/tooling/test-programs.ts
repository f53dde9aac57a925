import { spawnSync } from 'node:child_process';
import { giveUp } from '../launcher/runtime.js';
import { findChromium, findProgram } from './programs.ts';

/** The Debian packages that the tests need, each with the way to find it. */
const NEEDED: Record<string, () => string | undefined> = {
  chromium: findChromium,
  'poppler-utils': () => findProgram('pdftotext'),
};

function missingPackages(): string[] {
  return Object.keys(NEEDED).filter((name) => !NEEDED[name]());
}

function aptGet(...args: string[]): void {
  const sudo = process.getuid?.() === 0 ? [] : ['sudo'];
  // Another installation, such as a new machine's first update, may hold the lock for a while.
  const command = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=120'];
  spawnSync(command[0], [...command.slice(1), ...args], { stdio: 'inherit' });
}

/** Installs the browser and the PDF tools where they are missing. */
export function ensureTestPrograms(): void {
  const wanted = missingPackages();
  if (wanted.length > 0 && findProgram('apt-get')) {
    console.error(`Installing ${wanted.join(' and ')} for the tests…`);
    aptGet('update');
    aptGet('install', '--yes', '--no-install-recommends', ...wanted);
  }
  const missing = missingPackages();
  if (missing.length > 0)
    giveUp(`the tests need ${missing.join(' and ')}. On Debian, as root: apt-get install ${missing.join(' ')}`);
}
