/** A cell that lists several specimens or pools. */
import { isDigit, type CellBytes } from '../table/cell-bytes.ts';
import { LAST_ASCII } from '../table/characters.ts';

const [LINE_FEED, SPACE, COMMA, SEMICOLON, BAR] = [10, 32, 44, 59, 124];

/** "P1; P2", "P1,P2" or "P1 P2", but not "Pool 1". */
export function splitNames(cell: string): string[] {
  const words = cell.split(/\s+/);
  const names = /[,;|\n]/.test(cell) || !words.every((word) => /\d/.test(word)) ? cell.split(/[,;|\n]/) : words;
  return names.map((name) => name.trim()).filter((name) => name !== '');
}

const isSeparator = (code: number): boolean =>
  code === COMMA || code === SEMICOLON || code === BAR || code === LINE_FEED;

const [BY_SEPARATORS, BY_TEXT] = [-1, -2];

/** The number of words in a cell that splits at its spaces, else how it must be split. */
function countWords({ bytes, start, end }: CellBytes): number {
  let words = 0;
  let splits = true;
  let hasDigit = false;
  for (let at = start; at < end; at++) {
    const code = bytes[at];
    if (code > COMMA && code < BAR && code !== SEMICOLON) hasDigit ||= isDigit(code);
    else if (code === SPACE) {
      if (hasDigit) words++;
      else splits &&= bytes[at - 1] === SPACE;
      hasDigit = false;
    } else if (isSeparator(code)) splits = false;
    else if (code < SPACE || code > LAST_ASCII) return BY_TEXT;
  }
  return splits && hasDigit ? words + 1 : BY_SEPARATORS;
}

const DECODER = new TextDecoder();

/** Counts the names that `splitNames` gives, and shows `visit` each in `name`, without making a string of any. */
export function countNames(cell: CellBytes, name: CellBytes, visit?: (name: CellBytes) => unknown): number {
  const { bytes, start, end } = cell;
  const words = countWords(cell);
  if (words >= 0 && !visit) return words;
  if (words === BY_TEXT) {
    const names = splitNames(DECODER.decode(bytes.subarray(start, end)));
    for (const text of names) visit?.(name.ofText(text));
    return names.length;
  }
  let count = 0;
  name.bytes = bytes;
  for (let at = start; at < end; at++) {
    if (bytes[at] === SPACE || isSeparator(bytes[at])) continue;
    name.start = at;
    while (at < end && (words >= 0 ? bytes[at] !== SPACE : !isSeparator(bytes[at]))) at++;
    for (name.end = at; bytes[name.end - 1] === SPACE;) name.end--;
    visit?.(name);
    count++;
  }
  return count;
}
