import FONT_FILES from '../../../assets/fonts.json' with { type: 'json' };
import { fontPath } from '../../assets.ts';

export type Weight = 'regular' | 'bold';

/** In thousandths of the font's size. `advanceWidth` is the glyph's own, before kerning. */
export interface GlyphPosition {
  xAdvance: number;
  xOffset: number;
  yOffset: number;
  advanceWidth: number;
}

/** PDFKit's embedded font, which shapes text and keeps the subset. Its typings leave it out. */
export interface EmbeddedFont {
  id: string;
  font: { hasGlyphForCodePoint(codePoint: number): boolean };
  /** The characters that the file will say each glyph stands for: those of its first use. */
  unicode: number[][];
  encode(text: string, features: Record<string, boolean>): [glyphs: string[], positions: GlyphPosition[]];
  ref(): PDFKit.PDFKitReference;
}

/** The list is the regular face, the bold one, and then the fallbacks in the order in which they are tried. */
const [REGULAR, BOLD, ...FALLBACKS] = FONT_FILES;
const FILES: Record<Weight, string[]> = { regular: [REGULAR, ...FALLBACKS], bold: [BOLD, ...FALLBACKS] };

/** Joiners and variation selectors steer their neighbours, and need no glyph. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

/** One document's fonts. A file is opened only when the ones before it lack a character. */
export class Fonts {
  readonly #document: PDFKit.PDFDocument;
  readonly #opened = new Map<string, EmbeddedFont>();

  constructor(document: PDFKit.PDFDocument) {
    this.#document = document;
  }

  /** The first font that has every character of the text. */
  covering(text: string, weight: Weight): EmbeddedFont | null {
    const codePoints = [...text]
      .filter((character) => !INVISIBLE.test(character))
      .map((character) => character.codePointAt(0) ?? 0);
    for (const file of FILES[weight]) {
      const candidate = this.#open(file);
      if (codePoints.every((codePoint) => candidate.font.hasGlyphForCodePoint(codePoint))) return candidate;
    }
    return null;
  }

  #open(file: string): EmbeddedFont {
    const font =
      this.#opened.get(file) ?? (this.#document.font(fontPath(file)) as unknown as { _font: EmbeddedFont })._font;
    this.#opened.set(file, font);
    return font;
  }
}
