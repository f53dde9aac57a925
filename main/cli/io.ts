import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import type { InputFile } from '../../core/formats/files.ts';
import { MAX_FILE_BYTES } from '../../core/limits.ts';
import type { Warning } from '../../core/result.ts';
import { BadInput, refuse } from './bad-input.ts';

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EACCES: 'you may not read it',
  EISDIR: 'it is a folder, not a file',
};

function refuseLargeFile(path: string): never {
  refuse('FILE_TOO_LARGE', `${path}: the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`);
}

/** A pipe has no size to ask for, so it is read up to the limit. */
function readStream(descriptor: number, path: string): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(1 << 16);
  let total = 0;
  for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
    total += size;
    if (total > MAX_FILE_BYTES) refuseLargeFile(path);
    chunks.push(Buffer.from(chunk.subarray(0, size)));
  }
  return Buffer.concat(chunks);
}

export function readInputFile(path: string): InputFile {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const status = fstatSync(descriptor);
    if (status.size > MAX_FILE_BYTES) refuseLargeFile(path);
    return { name: path, bytes: status.isFile() ? readFileSync(descriptor) : readStream(descriptor, path) };
  } catch (error) {
    if (error instanceof BadInput) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    return refuse('FILE_UNREADABLE', `${path}: ${READ_FAILURES[code] ?? message}.`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { message } of warnings) process.stderr.write(`warning: ${message}\n`);
}

/** Left-aligned columns, for a person to read. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join('  ')
      .trimEnd(),
  );
  process.stdout.write(`${lines.join('\n')}\n`);
}

/** Gives what `compute` gives, and its wall time. */
export function timed<T>(compute: () => T): { value: T; computeSeconds: number } {
  const start = performance.now();
  const value = compute();
  return { value, computeSeconds: (performance.now() - start) / 1000 };
}
