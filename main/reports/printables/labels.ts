import { SIMULATED_NOTICE } from '../../../core/formats/results/statements.ts';
import { fail } from '../../../core/result.ts';
import { at, gap, group, stack, type Block } from '../pdf/blocks.ts';
import { Pdf } from '../pdf/document.ts';
import { localPaper, PAPER_SIZES, type Paper } from '../pdf/paper.ts';
import { INK } from '../pdf/theme.ts';
import type { TextStyle, Typesetter } from '../pdf/typesetter.ts';
import { linearBarcode, matrixBarcode, MAX_BARCODE_BYTES } from './barcode.ts';
import { print, type BenchRound, type Printout } from './printout.ts';

const MM = 72 / 25.4;
const INCH = 72;
const PADDING = 3;

/** A sheet of labels, which lie centred on it with no gap between rows. */
interface Stock {
  columns: number;
  rows: number;
  width: number;
  height: number;
  columnPitch: number;
}

const STOCKS: Record<Paper, Stock> = {
  a4: { columns: 5, rows: 13, width: 38.1 * MM, height: 21.2 * MM, columnPitch: 40.64 * MM },
  letter: { columns: 4, rows: 20, width: 1.75 * INCH, height: 0.5 * INCH, columnPitch: 2.05 * INCH },
};

interface Label {
  /** What a scanner reads. */
  code: string;
  kind: 'Plate' | 'Pool' | 'Specimen';
}

function drawLabel(type: Typesetter, { code, kind }: Label, run: string, stock: Stock): Block {
  const [width, height] = [stock.width - 2 * PADDING, stock.height - 2 * PADDING];
  const words = (textWidth: number, align: TextStyle['align'], maxLines: number): Block => {
    const style: TextStyle = { size: 7, weight: 'bold', colour: INK, align, maxLines };
    const size = Math.max(5, Math.min(7, (7 * (textWidth - 1)) / type.widthOf(code, style)));
    const caption = type.text(`${kind}  ·  ${run}`, textWidth, { size: 4.5, colour: INK, align, maxLines: 1 });
    return stack([type.text(code, textWidth, { ...style, size }), caption]);
  };
  const below = words(width, 'centre', 1);
  const bars = linearBarcode(code, width, Math.min(26, height - below.height));
  if (bars) return stack([bars, gap(0.5), below]);
  const side = Math.min(height - 2, 40);
  return group([at(2, 0, matrixBarcode(code, side)), at(side + 7, 0, words(width - side - 7, 'left', 3))]);
}

/** Plates and pools, then the first round's specimens on sheets of their own, for tubes that came without a barcode. */
export async function writeLabels({ content, design, round, plates }: BenchRound): Promise<Printout> {
  const paper = localPaper();
  const [size, stock] = [PAPER_SIZES[paper], STOCKS[paper]];
  const { columns, rows, width, height, columnPitch } = stock;
  const left = (size[0] - (columns - 1) * columnPitch - width) / 2 + PADDING;
  const top = (size[1] - rows * height) / 2;
  const labelled = (kind: Label['kind'], codes: string[]): Label[] => codes.map((code) => ({ code, kind }));
  const sets = [
    [
      ...labelled(
        'Plate',
        plates.map(({ name }) => name),
      ),
      ...labelled(
        'Pool',
        design.poolIds.filter((_, pool) => content.poolRounds[pool] === round),
      ),
    ],
    labelled('Specimen', round === 1 ? design.specimenIds : []),
  ];
  const tooLong = sets.flat().find(({ code }) => Buffer.byteLength(code) > MAX_BARCODE_BYTES);
  if (tooLong) {
    const message = `${tooLong.kind} ${tooLong.code} is too long for a label: its barcode holds at most ${MAX_BARCODE_BYTES} bytes.`;
    return fail('LABEL_TOO_LONG', message);
  }

  const pdf = new Pdf(`Labels: ${content.name}`, new Date());
  const run = content.simulated ? SIMULATED_NOTICE.title : content.name;
  const perSheet = columns * rows;
  const sheets = sets.flatMap((labels) =>
    Array.from({ length: Math.ceil(labels.length / perSheet) }, (_, sheet) =>
      labels.slice(sheet * perSheet, (sheet + 1) * perSheet),
    ),
  );
  const pages = sheets.values().map((labels) =>
    group(
      labels.map((label, place) => {
        const drawn = drawLabel(pdf.type, label, run, stock);
        const y = top + Math.floor(place / columns) * height + (height - drawn.height) / 2;
        return at(left + (place % columns) * columnPitch, y, drawn);
      }),
    ),
  );
  return print(pdf, size, pages);
}
