import { directionOf } from './bidi.ts';
import type { Block, Colour, TextLine } from './blocks.ts';
import type { Weight } from './fonts.ts';
import { graphemesOf, type Shaped, type Shaper } from './shaper.ts';

export interface TextStyle {
  size: number;
  colour: Colour;
  weight?: Weight;
  align?: 'left' | 'centre' | 'right';
  /** Ends in an ellipsis past this many lines. Only for text that is given in full elsewhere. */
  maxLines?: number;
}

const LINE_HEIGHT = 1.36;
const BASELINE = 1.04;
const REMEMBERED_TEXTS = 5000;
const WORDS = new Intl.Segmenter('en', { granularity: 'word' });
/** Direction overrides could make one identifier look like another. */
const UNSEEN = /[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;

function paragraphsOf(text: string): string[] {
  return text
    .toWellFormed()
    .normalize('NFC')
    .replace(UNSEEN, '')
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((paragraph) => paragraph.replace(/\p{Cc}/gu, ' ').trim());
}

/** Wraps text into blocks. */
export class Typesetter {
  readonly #shaper: Shaper;
  readonly #remembered = new Map<string, Shaped[]>();

  constructor(shaper: Shaper) {
    this.#shaper = shaper;
  }

  /** Of the text on one line. */
  widthOf(text: string, { size, weight = 'regular' }: TextStyle): number {
    return size * this.#shaper.shape(paragraphsOf(text).join(' '), weight, 'ltr').width;
  }

  text(text: string, width: number, style: TextStyle): Block {
    const { size, colour, weight = 'regular', align = 'left', maxLines = Infinity } = style;
    const key = `${weight} ${width / size} ${maxLines} ${text}`;
    let lines = this.#remembered.get(key);
    if (!lines) {
      if (this.#remembered.size >= REMEMBERED_TEXTS) this.#remembered.clear();
      lines = this.#linesOf(text, width / size, weight, maxLines);
      this.#remembered.set(key, lines);
    }
    const share = { left: 0, centre: 0.5, right: 1 }[align];
    const marks = lines.map((line, index): TextLine => ({
      kind: 'text',
      x: share * (width - line.width * size),
      y: (index * LINE_HEIGHT + BASELINE) * size,
      size,
      colour,
      operators: line.operators,
      faithful: line.faithful,
    }));
    return { height: lines.length * LINE_HEIGHT * size, marks };
  }

  #linesOf(text: string, widthEm: number, weight: Weight, maxLines: number): Shaped[] {
    const lines = paragraphsOf(text).flatMap((paragraph) => {
      const direction = directionOf(paragraph);
      return this.#wrap(paragraph, widthEm, weight).map((line) => ({ line, direction }));
    });
    if (lines.length > maxLines) {
      const [last, next] = lines.splice(maxLines - 1);
      const kept = graphemesOf(`${last.line} ${next.line}`);
      const fits = (): boolean => this.#shaper.shape(`${kept.join('')}…`, weight, last.direction).width <= widthEm;
      while (kept.length > 0 && !fits()) kept.pop();
      lines.push({ ...last, line: `${kept.join('')}…` });
    }
    return lines.map(({ line, direction }) => this.#shaper.shape(line, weight, direction));
  }

  /** Breaks at spaces; in a word that is too long, between the words of a script without spaces; then anywhere. */
  #wrap(paragraph: string, widthEm: number, weight: Weight): string[] {
    const lines = [''];
    let used = 0;
    const add = (part: string, splitters: ((text: string) => string[])[]): void => {
      const width = this.#shaper.widthOf(part, weight);
      if (width > widthEm && splitters.length > 0) {
        for (const smaller of splitters[0](part)) add(smaller, splitters.slice(1));
        return;
      }
      if (part !== ' ' && used > 0 && used + width > widthEm + 1e-6) {
        lines.push('');
        used = 0;
      }
      lines[lines.length - 1] += part;
      used += width;
    };
    const wordsOf = (text: string): string[] => Array.from(WORDS.segment(text), ({ segment }) => segment);
    for (const part of paragraph.split(/( )/)) if (part) add(part, [wordsOf, graphemesOf]);
    return lines.map((line) => line.trimEnd());
  }
}
