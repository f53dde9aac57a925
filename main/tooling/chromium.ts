import { chromium, type Browser } from 'playwright-core';
import { findChromium } from './programs.ts';

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Chromium was not found. Run "npm test", or name it in POOLWISE_CHROMIUM.');
  return chromium.launch({
    executablePath,
    // The last keeps Chromium's own services from looking up any host.
    args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}
