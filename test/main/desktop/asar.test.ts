/** Builds the real app.asar around a stub of Electron's binary. This proves the archive, not the installers. */
import { extractAll } from '@electron/asar';
import { build, Platform } from 'electron-builder';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import fonts from '../../../assets/fonts.json' with { type: 'json' };
import { BENCH_DOCUMENTS } from '../../../core/formats/worklists/documents.ts';
import { REPORT_FORMATS } from '../../../core/run/report.ts';
import { ensureBuilt } from '../../../main/tooling/parts.ts';
import { PROJECT } from '../../../main/tooling/project.ts';
import { startDesktop } from '../../support/electron/desktop.ts';
import { doMainJob } from '../../support/main-job.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** As @electron/fuses reads them: a marker, the version and the count, then a character for each fuse. */
const FUSE_HEAD = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';

const folder = mkdtempSync(join(tmpdir(), 'poolwise-'));
const contents = join(folder, 'contents');
let app: string;

beforeAll(async () => {
  // electron-builder.yml packs dist/.
  vi.stubEnv('POOLWISE_DIST', '');
  await ensureBuilt();
  const [electronDist, output] = [join(folder, 'stub'), join(folder, 'release')];
  mkdirSync(electronDist);
  writeFileSync(join(electronDist, 'electron'), `${FUSE_HEAD}--------`);
  await build({
    projectDir: PROJECT,
    targets: Platform.LINUX.createTarget('dir'),
    publish: 'never',
    config: { electronDist, directories: { output } },
  });
  app = join(
    output,
    readdirSync(output).find((name) => name.endsWith('unpacked'))!,
  );
  extractAll(join(app, 'resources/app.asar'), contents);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('packs the build and SQLite, and no other package', () => {
  expect(readdirSync(contents).sort()).toEqual(['LICENSE', 'dist', 'node_modules', 'package.json']);
  expect(readdirSync(join(contents, 'node_modules'))).toEqual(['better-sqlite3']);
});

it('turns off running as Node, NODE_OPTIONS, debugging and file privileges, and loads only a checked archive', () => {
  expect(readFileSync(join(app, 'poolwise-desktop'), 'latin1')).toBe(`${FUSE_HEAD}0-0011-0`);
});

it('gives the notices of the bundled libraries and of every font', () => {
  const licences = join(app, 'resources/licences');
  expect(readFileSync(join(licences, 'main/THIRD-PARTY-LICENSES.md'), 'utf8')).toMatch(/^## pdfkit/m);
  expect(readFileSync(join(licences, 'renderer/THIRD-PARTY-LICENSES.md'), 'utf8')).toMatch(/^## svelte/m);
  for (const font of fonts)
    expect(readdirSync(join(licences, 'assets/fonts', dirname(dirname(font)))), basename(font)).toContain('LICENSE');
});

it('does the main job, and writes every kind of document, from the contents of app.asar', async () => {
  const mainScript = join(contents, JSON.parse(readFileSync(join(contents, 'package.json'), 'utf8')).main);
  const data = scratchFolder();
  let desktop = await startDesktop(data, { mainScript });
  onTestFinished(async () => void (await desktop.kill()));
  await doMainJob(desktop.call, async () => {
    await desktop.kill();
    desktop = await startDesktop(data, { mainScript });
    return desktop.call;
  });

  // Each loads a library of its own, which may look for a file that bundling has left behind.
  const { id: runId } = await desktop.call('openExample', {});
  for (const format of REPORT_FORMATS) await desktop.call('exportReport', { runId, format });
  for (const document of BENCH_DOCUMENTS) await desktop.call('exportBenchDocument', { runId, document, round: 1 });
});
