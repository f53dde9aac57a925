import { ok, type Result } from '../result.ts';
import type { FileKind, InputFile, ReadOptions, ReadProblem } from './files.ts';
import { kindOfSource } from './kind-of-source.ts';
import { readWithinLimits } from './read-within-limits.ts';

/** Whether a file holds specimens, a design or results, by its content. */
export function detectFileKind(file: InputFile, options: ReadOptions = {}): Result<FileKind, ReadProblem> {
  const read = readWithinLimits(file, undefined, options, (source) => ({ kind: kindOfSource(source) }));
  return read.ok ? ok(read.value.kind) : read;
}
