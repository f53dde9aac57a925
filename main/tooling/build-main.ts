import { join } from 'node:path';
import { build, type BuildEnvironmentOptions } from 'vite';
import { KEEP_CONSTANTS, PROJECT } from './project.ts';

/** Every other library is bundled, so an installed Poolwise is small and starts without resolving packages. */
const EXTERNAL = ['electron', 'better-sqlite3'];

/** Under Node, unicode-properties reads its table from a file beside itself. Its variant for browsers holds the table. */
const ALIASES = { '#binary-trie': join(PROJECT, 'node_modules/unicode-properties/binaryTrie.browser.js') };

async function bundle(options: BuildEnvironmentOptions): Promise<void> {
  await build({
    configFile: false,
    root: PROJECT,
    publicDir: false,
    logLevel: 'warn',
    resolve: { alias: ALIASES },
    ssr: { noExternal: true, external: EXTERNAL },
    build: { ssr: true, target: 'node22', emptyOutDir: false, ...options },
  });
}

export async function buildMain(outDir: string): Promise<void> {
  await bundle({
    outDir,
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      input: { cli: 'main/cli/main.ts', job: 'main/jobs/entry.ts', desktop: 'main/desktop/main.ts' },
      // All in one folder, as main/assets.ts expects.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', comments: false, ...KEEP_CONSTANTS },
      checks: { pluginTimings: false, ineffectiveDynamicImport: false },
    },
  });
  // A sandboxed preload must be one CommonJS file.
  await bundle({
    outDir,
    rolldownOptions: {
      input: join(PROJECT, 'main/desktop/preload.ts'),
      output: { format: 'cjs', entryFileNames: 'preload.cjs' },
    },
  });
}
