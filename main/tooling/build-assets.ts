import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import fonts from '../../assets/fonts.json' with { type: 'json' };
import { PROJECT } from './project.ts';

const PACKAGE_NAME = /^(@[^/]+\/)?[^/]+/;

function licencesOf(font: string): string[] {
  const [packageName] = PACKAGE_NAME.exec(font) ?? [font];
  return readdirSync(join(PROJECT, 'node_modules', packageName))
    .filter((name) => /^licen[cs]e/i.test(name))
    .map((name) => join(packageName, name));
}

/** Copies assets/, and each font with its licence out of its package. */
export function buildAssets(outDir: string): void {
  cpSync(join(PROJECT, 'assets'), outDir, { recursive: true });
  for (const file of new Set(fonts.flatMap((font) => [font, ...licencesOf(font)])))
    cpSync(join(PROJECT, 'node_modules', file), join(outDir, 'fonts', file));
}
