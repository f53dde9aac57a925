import { readDesign, type DesignFile } from '../../core/formats/design-file.ts';
import type { InputFile } from '../../core/formats/files.ts';
import { readSpecimens, type SpecimenList } from '../../core/formats/specimens.ts';
import type { Warning } from '../../core/result.ts';
import { orAsk, readOptionsOf, type ReadingFlags } from './reading-flags.ts';

export function designOfFile(file: InputFile, flags: ReadingFlags): DesignFile & { warnings: Warning[] } {
  return orAsk(readDesign(file, readOptionsOf(flags, 'design')), 'design');
}

export function specimensOfFile(file: InputFile, flags: ReadingFlags): SpecimenList & { warnings: Warning[] } {
  return orAsk(readSpecimens(file, readOptionsOf(flags, 'specimens')), 'specimens');
}
