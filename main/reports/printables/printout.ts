import type { Plate } from '../../../core/design/bench.ts';
import type { Design } from '../../../core/design/design.ts';
import type { OutputFile } from '../../../core/formats/files.ts';
import { SIMULATED_NOTICE } from '../../../core/formats/results/statements.ts';
import { ok, type Result } from '../../../core/result.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { at, gap, group, isFaithful, rule, stack, type Block } from '../pdf/blocks.ts';
import type { Pdf } from '../pdf/document.ts';
import { BODY, MUTED, SMALL, TONES } from '../pdf/theme.ts';
import type { Typesetter } from '../pdf/typesetter.ts';
import { unprintableWarning } from '../pdf/unprintable.ts';

/** One round of a run, as planned. */
export interface BenchRound {
  content: RunContent;
  design: Design;
  round: number;
  plates: Plate[];
}

export type Printout = Result<Pick<OutputFile, 'bytes' | 'warnings'>>;
export type WritePrintable = (round: BenchRound) => Promise<Printout>;

export const MARGIN = 34;
export const HEADER_HEIGHT = 48;

/** Says which run and round a loose sheet belongs to. */
export function pageHeader(
  type: Typesetter,
  { content, round }: BenchRound,
  title: string,
  width: number,
  page: string,
): Block {
  const simulated = content.simulated ? `${SIMULATED_NOTICE.title}  ·  ` : '';
  const top = group([
    at(0, 0, type.text(title, width - 160, { size: 14, weight: 'bold', colour: TONES.brand.strong, maxLines: 1 })),
    at(0, 6, type.text(simulated + page, width, { ...SMALL, align: 'right' })),
  ]);
  const run = type.text(`Round ${round}  ·  ${content.name}`, width - 160, { ...BODY, colour: MUTED, maxLines: 1 });
  return stack([top, run, gap(5), rule(width, TONES.brand.strong, 1.2)]);
}

/** Draws whole pages, and warns if a character had no font. */
export async function print(pdf: Pdf, size: [number, number], pages: Iterable<Block>): Promise<Printout> {
  let faithful = true;
  for (const page of pages) {
    faithful &&= isFaithful(page);
    await pdf.addPage(size, page.marks);
  }
  return ok({ bytes: pdf.finish(), warnings: faithful ? [] : [unprintableWarning([])] });
}
