import { svelte } from '@sveltejs/vite-plugin-svelte';
import { join } from 'node:path';
import { build } from 'vite';
import { KEEP_CONSTANTS, PROJECT } from './project.ts';

export async function buildRenderer(outDir: string): Promise<void> {
  await build({
    configFile: false,
    root: join(PROJECT, 'renderer'),
    // The browser host serves the bundle under its token.
    base: './',
    publicDir: false,
    logLevel: 'warn',
    plugins: [svelte({ configFile: false })],
    build: {
      outDir,
      emptyOutDir: false,
      // The content security policy admits no inlined font.
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
      license: { fileName: 'THIRD-PARTY-LICENSES.md' },
      rolldownOptions: { output: KEEP_CONSTANTS, checks: { pluginTimings: false } },
    },
  });
}
