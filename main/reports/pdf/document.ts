import { setImmediate } from 'node:timers/promises';
import PDFDocument from 'pdfkit';
import type { Block, Box, Colour, Mark } from './blocks.ts';
import { Fonts } from './fonts.ts';
import { Shaper } from './shaper.ts';
import { Typesetter } from './typesetter.ts';

type Reference = PDFKit.PDFKitReference;

/** How far along the tangents a Bézier curve's handles lie, to make a quarter circle. */
const KAPPA = 0.5523;

function numbers(...values: number[]): string {
  return values.map((value) => Math.round(value * 100) / 100).join(' ');
}

function rgb(colour: Colour): string {
  const value = parseInt(colour.slice(1), 16);
  return numbers((value >> 16) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255);
}

function pathOf(left: number, top: number, { width, height, radius = 0 }: Box): string {
  if (radius === 0) return `${numbers(left, top, width, height)} re`;
  const r = Math.min(radius, width / 2, height / 2);
  const [right, bottom, h] = [left + width, top + height, r * (1 - KAPPA)];
  return [
    `${numbers(left + r, top)} m ${numbers(right - r, top)} l`,
    `${numbers(right - h, top, right, top + h, right, top + r)} c ${numbers(right, bottom - r)} l`,
    `${numbers(right, bottom - h, right - h, bottom, right - r, bottom)} c ${numbers(left + r, bottom)} l`,
    `${numbers(left + h, bottom, left, bottom - h, left, bottom - r)} c ${numbers(left, top + r)} l`,
    `${numbers(left, top + h, left + h, top, left + r, top)} c h`,
  ].join(' ');
}

/**
 * Draws laid-out pages. PDFKit keeps the file's objects and fonts. Its own text flow is not used: that has no
 * fallback fonts and no right-to-left order, and would encode the same sentences again on each of 10,000 pages.
 */
export class Pdf {
  readonly type: Typesetter;
  readonly #document: PDFKit.PDFDocument;
  readonly #shaper: Shaper;
  readonly #chunks: Uint8Array[] = [];
  readonly #forms = new WeakMap<Block, Reference>();
  /** Each font's reference by its name, which every page and form points to. */
  readonly #fontNames: Reference;

  /** The same content and `createdAt` give the same bytes. */
  constructor(title: string, createdAt: Date) {
    this.#document = new PDFDocument({
      autoFirstPage: false,
      font: '',
      pdfVersion: '1.5',
      lang: 'en',
      displayTitle: true,
      info: { Title: title, Creator: 'Poolwise', CreationDate: createdAt },
    });
    this.#fontNames = this.#document.ref({});
    this.#shaper = new Shaper(new Fonts(this.#document));
    this.type = new Typesetter(this.#shaper);
  }

  async addPage(size: [width: number, height: number], marks: Mark[], bookmark?: string): Promise<void> {
    const { page } = this.#document.addPage({ size, margin: 0 });
    const operators: string[] = ['0.6 w'];
    this.#draw(marks, 0, 0, operators, page.xobjects);
    Object.assign((page as unknown as { resources: Reference }).resources.data, { Font: this.#fontNames });
    page.write(Buffer.from(operators.join('\n'), 'latin1'));
    if (bookmark) this.#document.outline.addItem(bookmark);
    this.#collect();
    // Node frees each page's compressor only on a later turn of the event loop.
    await setImmediate();
  }

  finish(): Uint8Array {
    for (const font of this.#shaper.used) Object.assign(this.#fontNames.data, { [font.id]: font.ref() });
    this.#fontNames.end(undefined);
    this.#document.end();
    this.#collect();
    return Buffer.concat(this.#chunks);
  }

  #collect(): void {
    for (let chunk = this.#document.read(); chunk; chunk = this.#document.read()) this.#chunks.push(chunk as Buffer);
  }

  /** `forms` takes the forms that a page uses. It is null inside a form, where everything is drawn in place. */
  #draw(marks: Mark[], left: number, top: number, operators: string[], forms: Record<string, Reference> | null): void {
    for (const mark of marks) {
      const [x, y] = [left + mark.x, top + mark.y];
      if (mark.kind === 'text') {
        operators.push(
          `${rgb(mark.colour)} rg BT ${mark.size} 0 0 -${mark.size} ${numbers(x, y)} Tm ${mark.operators} ET`,
        );
      } else if (mark.kind === 'box') {
        const { fill, stroke } = mark;
        const colours = `${fill ? `${rgb(fill)} rg ` : ''}${stroke ? `${rgb(stroke)} RG ` : ''}`;
        operators.push(`${colours}${pathOf(x, y, mark)} ${fill && stroke ? 'B' : fill ? 'f' : 'S'}`);
      } else if (mark.block.shared && forms) {
        const form = this.#formOf(mark.block);
        forms[`X${form.id}`] = form;
        operators.push(`q 1 0 0 1 ${numbers(x, y)} cm /X${form.id} Do Q`);
      } else {
        this.#draw(mark.block.marks, x, y, operators, forms);
      }
    }
  }

  #formOf(block: Block): Reference {
    let form = this.#forms.get(block);
    if (!form) {
      const operators: string[] = [];
      this.#draw(block.marks, 0, 0, operators, null);
      const BBox = [-20, -20, 1000, Math.ceil(block.height) + 20];
      form = this.#document.ref({ Type: 'XObject', Subtype: 'Form', BBox, Resources: { Font: this.#fontNames } });
      form.end(Buffer.from(operators.join('\n'), 'latin1'));
      this.#forms.set(block, form);
    }
    return form;
  }
}
