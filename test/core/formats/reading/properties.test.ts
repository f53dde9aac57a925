import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readDesign } from '../../../../core/formats/design-file.ts';
import { detectFileKind } from '../../../../core/formats/file-kind.ts';
import { readInstrumentFile } from '../../../../core/formats/instrument-file.ts';
import { previewTable } from '../../../../core/formats/preview.ts';
import { readSpecimens } from '../../../../core/formats/specimens.ts';
import { MAX_FILE_BYTES } from '../../../../core/limits.ts';
import { problemOf, valueOf } from '../../../support/results.ts';
import { declaringSize } from '../oversized.ts';
import {
  fileOf,
  importOutcomes,
  outcomesOf,
  PLATE_96,
  poolsOf,
  rdmlOf,
  reactOf,
  wellsOf,
  workbookOf,
} from './files.ts';

const SEEDED = { seed: 1, numRuns: 100 };
type Cell = string | number;

/** A way to save a table, by writers that are not ours. */
const saving = fc
  .record({
    form: fc.constantFrom('utf-8', 'utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'windows-1252', 'xlsx', 'biff8'),
    addBOM: fc.boolean(),
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    quoted: fc.boolean(),
    decimalComma: fc.boolean(),
    upperCase: fc.boolean(),
    title: fc.boolean(),
    blankRows: fc.boolean(),
    reversed: fc.boolean(),
    remarks: fc.boolean(),
  })
  .map((way) => ({
    way,
    save(heading: string[], body: Cell[][]) {
      const table = [heading.map((name) => (way.upperCase ? name.toUpperCase() : name)), ...body]
        .map((cells, row) => (way.remarks ? [...cells, row === 0 ? 'Remarks' : 'seen, twice; "ok"'] : cells))
        .map((cells) => (way.reversed ? cells.toReversed() : cells));
      const rows = [
        ...(way.title ? [['Export of Monday'], []] : []),
        ...table.flatMap((cells) => (way.blankRows ? [cells, []] : [cells])),
      ];
      if (way.form === 'xlsx' || way.form === 'biff8') return workbookOf({ Sheet1: rows }, way.form);
      const cast = { number: (value: number) => String(value).replace('.', way.decimalComma ? ',' : '.') };
      const text = stringify(rows, {
        delimiter: way.delimiter,
        record_delimiter: way.lineEnd,
        quoted: way.quoted,
        cast,
      });
      return iconv.encode(text, way.form, { addBOM: way.addBOM || way.form === 'utf-32le' });
    },
  }));

const identifier = fc.stringMatching(/^(S-|AB|00|Lab )?\d{1,9}$/);
const ct = fc.integer({ min: 1000, max: 3999 }).map((hundredths) => hundredths / 100);

describe('however it is saved,', () => {
  it('a specimen list gives its specimens', () => {
    const prior = fc.option(fc.integer({ min: 1, max: 999 }).map((thousandths) => thousandths / 1000));
    const name = fc.constantFrom('José Müller', 'Lee, Ann', 'O"Neil', 'a;b|c', '');
    const list = fc.uniqueArray(fc.tuple(identifier, prior, name), { minLength: 1, selector: ([id]) => id });
    const holds = fc.property(list, saving, (rows, { save }) => {
      const bytes = save(
        ['specimen', 'prior', 'patient name'],
        rows.map(([id, own, text]) => [id, own ?? '', text]),
      );
      const { specimens } = valueOf(readSpecimens(fileOf(bytes)));
      expect(
        specimens.map(({ id, prior, fields }) => [id, prior, fields['patient name'] ?? fields['PATIENT NAME']]),
      ).toEqual(rows);
    });
    fc.assert(holds, SEEDED);
  });

  it('a design gives its pools', () => {
    const pools = fc.uniqueArray(
      fc.integer({ min: 1, max: 12 }).map((pool) => `P${pool}`),
      { minLength: 1 },
    );
    const design = fc.uniqueArray(fc.tuple(identifier, pools), { minLength: 1, selector: ([id]) => id });
    const holds = fc.property(design, saving, (specimens, { save }) => {
      const pairs = specimens.flatMap(([id, own]) => own.map((pool) => [id, pool]));
      const read = poolsOf(valueOf(readDesign(fileOf(save(['specimen', 'pool'], pairs)))).design);
      expect(
        Object.entries(read)
          .flatMap(([pool, ids]) => ids.map((id) => [id, pool]))
          .sort(),
      ).toEqual(pairs.sort());
    });
    fc.assert(holds, SEEDED);
  });

  it('a results table gives its outcomes', () => {
    const row = fc.tuple(
      fc.constantFrom('P01', 'P02', 'P03'),
      fc.constantFrom('positive', 'negative', 'invalid'),
      fc.oneof(ct, fc.constant('')),
    );
    const holds = fc.property(fc.array(row, { minLength: 1 }), saving, (rows, { save }) => {
      expect(outcomesOf(save(['pool', 'result', 'ct'], rows))).toEqual(rows.map((cells) => cells.join(' ').trim()));
    });
    fc.assert(holds, SEEDED);
  });

  it('an export gives its wells', () => {
    const holds = fc.property(fc.array(fc.option(ct), { minLength: 1, maxLength: 12 }), saving, (cts, { save }) => {
      const rows = cts.map((own, well) => [well + 13, `B${well + 1}`, 'N1', own ?? 'Undetermined', 36.67]);
      expect(wellsOf(save(['Well', 'Well Position', 'Target Name', 'Ct', 'Ct Mean'], rows))).toEqual(
        cts.map((own, well) => `B${well + 1} N1 ${own ? `${own} ` : 'not-'}amplified`),
      );
    });
    fc.assert(holds, SEEDED);
  });
});

describe('damaged bytes', () => {
  const table = [
    ['pool', 'specimen', 'result'],
    ['P01', 'S1', 'positive'],
    ['P02', 'S2', 'negative'],
  ];
  const rdml = rdmlOf({ run: PLATE_96 + reactOf(1, 'N1', 20) + reactOf(2, 'N1', 30, 'P02') });
  const originals = [
    'specimen,prior,name\nS1,0.1,"Zoë"\nS2,0.2,Bob\n',
    ',Pool 1,Pool 2\nS1,1,0\nS2,1,1\nS3,0,1\n',
    'Pool 1,1,2,3\nPool 2,3,4,0\n',
    'pool,result,ct\nP01,positive,30\nP02,negative,\n',
    'A1,FR001\nA2,NO READ\n',
    '* Block Type = 96\n[Results]\nWell→Sample Name→Task→CT\n1→P01→UNKNOWN→20\n2→→NTC→Undetermined\n',
    `<rdml><experiment><run>${PLATE_96}${reactOf(1, 'N1', 20)}</run></experiment></rdml>`,
    workbookOf({ Sheet1: table }),
    workbookOf({ Sheet1: table }, 'biff8'),
    rdml,
  ].map((content) => fileOf(content).bytes);
  const damaged = (original: fc.Arbitrary<Uint8Array>) =>
    fc
      .tuple(
        original,
        fc.array(fc.tuple(fc.nat(), fc.nat(40), fc.uint8Array({ maxLength: 3 }), fc.boolean()), {
          minLength: 1,
          maxLength: 4,
        }),
      )
      .map(([bytes, cuts]) =>
        cuts.reduce((left, [place, length, patch, overwrites]) => {
          const at = place % (left.length + 1);
          return Uint8Array.from([
            ...left.subarray(0, at),
            ...patch,
            ...left.subarray(at + (overwrites ? patch.length : length)),
          ]);
        }, bytes),
      );

  it('give every reader a result or a message that names the file, and never an exception', () => {
    const holds = fc.property(
      fc.oneof({ arbitrary: damaged(fc.constantFrom(...originals)), weight: 9 }, fc.uint8Array()),
      (bytes) => {
        const file = fileOf(bytes);
        const results = [
          readSpecimens(file),
          readDesign(file),
          readInstrumentFile(file),
          detectFileKind(file),
          previewTable(file),
          importOutcomes(bytes, { bench: {} }),
        ];
        for (const result of results)
          if (!result.ok) expect(result.problems[0].message).toMatch(/^file(, row \d+)?: \S.*$/);
      },
    );
    fc.assert(holds, { ...SEEDED, numRuns: 300 });
  });

  it('never change a value in an archive unnoticed', () => {
    const holds = fc.property(damaged(fc.constant(rdml)), (bytes) => {
      if (readInstrumentFile(fileOf(bytes)).ok)
        expect(wellsOf(bytes)).toEqual(['A1 N1 20 amplified', 'A2 N1 30 amplified']);
    });
    fc.assert(holds, SEEDED);
  });

  it.each([
    ['chain of sectors', 76, 4 * 5, 4],
    ['directory', 48, 128 * 2 + 72, 1],
  ])("are refused where they turn an xls file's %s into a circle", (_, pointer, offset, link) => {
    const xls = Buffer.from(workbookOf({ Sheet1: table }, 'biff8'));
    xls.writeUInt32LE(link, 512 * (1 + xls.readUInt32LE(pointer)) + offset);
    expect(problemOf(readSpecimens(fileOf(xls))).code).toBe('DAMAGED_FILE');
  });

  it.each([MAX_FILE_BYTES + 1, 10])('are refused by the limit if an archive declares %d of them', (size) => {
    expect(problemOf(readInstrumentFile(fileOf(declaringSize(rdml, size)))).message).toContain('limit of 256 MB');
  });
});
