import { ok, type Result } from '../result.ts';
import type { FileKind, InputFile, ReadOptions, ReadProblem } from './files.ts';
import { kindOfSource } from './kind-of-source.ts';
import { pastLimits } from './past-limits.ts';
import { readSource } from './table/open.ts';

/** Whether a file holds specimens, a design or results, by its content. */
export function detectFileKind(file: InputFile, options: ReadOptions = {}): Result<FileKind, ReadProblem> {
  const read =
    pastLimits(file, undefined, options) ?? readSource(file, options, (source) => ({ kind: kindOfSource(source) }));
  return read.ok ? ok(read.value.kind) : read;
}
