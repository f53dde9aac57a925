import { checkBench } from '../../core/design/check-bench.ts';
import { layOutPlates } from '../../core/design/plates.ts';
import { safeFileName } from '../../core/formats/file-names.ts';
import type { OutputFile } from '../../core/formats/files.ts';
import { fail, ok, type Result } from '../../core/result.ts';
import type { RunContent } from '../../core/run/run.ts';
import { formatCount } from '../../core/wording.ts';
import type { WritePrintable } from './printables/printout.ts';

export type Printable = 'plate-map' | 'pipetting-sheet' | 'labels';

/** Of a round's specimens and wells together. */
const MAX_PRINTED_ITEMS = 100_000;

const WRITERS: Record<Printable, () => Promise<WritePrintable>> = {
  'plate-map': async () => (await import('./printables/plate-map.ts')).writePlateMaps,
  'pipetting-sheet': async () => (await import('./printables/pipetting-sheet.ts')).writePipettingSheet,
  labels: async () => (await import('./printables/labels.ts')).writeLabels,
};

/** One round's plate maps, pipetting sheet or barcode labels, as a PDF. */
export async function renderPrintable(
  content: RunContent,
  document: Printable,
  round: number,
): Promise<Result<OutputFile>> {
  const { design, poolRounds, specimens, settings } = content;
  if (!design) return fail('NO_DESIGN', 'This run has no pools yet. Generate or import a design first.');
  const poolCount = poolRounds.filter((poolRound) => poolRound === round).length;
  if (poolCount === 0) return fail('UNKNOWN_ROUND', `The run has no round ${round}.`);
  const bench = checkBench(settings.bench);
  if (!bench.ok) return bench;
  const items = poolCount * settings.bench.replicates + (round === 1 ? specimens.length : 0);
  if (items > MAX_PRINTED_ITEMS) {
    const message = `A printout holds at most ${formatCount(MAX_PRINTED_ITEMS)} specimens and wells, and this round has ${formatCount(items)}. Use a robot's worklist.`;
    return fail('PRINTOUT_TOO_LARGE', message, { details: { limit: MAX_PRINTED_ITEMS, items } });
  }
  const plates = layOutPlates(poolRounds, settings.bench).filter((plate) => plate.round === round);
  const write = await WRITERS[document]();
  const written = await write({ content, design, round, plates });
  if (!written.ok) return written;
  const name = `${safeFileName(content.name)} round ${round} ${document.replace('-', ' ')}.pdf`;
  return ok({ name, mediaType: 'application/pdf', ...written.value });
}
