/** The limits are made small here, so that hundreds of files can be tried on both sides of each. */
import { read, utils, write } from '@e965/xlsx';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it, vi } from 'vitest';
import { readDesign } from '../../../../core/formats/design-file.ts';
import { readInstrumentFile } from '../../../../core/formats/instrument-file.ts';
import { pastLimits } from '../../../../core/formats/past-limits.ts';
import { readSpecimens } from '../../../../core/formats/specimens.ts';
import { MAX_MEMBERSHIPS, MAX_SPECIMENS } from '../../../../core/limits.ts';
import type { Result } from '../../../../core/result.ts';
import { problemOf, valueOf } from '../../../support/results.ts';
import { fileOf, importOutcomes, workbookOf } from './files.ts';

vi.mock('../../../../core/limits.ts', () => ({ MAX_SPECIMENS: 300, MAX_MEMBERSHIPS: 1200, MAX_FILE_BYTES: 2 ** 20 }));

const SEEDED = { seed: 1, numRuns: 20 };
const POOL_COUNT = 20;
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const codeOf = (result: Result<unknown> | null) => (result && !result.ok ? result.problems[0].code : null);

const saving = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
  quoted: fc.boolean(),
  eof: fc.boolean(),
  encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be', 'windows-1252'),
  addBOM: fc.boolean(),
});
const PLAINLY = { delimiter: ',', record_delimiter: '\n', quoted: false, eof: true, encoding: 'utf8', addBOM: false };

function saved(rows: (string | number)[][], { encoding, addBOM, ...dialect } = PLAINLY) {
  return fileOf(iconv.encode(stringify(rows, dialect), encoding, { addBOM }));
}

const naming = fc.constantFrom(
  (index: number) => `S${index}`,
  (index: number) => `FR${1_000_000 + 7919 * index}`,
  (index: number) => `Sample ${index}`,
  (index: number) => `${(index + 4096).toString(16)}-9b1d-4e6f`,
  (index: number) => `Zoë-${index}`,
);

/** Pairs of specimen and pool, each specimen in turn. */
function pairsOf(specimenCount: number, membershipCount: number) {
  return upTo(membershipCount).map((index) => {
    const specimen = index % specimenCount;
    return [specimen, (specimen + Math.floor(index / specimenCount)) % POOL_COUNT];
  });
}

type Pairs = number[][];
type Naming = (index: number) => string;
const poolName = (pool: number) => `P${pool + 101}`;
const poolsBySpecimen = (pairs: Pairs) =>
  [...Map.groupBy(pairs, ([specimen]) => specimen).values()].map((own) => own.map(([, pool]) => pool));
const specimensByPool = (pairs: Pairs, name: Naming) =>
  upTo(POOL_COUNT).map((pool) => pairs.filter(([, other]) => other === pool).map(([specimen]) => name(specimen)));

