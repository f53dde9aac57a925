import { hasRightToLeft, inVisualOrder, type Direction } from './bidi.ts';
import type { EmbeddedFont, Fonts, Weight } from './fonts.ts';

/** Text as PDF operators for a font size of 1. */
export interface Shaped {
  width: number;
  operators: string;
  /** False where a character that no font has is printed as its number, such as [U+1200]. */
  faithful: boolean;
}

interface GlyphRun extends Shaped {
  font: EmbeddedFont;
}

interface FontRun {
  font: EmbeddedFont;
  text: string;
  faithful: boolean;
}

const GRAPHEMES = new Intl.Segmenter('en', { granularity: 'grapheme' });
/** Latin, Greek and Cyrillic without combining marks, where each character stands by itself. */
const PLAIN = /^[ -\u02ff\u0370-\u0482\u1e00-\u1fff\u2010-\u2027]*$/;
/** The main font also holds Devanagari, which must be shaped apart from the Latin beside it. */
const SCRIPT_RUN = /\p{sc=Devanagari}[\p{sc=Devanagari}\p{sc=Inherited}]*|(?:(?!\p{sc=Devanagari}).)+/gsu;

export function graphemesOf(text: string): string[] {
  return PLAIN.test(text) ? [...text] : Array.from(GRAPHEMES.segment(text), ({ segment }) => segment);
}

function codeOf(character: string): string {
  return `[U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
}

function glyphRun({ font, text, faithful }: FontRun): GlyphRun {
  const [glyphs, positions] = font.encode(text, PLAIN.test(text) ? { liga: false, ccmp: false } : {});
  let operators = '[<';
  let width = 0;
  positions.forEach(({ xAdvance, xOffset, yOffset, advanceWidth }, index) => {
    const [before, after] = [Math.round(-xOffset), Math.round(advanceWidth + xOffset - xAdvance)];
    const glyph = `${before ? `>${before}<` : ''}${glyphs[index]}${after ? `>${after}<` : ''}`;
    operators += yOffset ? `>]TJ ${(yOffset / 1000).toFixed(3)} Ts[<${glyph}>]TJ 0 Ts[<` : glyph;
    width += xAdvance / 1000;
  });
  operators += '>]TJ';
  // Readers take glyphs from left to right. Where shaping has reordered, split or merged letters, the text goes along.
  const letters = hasRightToLeft(text) ? [...text].reverse().join('') : text;
  const meanings = glyphs.map((glyph) => String.fromCodePoint(...font.unicode[parseInt(glyph, 16)]));
  if (meanings.join('') === letters && positions.every(({ xAdvance }) => xAdvance > 0))
    return { font, faithful, width, operators };
  const utf16 = Buffer.from(`\ufeff${letters}`, 'utf16le').swap16().toString('hex');
  return { font, faithful, width, operators: `/Span<</ActualText<${utf16}>>>BDC ${operators} EMC ` };
}

/** Turns lines into glyphs: picks a font for each character, shapes each word once, and orders them. */
export class Shaper {
  /** The fonts that were drawn with. */
  readonly used = new Set<EmbeddedFont>();
  readonly #fonts: Fonts;
  readonly #words: Record<Weight, Map<string, GlyphRun[]>> = { regular: new Map(), bold: new Map() };

  constructor(fonts: Fonts) {
    this.#fonts = fonts;
  }

  shape(line: string, weight: Weight, direction: Direction): Shaped {
    const words = direction === 'rtl' || hasRightToLeft(line) ? inVisualOrder(line, direction) : line.split(/( )/);
    let operators = '';
    let width = 0;
    let faithful = true;
    let font: EmbeddedFont | undefined;
    for (const run of words.flatMap((word) => this.#runsOf(word, weight))) {
      if (run.font !== font) operators += `/${run.font.id} 1 Tf`;
      font = run.font;
      this.used.add(font);
      operators += run.operators;
      width += run.width;
      faithful &&= run.faithful;
    }
    return {
      width,
      faithful,
      operators: operators.replaceAll('>]TJ[<', '').replaceAll('<>', ' ').replaceAll('TJ/', 'TJ /'),
    };
  }

  widthOf(word: string, weight: Weight): number {
    if (hasRightToLeft(word)) return this.shape(word, weight, 'ltr').width;
    return this.#runsOf(word, weight).reduce((sum, { width }) => sum + width, 0);
  }

  #runsOf(word: string, weight: Weight): GlyphRun[] {
    let runs = this.#words[weight].get(word);
    if (!runs) {
      runs = this.#splitByFont(word, weight).map(glyphRun);
      if (hasRightToLeft(word)) runs.reverse();
      this.#words[weight].set(word, runs);
    }
    return runs;
  }

  #splitByFont(word: string, weight: Weight, faithful: boolean = true): FontRun[] {
    return (word.match(SCRIPT_RUN) ?? []).flatMap((run) => {
      const parts: FontRun[] = [];
      const whole = PLAIN.test(run) || hasRightToLeft(run) ? this.#fonts.covering(run, weight) : null;
      if (whole) return [{ font: whole, text: run, faithful }];
      for (const grapheme of graphemesOf(run)) {
        const font = this.#fonts.covering(grapheme, weight);
        const last = parts.at(-1);
        if (!font) parts.push(...this.#splitByFont([...grapheme].map(codeOf).join(''), weight, false));
        else if (last?.font === font) last.text += grapheme;
        else parts.push({ font, text: grapheme, faithful });
      }
      return parts;
    });
  }
}
