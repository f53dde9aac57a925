import { describe, expect, it } from 'vitest';
import type { Plate } from '../../../core/design/bench.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { renderPrintable, type Printable } from '../../../main/reports/index.ts';
import { writePlateMaps } from '../../../main/reports/printables/plate-map.ts';
import { hasPoppler, pdfPages, pdfPixels, pdfWords } from '../../support/pdf.ts';
import { problemOf, valueOf } from '../../support/results.ts';
import { runOf, withSpecimen } from './runs.ts';

/** Two pools in round 1, and S002 alone in round 2. */
const twoRounds = (): RunContent => ({ ...runOf(3, [[0, 1], [1, 2], [1]], []), poolRounds: [1, 1, 2] });
const withBench = (content: RunContent, change: Partial<RunContent['settings']['bench']>): RunContent => ({
  ...content,
  settings: { ...content.settings, bench: { ...content.settings.bench, ...change } },
});
const printed = async (content: RunContent, document: Printable, round = 1) =>
  valueOf(await renderPrintable(content, document, round)).bytes;

describe.skipIf(!hasPoppler)('a plate map', () => {
  it('draws B1 and D2 in their own rows of a full grid when the other rows are empty', async () => {
    const content = twoRounds();
    const plate: Plate = {
      name: 'Sparse',
      round: 1,
      format: 96,
      wells: [
        { well: 'B1', pool: 0 },
        { well: 'D2', pool: 1 },
      ],
    };
    const [{ words }] = pdfWords(
      valueOf(await writePlateMaps({ content, design: content.design!, round: 1, plates: [plate] })).bytes,
    );
    const centres = words.map(({ text, left, right, top, bottom }) => ({
      text,
      x: (left + right) / 2,
      y: (top + bottom) / 2,
    }));
    const rows = centres.filter(({ text }) => /^[A-P]$/.test(text)).sort((a, b) => a.y - b.y);
    const twelve = centres.find(({ text }) => text === '12')!;
    const columns = centres.filter(({ y }) => Math.abs(y - twelve.y) < 1).sort((a, b) => a.x - b.x);
    expect(rows.map(({ text }) => text).join('')).toBe('ABCDEFGH');
    expect(columns.map(({ text }) => text).join(' ')).toBe('1 2 3 4 5 6 7 8 9 10 11 12');
    const wellOf = (pool: string) => {
      const place = centres.find(({ text }) => text === pool)!;
      const nearest = (axis: typeof rows, key: 'x' | 'y') =>
        axis.toSorted((a, b) => Math.abs(a[key] - place[key]) - Math.abs(b[key] - place[key]))[0].text;
      return nearest(rows, 'y') + nearest(columns, 'x');
    };
    expect(['P01', 'P02'].map(wellOf)).toEqual(['B1', 'D2']);
  });

  it("gives each of the round's plates a page, with its controls", async () => {
    const content = runOf(
      2,
      Array.from({ length: 97 }, () => [0, 1]),
      [],
    );
    const pages = pdfPages(await printed(content, 'plate-map'));
    expect(pages.map((page) => page.match(/P\d\d/g)!.length)).toEqual([94, 3]);
    for (const page of pages) expect(page).toContain('POS control NEG control');
    expect(pdfPages(await printed(twoRounds(), 'plate-map', 2))).toEqual([expect.stringMatching(/ A P03 S002 B C /)]);
  });

  it('lists in full a name that its well has no room for', async () => {
    const content = withBench(withSpecimen(twoRounds(), 1, { id: 'LAB-2026-000123-A' }), { plateFormat: 384 });
    expect(pdfPages(await printed(content, 'plate-map', 2))[1]).toContain('A1 P03 (LAB-2026-000123-A)');
  });
});

describe.skipIf(!hasPoppler)('a pipetting sheet', () => {
  it("gives each tube's place and every well that it goes into", async () => {
    const content = withBench(withSpecimen(twoRounds(), 2, { position: { rack: 'R9', well: 'C07' } }), {
      replicates: 2,
    });
    const [page] = pdfPages(await printed({ ...content, simulated: true }, 'pipetting-sheet'));
    expect(page).toMatch(/20 µL into each well Simulated example.*8 transfers from 3 tubes/);
    expect(page.replaceAll(/ \S+_Plate1/g, '')).toContain(
      'S001 Rack1 A1 A1 A2 S002 Rack1 A2 A1 A2 A3 A4 S003 R9 C7 A3 A4 Controls Positive control H11 Negative control H12',
    );
  });
});

describe.skipIf(!hasPoppler)('labels', () => {
  it("cover the round's plates and pools, and the specimens only once", async () => {
    const codes = async (round: number) =>
      pdfPages(await printed(twoRounds(), 'labels', round)).map((page) =>
        page.match(/\S+(?= (Plate|Pool|Specimen) ·)/g),
      );
    expect(await codes(1)).toEqual([
      ['Round1_Plate1', 'P01', 'P02'],
      ['S001', 'S002', 'S003'],
    ]);
    expect(await codes(2)).toEqual([['Round2_Plate1', 'P03']]);
  });

  it('print the bars of Code 128 at 300 dpi', async () => {
    const pdf = await printed(withSpecimen(runOf(1, [[0]], []), 0, { id: 'P01' }), 'labels');
    const rows = pdfPixels(pdf, 2, 300);
    const row = rows[rows.findIndex((pixels) => pixels.includes(0)) + 10];
    const runs = Array.from(row, (grey) => (grey < 128 ? 1 : 0))
      .join('')
      .replace(/^0+|0+$/g, '')
      .match(/1+|0+/g)!;
    const module = runs.join('').length / 68;
    // From the symbology's table: start B, "P", "0", "1", the check (104 + 48 + 2 × 16 + 3 × 17) mod 103 = 29, and stop.
    expect(runs.map(({ length }) => Math.round(length / module)).join('')).toBe(
      '211214' + '313121' + '123122' + '123221' + '322211' + '2331112',
    );
  });

  it('take an identifier in any script', async () => {
    expect(pdfPages(await printed(withSpecimen(twoRounds(), 0, { id: '检体-7^' }), 'labels'))[1]).toContain('检体-7^');
  });
});

it('refuses what cannot be printed, and says why', async () => {
  const refusal = async (content: RunContent, document: Printable, round = 1) =>
    problemOf(await renderPrintable(content, document, round));
  expect(await refusal({ ...twoRounds(), design: null }, 'labels')).toMatchObject({ code: 'NO_DESIGN' });
  expect(await refusal(twoRounds(), 'plate-map', 3)).toMatchObject({ code: 'UNKNOWN_ROUND' });
  expect(await refusal(withSpecimen(twoRounds(), 0, { id: 'x'.repeat(101) }), 'labels')).toMatchObject({
    code: 'LABEL_TOO_LONG',
  });
  expect(await refusal(runOf(100_000, [[0]], []), 'labels')).toMatchObject({ code: 'PRINTOUT_TOO_LARGE' });
  expect((await refusal(withBench(twoRounds(), { wellCapacityUl: 30 }), 'pipetting-sheet')).message).toContain('40 µL');
  expect((await renderPrintable(withBench(twoRounds(), { replicates: 96 }), 'plate-map', 1)).ok).toBe(false);
});
