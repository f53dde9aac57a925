import type { Design } from '../design/design.ts';
import { DesignBuilder } from './designs/builder.ts';
import { openDesign } from './designs/layout.ts';
import type { InputFile, ReadOptions, ReadResult } from './files.ts';
import { readWithinLimits } from './read-within-limits.ts';

export interface DesignFile {
  design: Design;
  /** The row that first names each specimen. */
  rows: Int32Array;
}

/** Rows of specimen and pool, a matrix of 0 and 1, or a list for each pool or specimen. */
export function readDesign(file: InputFile, options: ReadOptions = {}): ReadResult<DesignFile> {
  return readWithinLimits(file, 'design', options, (source) => {
    const builder = new DesignBuilder();
    openDesign(source)(builder);
    return builder.finish(source);
  });
}
