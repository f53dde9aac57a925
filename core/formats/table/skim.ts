/**
 * Counts a text table's rows and distinct keys with less work for each row than a cursor does. It takes keys only from
 * rows that are plainly data, so it never finds more of them than the reader would.
 */
import { nextHash, nextOtherHash } from './cell-bytes.ts';
import type { DistinctCounter } from './distinct.ts';
import { isIdentifier } from './remarks.ts';
import type { UnreadText } from './rows.ts';
import type { Table } from './table.ts';

export interface Skimmed {
  rows: number;
  /** Rows whose key was not counted. Infinite if the skim stopped early. */
  doubtful: number;
}

const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];
/** What a code adds to its cell's sum, which so tells how many of each kind the cell holds. */
const [END, LETTER, DIGIT, GAP, ODD] = [-1, 0, 1, 2 ** 8, 2 ** 16];
const LONGEST_KEY = GAP - 1;

function weightsOfCodes(ends: readonly number[]): Int32Array {
  return Int32Array.from({ length: 256 }, (_, code) => {
    const character = String.fromCharCode(code);
    if (ends.includes(code)) return END;
    return /\d/.test(character) ? DIGIT : /[a-z_./-]/i.test(character) ? LETTER : code === SPACE ? GAP : ODD;
  });
}

/** "Sample " for a column that starts with "Sample 1". */
function stemOf({ sample }: Table, column: number): Uint8Array {
  const stem = /^[a-z_./-]+ (?=\d)/i.exec(sample.at(0)?.cells[column] ?? '')?.[0];
  return new TextEncoder().encode(stem && isIdentifier(`${stem}1`) ? stem : '');
}

class Skimmer {
  private readonly codes: Uint8Array;
  private readonly separator: number;
  private readonly keyColumn: number;
  private readonly stems: Uint8Array[];
  private readonly bare: Int32Array;
  private readonly quoted = weightsOfCodes([QUOTE]);
  private readonly keys: DistinctCounter;
  private readonly hashes = new Int32Array(2);
  private position = 0;
  private rows = 0;
  private doubtful = 0;

  constructor({ codes, separator }: UnreadText, table: Table, keyColumn: number, keys: DistinctCounter) {
    this.codes = codes;
    this.separator = separator;
    this.keyColumn = keyColumn;
    this.stems = [stemOf(table, 0), stemOf(table, keyColumn)];
    this.bare = weightsOfCodes([separator, LINE_FEED, RETURN]);
    this.keys = keys;
  }

  skim(): Skimmed {
    while (this.position < this.codes.length) if (!this.skimRow()) return { rows: this.rows, doubtful: Infinity };
    return { rows: this.rows, doubtful: this.doubtful };
  }

  /** Gives false at quoting that only the cursor can judge, and once there are too many keys. */
  private skimRow(): boolean {
    const { codes, separator, keyColumn, bare, quoted } = this;
    const { length } = codes;
    let at = this.position;
    let isFilled = false;
    let unproven = keyColumn === 0 ? 1 : 2;
    for (let column = 0, end = separator; end === separator; column++) {
      while (at < length && codes[at] === SPACE) at++;
      const isQuoted = at < length && codes[at] === QUOTE;
      const weights = isQuoted ? quoted : bare;
      const start = isQuoted ? ++at : at;
      const isJudged = column === 0 || column === keyColumn;
      if (isJudged) {
        if (this.hashCell(start, weights, this.stems[column === 0 ? 0 : 1])) unproven--;
        at = this.position;
      } else while (at < length && weights[codes[at]] >= 0) at++;
      isFilled ||= at > start;
      if (isQuoted) {
        while (at + 1 < length && codes[at + 1] === QUOTE) {
          for (at += 2; at < length && codes[at] !== QUOTE;) at++;
          if (isJudged) unproven++;
        }
        if (++at > length || (at < length && bare[codes[at]] !== END)) return false;
      }
      end = at < length ? codes[at] : LINE_FEED;
      at++;
    }
    this.position = at < length && codes[at] === LINE_FEED ? at + 1 : at;
    if (!isFilled) return true;
    this.rows++;
    if (unproven === 0) return this.keys.addHash(this.hashes[0], this.hashes[1]);
    this.doubtful++;
    return true;
  }

  /** Moves to the cell's end. Gives whether it is such as S1, 3f-a7c or the stem and a number, which no remark is. */
  private hashCell(start: number, weights: Int32Array, stem: Uint8Array): boolean {
    const { codes } = this;
    const { length } = codes;
    let at = start;
    let sum = 0;
    let hash = 0;
    let otherHash = 0;
    for (; at < length; at++) {
      const code = codes[at];
      const weight = weights[code];
      if (weight < 0) break;
      sum = (sum + weight) | 0;
      hash = nextHash(hash, code);
      otherHash = nextOtherHash(otherHash, code);
    }
    this.position = at;
    this.hashes[0] = hash;
    this.hashes[1] = otherHash;
    if (sum === 0 || sum >= 2 * GAP || at - start > LONGEST_KEY) return false;
    if (sum < GAP) return sum > DIGIT || weights[codes[at - 1]] === DIGIT;
    for (let offset = 0; offset < stem.length; offset++) if (codes[start + offset] !== stem[offset]) return false;
    return stem.length > 0 && weights[codes[start + stem.length]] === DIGIT;
  }
}

/** Null for a table whose heading could pass for a key. */
export function skimTable(table: Table, body: UnreadText, keyColumn: number, keys: DistinctCounter): Skimmed | null {
  return /\d/.test(table.headings[keyColumn] ?? '') ? null : new Skimmer(body, table, keyColumn, keys).skim();
}
