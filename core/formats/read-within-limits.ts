import type { InputFile, ReadOptions, ReadResult } from './files.ts';
import { pastLimits, type Purpose } from './past-limits.ts';
import { readSource } from './table/open.ts';
import type { Source } from './table/source.ts';

/** Counts a file, and only then decodes it and runs a reader on it. Without a purpose, its content tells what it is. */
export function readWithinLimits<T extends object>(
  file: InputFile,
  purpose: Purpose | undefined,
  options: ReadOptions,
  read: (source: Source) => T,
): ReadResult<T> {
  return pastLimits(file, purpose, options) ?? readSource(file, options, read);
}