const LAYOUTS: Record<string, (pairs: Pairs, name: Naming) => (string | number)[][]> = {
  'a row for each membership': (pairs, name) => [
    ['specimen', 'pool'],
    ...pairs.map(([specimen, pool]) => [name(specimen), poolName(pool)]),
  ],
  'the pool first, and remarks over several lines': (pairs, name) => [
    ['Pool', 'Remark', 'Sample ID'],
    ...pairs.map(([specimen, pool], row) => [
      `Pool ${pool}`,
      row % 50 === 7 ? 'see\nS998,"P1"\nS999' : '',
      name(specimen),
    ]),
  ],
  'an unstacked matrix': (pairs, name) => [
    ['specimen', 'pool', 'member'],
    ...poolsBySpecimen(pairs).flatMap((own, specimen) =>
      upTo(POOL_COUNT).map((pool) => [name(specimen), poolName(pool), Number(own.includes(pool))]),
    ),
  ],
  'cells that list pools': (pairs, name) => [
    ['specimen', 'pools'],
    ...poolsBySpecimen(pairs).map((own, specimen) => [name(specimen), own.map(poolName).join(' ')]),
  ],
  'a series of pools in a cell': (pairs, name) => [
    ['specimen', 'pool'],
    ...poolsBySpecimen(pairs).map((own, specimen) => [name(specimen), own.map(poolName).join('|')]),
  ],
  'cells that list specimens': (pairs, name) => [
    ['pool', 'specimens'],
    ...specimensByPool(pairs, name).map((own, pool) => [poolName(pool), own.join('| ')]),
  ],
  'a list for each specimen': (pairs, name) =>
    poolsBySpecimen(pairs).map((own, specimen) => [name(specimen), ...own.map(poolName), 'NA']),
  "pandas' numbers for each specimen": (pairs, name) =>
    poolsBySpecimen(pairs).map((own, specimen) => [name(specimen), ...own.map((pool) => `${pool + 1}.0`), 'NaN']),
  'a list for each pool': (pairs, name) => specimensByPool(pairs, name).map((own, pool) => [`Pool ${pool}`, ...own]),
  'a column for each pool': (pairs, name) => {
    const columns = specimensByPool(pairs, name);
    const depth = Math.max(...columns.map((own) => own.length));
    return [
      upTo(POOL_COUNT).map((pool) => `Pool ${pool}`),
      ...upTo(depth).map((row) => columns.map((own) => own[row] ?? '')),
    ];
  },
  'a matrix': (pairs, name) => [
    ['', ...upTo(POOL_COUNT).map(poolName)],
    ...poolsBySpecimen(pairs).map((own, specimen) => [
      name(specimen),
      ...upTo(POOL_COUNT).map((pool) => Number(own.includes(pool))),
    ]),
  ],
};

describe.each(Object.entries(LAYOUTS))('a design with %s', (_, layOut) => {
  it('is read whole at both limits', () => {
    fc.assert(
      fc.property(naming, saving, (name, how) => {
        const file = saved(layOut(pairsOf(MAX_SPECIMENS, MAX_MEMBERSHIPS), name), how);
        const { design } = valueOf(readDesign(file));
        expect(design.specimenIds.toSorted()).toEqual(upTo(MAX_SPECIMENS).map(name).sort());
        expect(design.poolMembers).toHaveLength(MAX_MEMBERSHIPS);
      }),
      SEEDED,
    );
    const rows = layOut(pairsOf(MAX_SPECIMENS, MAX_MEMBERSHIPS), (index) => `S${index}`);
    for (const sharesStrings of [false, true]) {
      const result = readDesign(fileOf(workbookOf({ Design: rows }, 'xlsx', sharesStrings)));
      expect(codeOf(result)).toBe(rows.length > MAX_SPECIMENS + 1 ? 'WORKBOOK_TOO_LARGE' : null);
    }
  });

  it.each([
    ['TOO_MANY_SPECIMENS', MAX_SPECIMENS + 1, 3 * MAX_SPECIMENS],
    ['TOO_MANY_MEMBERSHIPS', MAX_SPECIMENS - 1, MAX_MEMBERSHIPS + 1],
  ])('is refused with %s, one past the limit, before it is decoded', (code, specimenCount, membershipCount) => {
    fc.assert(
      fc.property(naming, saving, (name, how) => {
        const rows = layOut(pairsOf(specimenCount, membershipCount), name);
        expect(codeOf(pastLimits(saved(rows, how), 'design'))).toBe(code);
      }),
      SEEDED,
    );
    for (const sharesStrings of [false, true]) {
      const rows = layOut(pairsOf(specimenCount, membershipCount), (index) => `S${index}`);
      const refusal = pastLimits(fileOf(workbookOf({ Design: rows, Unused: [] }, 'xlsx', sharesStrings)), 'design');
      expect(codeOf(refusal)).toBe(rows.length > MAX_SPECIMENS + 1 ? 'WORKBOOK_TOO_LARGE' : code);
    }
  });
});

