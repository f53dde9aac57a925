import bwip from 'bwip-js/node';
import { box, type Block, type Box } from '../pdf/blocks.ts';

/** Of a 300 dpi printer. Bars that are whole dots wide keep their ratios. */
const DOT = 72 / 300;
const QUIET_MODULES = 10;
/** What the largest Data Matrix that fits a tube's label at two dots a module can hold, in any script. */
export const MAX_BARCODE_BYTES = 100;
const BLACK = { fill: '#000000' };

/** Code 128, with its quiet zones, centred. Null for text that it cannot hold, or only in bars too thin to scan. */
export function linearBarcode(text: string, width: number, height: number): Block | null {
  if (!/^[ -~]{1,60}$/.test(text)) return null;
  const [symbol] = bwip.raw('code128', text, {});
  if (!('sbs' in symbol)) throw new TypeError('a Code 128 symbol came without its bars');
  const modules = symbol.sbs.reduce((sum, run) => sum + run, 0);
  const dots = Math.min(4, Math.floor(width / DOT / (modules + 2 * QUIET_MODULES)));
  if (dots < 2) return null;
  const marks: Box[] = [];
  let x = Math.round((width / DOT - modules * dots) / 2) * DOT;
  symbol.sbs.forEach((run, index) => {
    if (index % 2 === 0) marks.push(box(x, 0, run * dots * DOT, height, BLACK));
    x += run * dots * DOT;
  });
  return { height, marks };
}

/** A Data Matrix of the text as UTF-8, at most `side` wide. */
export function matrixBarcode(text: string, side: number): Block {
  const bytes = Buffer.from(text);
  // The designator 26 tells a scanner that the bytes are UTF-8. A caret would start such a code, so it is doubled.
  const data = (bytes.length > text.length ? '^ECI000026' : '') + bytes.toString('latin1').replaceAll('^', '^^');
  const [symbol] = bwip.raw('datamatrix', data, { parsefnc: true, binarytext: true });
  if (!('pixs' in symbol)) throw new TypeError('a Data Matrix came without its modules');
  const { pixs, pixx, pixy } = symbol;
  const module = Math.floor(side / DOT / pixx) * DOT;
  const marks = pixs.flatMap((dark, index) =>
    dark ? box((index % pixx) * module, Math.floor(index / pixx) * module, module, module, BLACK) : [],
  );
  return { height: pixy * module, marks };
}
