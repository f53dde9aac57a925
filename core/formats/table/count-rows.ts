import type { UnreadText } from './rows.ts';

const LINE_FEED = 0x0a;
const QUOTE = 0x22;
const SAMPLE_CODES = 2 ** 18;

/** The top bit of each of the word's four bytes that is `code`. */
function matchesIn(word: number, code: number): number {
  const others = word ^ (code * 0x01010101);
  return ~(((others & 0x7f7f7f7f) + 0x7f7f7f7f) | others) & 0x80808080;
}

function hasOddCount(matches: number): boolean {
  const folded = matches ^ (matches >>> 16);
  return ((folded ^ (folded >>> 8)) & 0x80) !== 0;
}

function startsRow({ codes, separator }: UnreadText, at: number): boolean {
  const first = codes[at] === QUOTE ? codes[at + 1] : codes[at];
  return first > QUOTE && first !== separator;
}

/** The lines whose first cell holds anything, four codes at a time. It stops where a quoted cell may span lines. */
function countRows(text: UnreadText): number {
  const words = new DataView(text.codes.buffer, text.codes.byteOffset, text.codes.length);
  const last = text.codes.length - 4;
  let rows = startsRow(text, 0) ? 1 : 0;
  let quotes = 0;
  for (let at = 0; at <= last; at += 4) {
    const word = words.getInt32(at, true);
    const ownQuotes = matchesIn(word, QUOTE);
    for (let lineEnds = matchesIn(word, LINE_FEED); lineEnds !== 0;) {
      const bit = 31 - Math.clz32(lineEnds);
      if (hasOddCount(quotes ^ (ownQuotes << (31 - bit)))) return rows;
      if (startsRow(text, at + (bit >> 3) + 1)) rows++;
      lineEnds ^= 1 << bit;
    }
    quotes ^= ownQuotes;
  }
  return rows;
}

/** The quickest proof that a text has more than `limit` rows. It is not tried unless the text's middle promises it. */
export function surelyHasMoreRows(text: UnreadText, limit: number): boolean {
  const { codes } = text;
  const middle = codes.subarray(codes.length >> 1).subarray(0, SAMPLE_CODES);
  const lineEnds = middle.filter((code) => code === LINE_FEED).length;
  return lineEnds * codes.length > 0.92 * limit * middle.length && countRows(text) > limit;
}
