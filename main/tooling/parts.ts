import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtPath } from '../assets.ts';
import { fingerprintOf } from './project.ts';

interface Part {
  sources: string[];
  build(outDir: string): Promise<void>;
}

const COMMON_SOURCES = ['package.json', 'package-lock.json', 'main/tooling'];

/** Each part is the folder of dist/ with its name. The bundler is loaded only if there is something to build. */
const PARTS = {
  renderer: {
    sources: ['renderer', 'core', 'docs', 'assets', 'README.md'],
    build: async (outDir) => (await import('./build-renderer.ts')).buildRenderer(outDir),
  },
  main: {
    sources: ['main', 'core'],
    build: async (outDir) => (await import('./build-main.ts')).buildMain(outDir),
  },
  assets: {
    sources: ['assets'],
    build: async (outDir) => (await import('./build-assets.ts')).buildAssets(outDir),
  },
} satisfies Record<string, Part>;

export type PartName = keyof typeof PARTS;
export const PART_NAMES = Object.keys(PARTS) as PartName[];

const STAMP = '.fingerprint';

/** Builds a part unless it is up to date. It replaces the old one only when whole, so two builds may run at once. */
async function ensurePart(name: PartName): Promise<void> {
  const target = builtPath(name);
  const fingerprint = fingerprintOf([...COMMON_SOURCES, ...PARTS[name].sources]);
  const stamp = join(target, STAMP);
  const isFresh = (): boolean => existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint;
  if (isFresh()) return;
  const draft = builtPath(`.${name}-${process.pid}`);
  mkdirSync(draft, { recursive: true });
  try {
    // A test runner sets this to "test", which would give a development build.
    process.env.NODE_ENV = 'production';
    await PARTS[name].build(draft);
    writeFileSync(join(draft, STAMP), fingerprint);
    if (isFresh()) return;
    rmSync(target, { recursive: true, force: true });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export async function ensureBuilt(names: readonly PartName[] = PART_NAMES): Promise<void> {
  for (const name of names) await ensurePart(name);
}