const REMARKS = [['Total', '300'], ['Total 300'], ['Printed by lab 12'], ['Page 1 of 2'], ['300 rows'], ['-----']];

describe('what is no specimen', () => {
  const remarks = fc.array(
    fc.tuple(fc.integer({ min: 2, max: MAX_SPECIMENS }), fc.constantFrom(...REMARKS, [''], null)),
  );
  /** Null repeats the heading. */
  const withRemarks = (rows: (string | number)[][], added: [number, string[] | null][]) =>
    added.reduce((all, [row, cells]) => all.toSpliced(row, 0, cells ?? rows[0]), rows);

  it('does not count against a list, and does not hide one too many', () => {
    fc.assert(
      fc.property(naming, saving, remarks, (name, how, added) => {
        const listOf = (count: number) =>
          saved(withRemarks([['Sample ID', 'Ward'], ...upTo(count).map((index) => [name(index), 'Süd'])], added), how);
        expect(valueOf(readSpecimens(listOf(MAX_SPECIMENS))).specimens).toHaveLength(MAX_SPECIMENS);
        expect(codeOf(pastLimits(listOf(MAX_SPECIMENS + 1)))).toBe('TOO_MANY_SPECIMENS');
      }),
      SEEDED,
    );
  });

  it('does not count against a design, and does not hide one too many', () => {
    fc.assert(
      fc.property(naming, saving, remarks, (name, how, added) => {
        const designOf = (count: number) =>
          saved(withRemarks(LAYOUTS['a row for each membership'](pairsOf(count, 900), name), added), how);
        expect(valueOf(readDesign(designOf(MAX_SPECIMENS))).design.specimenIds).toHaveLength(MAX_SPECIMENS);
        expect(codeOf(pastLimits(designOf(MAX_SPECIMENS + 1)))).toBe('TOO_MANY_SPECIMENS');
      }),
      SEEDED,
    );
  });
});

it('counts barcodes of letters alone, but no heading or total among them', () => {
  const barcode = (index: number) => `QX${[...String(index)].map((digit) => 'BCDFGHJKLM'[Number(digit)]).join('')}`;
  const listOf = (count: number) =>
    fileOf(['Specimen', ...upTo(count).map(barcode), 'SAMPLE_ID', 'Sub-total', 'specimen', 'Mean'].join('\n'));
  expect(valueOf(readSpecimens(listOf(MAX_SPECIMENS))).specimens).toHaveLength(MAX_SPECIMENS);
  expect(codeOf(pastLimits(listOf(MAX_SPECIMENS + 1)))).toBe('TOO_MANY_SPECIMENS');
});

it('reads the chosen sheet of a workbook whose other sheet has too many specimens', () => {
  const designOf = (count: number) => LAYOUTS['a list for each pool'](pairsOf(count, 900), (index) => `S${index}`);
  const file = fileOf(workbookOf({ Large: designOf(MAX_SPECIMENS + 1), Small: designOf(MAX_SPECIMENS) }));
  expect(valueOf(readDesign(file, { sheet: 'Small' })).design.specimenIds).toHaveLength(MAX_SPECIMENS);
  expect(codeOf(readDesign(file, { sheet: 'Large' }))).toBe('TOO_MANY_SPECIMENS');
});

it('counts a workbook with a sheet of notes, but not a hidden sheet', () => {
  const rows = LAYOUTS['cells that list specimens'](pairsOf(MAX_SPECIMENS + 1, 900), (index) => `S${index}`);
  expect(codeOf(pastLimits(fileOf(workbookOf({ Notes: [['Checked twice']], Design: rows }))))).toBe(
    'TOO_MANY_SPECIMENS',
  );
  const book = read(
    workbookOf({
      Old: rows,
      Design: [
        ['Sample 1', 'P1', 'P2'],
        ['Sample 2', 'P2', 'P3'],
      ],
    }),
  );
  utils.book_set_sheet_visibility(book, 'Old', 1);
  const { design } = valueOf(readDesign(fileOf(new Uint8Array(write(book, { type: 'array' })))));
  expect(design.specimenIds).toEqual(['Sample 1', 'Sample 2']);
});

