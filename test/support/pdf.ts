import { execFileSync, spawnSync } from 'node:child_process';

/** PDFs are read back with Poppler (Debian's poppler-utils). Use `describe.skipIf(!hasPoppler)`. */
export const hasPoppler = spawnSync('pdftotext', ['-v']).status === 0;

function poppler(program: string, args: string[], pdf: Uint8Array) {
  return execFileSync(program, args, { input: pdf, maxBuffer: 2 ** 30 });
}

/** Each page's text in the order in which it was drawn, on one line, without Poppler's direction marks. */
export function pdfPages(pdf: Uint8Array) {
  const pages = poppler('pdftotext', ['-raw', '-', '-'], pdf).toString().split('\f').slice(0, -1);
  return pages.map((page) =>
    page
      .replace(/[\u202a-\u202c]/g, '')
      .replace(/\s+/g, ' ')
      .trim(),
  );
}

/** Each page's words with their boxes, in points from the top left. */
export function pdfWords(pdf: Uint8Array) {
  const pages = poppler('pdftotext', ['-bbox', '-', '-'], pdf).toString().split('<page ').slice(1);
  return pages.map((page) => ({
    width: Number(/width="(.+?)"/.exec(page)![1]),
    height: Number(/height="(.+?)"/.exec(page)![1]),
    words: Array.from(
      page.matchAll(/<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)<\/word>/g),
      (match) => {
        const [left, top, right, bottom] = match.slice(1, 5).map(Number);
        return { text: match[5], left, top, right, bottom };
      },
    ),
  }));
}

/** One page as rows of grey levels, 0 for black. */
export function pdfPixels(pdf: Uint8Array, page: number, dotsPerInch: number) {
  const image = poppler('pdftoppm', ['-gray', '-r', `${dotsPerInch}`, '-f', `${page}`, '-l', `${page}`, '-'], pdf);
  const [header, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(image.toString('latin1', 0, 32))!;
  return Array.from({ length: +height }, (_, row) => image.subarray(header.length + row * +width).subarray(0, +width));
}
