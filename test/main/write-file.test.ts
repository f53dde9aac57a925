import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeFileWhole } from '../../main/write-file.ts';
import { problemOf, valueOf } from '../support/results.ts';
import { scratchFolder } from '../support/scratch.ts';

const NEW = Buffer.from('new');

it('replaces a file with one that only its owner can read, and leaves nothing else', () => {
  const folder = scratchFolder({ 'report.csv': 'old and longer' });
  valueOf(writeFileWhole(join(folder, 'report.csv'), NEW));
  expect(readFileSync(join(folder, 'report.csv'), 'utf8')).toBe('new');
  expect(statSync(join(folder, 'report.csv')).mode & 0o777).toBe(0o600);
  expect(readdirSync(folder)).toEqual(['report.csv']);
});

it('writes through a link', () => {
  const folder = scratchFolder({ 'report.csv': 'old' });
  symlinkSync('report.csv', join(folder, 'latest.csv'));
  valueOf(writeFileWhole(join(folder, 'latest.csv'), NEW));
  expect(lstatSync(join(folder, 'latest.csv')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, 'report.csv'), 'utf8')).toBe('new');
});

it('names the file and the cause', () => {
  const folder = scratchFolder();
  expect(problemOf(writeFileWhole(join(folder, 'gone', 'a.pdf'), NEW)).message).toMatch(
    /a\.pdf.*folder does not exist/,
  );
  expect(problemOf(writeFileWhole(folder, NEW)).message).toMatch(/is a folder/);
});

it('keeps the old file when the disk takes only part of the new one', () => {
  const folder = scratchFolder({ 'report.csv': 'old' });
  const script = `
    import { writeFileWhole } from '${new URL('../../main/write-file.ts', import.meta.url)}';
    console.log(writeFileWhole('report.csv', new Uint8Array(1e6)).problems[0].message);`;
  const limited = ['-c', 'ulimit -f 8 && exec "$@"', 'sh', process.execPath, '--input-type=module', '-e', script];
  expect(spawnSync('sh', limited, { cwd: folder, encoding: 'utf8' }).stdout).toMatch(/larger than this disk allows/);
  expect(readdirSync(folder)).toEqual(['report.csv']);
  expect(readFileSync(join(folder, 'report.csv'), 'utf8')).toBe('old');
});