it('counts a specimen once however it is spelled', () => {
  const spellings = ['S#', '"S#"', ' S# ', '="S#"', '\u200BS#', '"S#" ', 'S#\u00A0'];
  for (const other of spellings) {
    const rows = upTo(MAX_SPECIMENS).flatMap((index) => [`S${index},P1`, `${other.replace('#', String(index))},P2`]);
    const { design } = valueOf(readDesign(fileOf(['specimen,pool', ...rows].join('\n'))));
    expect(design.specimenIds, other).toHaveLength(MAX_SPECIMENS);
  }
  const accented = upTo(MAX_SPECIMENS).flatMap((index) => [`Zoë${index},P1`, `Zoe\u0308${index},P2`]);
  expect(codeOf(readDesign(fileOf(['specimen,pool', ...accented].join('\n'))))).toBeNull();
});

it('leaves to the reader a file whose encoding or separator is not plain', () => {
  const rows = upTo(MAX_SPECIMENS + 1).map((index) => `S${index}§Иванова`);
  const texts = [
    fileOf(iconv.encode(['проба;фамилия', ...rows].join('\n').replaceAll('§', ';'), 'windows-1251')),
    fileOf(['sep=§', 'specimen§name', ...rows].join('\n')),
  ];
  const options = { headerRow: 0, columns: { specimen: 0 } };
  for (const file of texts) {
    expect(pastLimits(file, 'specimens', options)).toBeNull();
    expect(codeOf(readSpecimens(file, options))).toBe('TOO_MANY_SPECIMENS');
  }
});

it.each(['windows-1251', 'shift_jis'])(
  'counts a list in %s without decoding it, if its specimens are headed in ASCII',
  (encoding) => {
    const listOf = (count: number) =>
      fileOf(
        iconv.encode(['specimen;имя', ...upTo(count).map((index) => `Проба${index};Иванова`)].join('\n'), encoding),
      );
    expect(valueOf(readSpecimens(listOf(MAX_SPECIMENS), { encoding })).specimens).toHaveLength(MAX_SPECIMENS);
    expect(codeOf(pastLimits(listOf(MAX_SPECIMENS + 1)))).toBe('TOO_MANY_SPECIMENS');
  },
);

it('leaves every other fault to the reader', () => {
  const rows = upTo(MAX_SPECIMENS + 1).map((index) => `S${index}\n`);
  expect(pastLimits(fileOf(`<?xml version="1.0"?>\n${rows.join('')}`))).toBeNull();
  expect(pastLimits(fileOf(`specimen\n"S1\n${rows.join('')}`))).toBeNull();
});

it('refuses too many results, wells or tubes, whether or not it is told what the file holds', () => {
  const table = (heading: string, count: number, row: (index: number) => string) =>
    [heading, ...upTo(count).map(row)].join('\n');
  const results = table('pool,result', MAX_MEMBERSHIPS / 5 + 1, () => 'P01,negative');
  expect(codeOf(pastLimits(fileOf(results)))).toBe('TOO_MANY_RESULTS');
  expect(problemOf(importOutcomes(results)).message).toBe('file: the file holds more than the limit of 240 results.');
  const scan = table('Rack,Position,Barcode', MAX_SPECIMENS + 1, (index) => `R${index},A1,FR${10_000 + index}`);
  expect(codeOf(pastLimits(fileOf(scan)))).toBe('TOO_MANY_SPECIMENS');
  expect(codeOf(readInstrumentFile(fileOf(scan)))).toBe('TOO_MANY_SPECIMENS');
  const wells = table('Well,Target,Cq', 50_001, (index) => `A1,T${index},25.5`);
  expect(codeOf(readInstrumentFile(fileOf(wells)))).toBe('TOO_MANY_WELLS');
});
