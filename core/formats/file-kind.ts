import { ok, type Result } from '../result.ts';
import type { FileKind, InputFile, ReadOptions, ReadProblem } from './files.ts';
import { hasHeading } from './table/headings.ts';
import { readSource } from './table/source.ts';

/** Whether a file holds specimens, a design or results, by its content. */
export function detectFileKind(file: InputFile, options: ReadOptions = {}): Result<FileKind, ReadProblem> {
  const read = readSource(file, options, ({ sheets, rdml }): { kind: FileKind } => {
    const rows = sheets.flatMap(({ head }) => head);
    if (rdml || rows.some(({ cells }) => hasHeading(cells, 'result', 'ct'))) return { kind: 'results' };
    return { kind: rows.some(({ cells }) => hasHeading(cells, 'pool')) ? 'design' : 'specimens' };
  });
  return read.ok ? ok(options.kind ?? read.value.kind) : read;
}
