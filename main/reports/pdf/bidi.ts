import bidiFactory from 'bidi-js';

const bidi = bidiFactory();

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** A word, or any other single character with its marks. */
const WORD_OR_CHARACTER =
  /(?:(?=[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc])\p{L}[\p{M}\u200c\u200d]*)+|(?:(?![\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc])\p{L}[\p{M}\u200c\u200d]*)+|.\p{M}*/gsu;

export type Direction = 'ltr' | 'rtl';

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** That of the paragraph's first letter. */
export function directionOf(paragraph: string): Direction {
  return hasRightToLeft(paragraph) && bidi.getEmbeddingLevels(paragraph).paragraphs[0].level % 2 === 1 ? 'rtl' : 'ltr';
}

/**
 * A line's parts from left to right, by the Unicode bidirectional algorithm. Each word keeps its letters in reading
 * order, because shaping joins them and then turns the word round itself.
 */
export function inVisualOrder(line: string, direction: Direction): string[] {
  const embedding = bidi.getEmbeddingLevels(line, direction);
  const mirrored = bidi.getMirroredCharactersMap(line, embedding.levels);
  const partAt = new Map<number, string>();
  for (const { 0: part, index } of line.matchAll(WORD_OR_CHARACTER)) partAt.set(index, mirrored.get(index) ?? part);
  return bidi.getReorderedIndices(line, embedding).flatMap((index) => partAt.get(index) ?? []);
}
