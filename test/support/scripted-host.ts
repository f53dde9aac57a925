import { join } from 'node:path';
import { mkdirSync, writeFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { startBrowserHost } from '../../main/browser/host.ts';
import type { Service } from '../../main/service/api/index.ts';
import { valueOf } from './results.ts';
import { scratchFolder } from './scratch.ts';

/** A browser host in this process, around the test's own service. The file outside.txt lies beside its bundle. */
export async function scriptedHost(dispatch: Service['dispatch']) {
  const bundleDirectory = join(scratchFolder({ 'outside.txt': 'outside' }), 'bundle');
  mkdirSync(bundleDirectory);
  writeFileSync(join(bundleDirectory, 'index.html'), '<title>Page</title>');
  const host = valueOf(await startBrowserHost({ service: { dispatch }, bundleDirectory, port: 0 }));
  onTestFinished(() => host.close());
  return host;
}
