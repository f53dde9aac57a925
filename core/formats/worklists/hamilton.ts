/** A table for a VENUS method, which maps its columns to variables by their headings. */
import { fail, ok, type Result } from '../../result.ts';
import { delimitedLine } from './text.ts';
import type { Worklist, WrittenLines } from './worklist.ts';

export const HAMILTON_HEADINGS = [
  'SourceLabware',
  'SourcePosition',
  'DestLabware',
  'DestPosition',
  'Volume',
  'SampleID',
  'PoolID',
  'NewTip',
];

function* rows({ design, transfers, volumeUl }: Worklist, headings: readonly string[]): Generator<string> {
  yield delimitedLine(headings);
  for (const { specimen, pool, source, destination } of transfers) {
    const names = [design.specimenIds[specimen], design.poolIds[pool]];
    yield delimitedLine([source.rack, source.well, destination.plate, destination.well, volumeUl, ...names, 1]);
  }
}

export function writeHamilton(worklist: Worklist): Result<WrittenLines> {
  const given = (worklist.hamiltonHeadings ?? []).map((heading) => heading.trim());
  const headings = HAMILTON_HEADINGS.map((usual, column) => given[column] || usual);
  if (given.length > headings.length || new Set(headings.map((text) => text.toUpperCase())).size < headings.length) {
    const message = `The ${headings.length} columns need different headings, in this order: ${HAMILTON_HEADINGS.join(', ')}.`;
    return fail('BAD_HEADINGS', message);
  }
  return ok({ lines: rows(worklist, headings), warnings: [] });
}
