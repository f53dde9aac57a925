import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readDesign } from '../../../../core/formats/design-file.ts';
import { detectFileKind } from '../../../../core/formats/file-kind.ts';
import type { ReadOptions } from '../../../../core/formats/files.ts';
import { previewTable } from '../../../../core/formats/preview.ts';
import { readSpecimens } from '../../../../core/formats/specimens.ts';
import { problemOf, valueOf } from '../../../support/results.ts';
import { fileOf, poolsOf, rdmlOf, workbookOf } from './files.ts';

const specimensOf = (content: string | Uint8Array, options?: ReadOptions) =>
  valueOf(readSpecimens(fileOf(content), options)).specimens;
const designOf = (content: string | Uint8Array, options?: ReadOptions) =>
  poolsOf(valueOf(readDesign(fileOf(content), options)).design);

describe('a specimen list', () => {
  it.each([
    'specimen,prior\n007,0.02\nS2,',
    'Sample ID;Prior\n007;0,02\nS2;n/a',
    'Batch of Monday\n\nPrior (%)→Accession\n2→="007"\n→ S2 \n\nTotal: 2',
    'sep=|\nbarcode|risk\n007|2%\nS2|',
    '007,0.02\nS2,',
    workbookOf({ Notes: [['Kept cold']], List: [['Specimen', 'Prior'], ['007', 0.02], ['S2']] }),
  ])('is read in an ordinary form (%#)', (content) => {
    expect(specimensOf(content).map(({ id, prior }) => [id, prior])).toEqual([
      ['007', 0.02],
      ['S2', null],
    ]);
  });

  it('keeps other columns, with dates in one spelling unless they are ambiguous', () => {
    expect(specimensOf('specimen,born,name\nS1,31/01/1980,"Lee, Ann"')[0].fields).toEqual({
      born: '1980-01-31',
      name: 'Lee, Ann',
    });
    expect(valueOf(readSpecimens(fileOf('specimen,born\nS1,01/02/1980'))).warnings[0].code).toBe('AMBIGUOUS_DATE');
  });

  it('asks for an encoding that cannot be told, and applies none to Unicode', () => {
    const text = 'specimen,name\nS1,Иван Петров';
    const { choices } = problemOf(readSpecimens(fileOf(iconv.encode(text, 'windows-1251'))));
    const { options } = choices!.find(({ label }) => label.includes('Иван'))!;
    for (const content of [iconv.encode(text, 'windows-1251'), text])
      expect(specimensOf(content, options)[0].fields.name).toBe('Иван Петров');
  });

  it('offers its columns where their headings are unknown', () => {
    const text = 'Ward,Ref\nEast,X1\nEast,X2';
    const { choices } = problemOf(readSpecimens(fileOf(text)));
    expect(specimensOf(text, choices![1].options).map(({ id }) => id)).toEqual(['X1', 'X2']);
    expect(valueOf(previewTable(fileOf(text))).rows[0]).toEqual(['Ward', 'Ref']);
  });

  it.each([
    ['specimen\nS1\nS2\nS1', 'file, row 4: specimen S1 is a duplicate: it is already in row 2'],
    ['specimen,prior\nS1,1.5', 'file, row 2: the prior of S1 is "1.5"'],
    ['specimen,prior\nS1,0', 'file, row 2: the prior of S1 is "0"'],
    ['specimen,prior\nS1,0,02', 'file, row 2: the row has 3 cells'],
    ['specimen,prior\n,0.1', 'file, row 2: the row has no specimen'],
    ['specimen,name\nS1,"Ann', 'file, row 2: a quotation mark'],
    ['S1\nspecimen\nS2', 'file, row 1: "S1" looks like data'],
    ['specimen', 'lists no specimens'],
    ['', 'the file is empty'],
  ])('is refused with the row and cause: %j', (text, message) => {
    expect(problemOf(readSpecimens(fileOf(text))).message).toContain(message);
  });
});

describe('a design', () => {
  const members = [
    [1, 2, 5],
    [1, 3],
    [2, 4],
  ];
  const namedAs = (pool: (number: number) => string, specimen: (number: number) => string) =>
    Object.fromEntries(members.map((own, index) => [pool(index + 1), own.map(specimen)]));
  const worded = namedAs(
    (pool) => `Pool ${pool}`,
    (specimen) => `Sample ${specimen}`,
  );
  const numbered = namedAs(
    (pool) => `P0${pool}`,
    (specimen) => `S00${specimen}`,
  );
  const byPool = namedAs((pool) => `Pool ${pool}`, String);
  const matrix = ['1,1,0', '1,0,1', '0,1,0', '0,0,1', '1,0,0'];
  const matrixOf = (heading: string, row: (marks: string, name: string) => string) =>
    [heading, ...matrix.map((marks, index) => row(marks, `Sample ${index + 1}`))].join('\n');

  it.each([
    ['memberships, pool first', 'pool→ sample\n1→ 1\n1→ 2\n1→ 5\n2→ 1\n2→ 3\n3→ 2\n3→ 4', namedAs(String, String)],
    ['pools in one cell', 'specimen,pools\nS001,P01 P02\nS002,P01;P03\nS003,P02\nS004,P03\nS005,p01', numbered],
    ['a bare matrix of pools', '1,1,0,0,1\n1,0,1,0,0\n0,1,0,1,0', numbered],
    ['a bare matrix of specimens, from NumPy', matrix.join('\n').replace(/\d/g, '$&.000000000000000000e+00'), numbered],
    ['a named matrix', matrixOf(',Pool 1,Pool 2,Pool 3', (marks, name) => `${name},${marks}`), worded],
    [
      'a matrix with remarks',
      matrixOf(',Pool 1,Pool 2,Pool 3,Remarks', (marks, name) => `${name},${marks},checked`),
      worded,
    ],
    ['a matrix with its names last', matrixOf('Pool 1,Pool 2,Pool 3,', (marks, name) => `${marks},${name}`), worded],
    [
      'a matrix under two headings',
      matrixOf('Tubes,Pools,,\n,Pool 1,Pool 2,Pool 3', (marks, name) => `${name},${marks}`),
      worded,
    ],
    [
      "R's lists, padded with 0",
      '"","Sample 1","Sample 2","Sample 3"\r\n"Pool 1",1,2,5\r\n"Pool 2",1,3,0\r\n"Pool 3",2,4,0',
      byPool,
    ],
    [
      'lists with remarks',
      ',Sample 1,Sample 2,Sample 3,Remarks\nPool 1,1,2,5,ok\nPool 2,1,3,0,ok\nPool 3,2,4,0,ok',
      byPool,
    ],
    ["pandas' lists", 'Pool 1,1.0,2.0,5.0\nPool 2,1.0,3.0,NaN\nPool 3,2.0,4.0,NaN', byPool],
    [
      'a list for each specimen',
      'sample_1→1→2→\nsample_2→1→3→\nsample_3→2→\nsample_4→3→\nsample_5→1→',
      namedAs(String, (specimen) => `sample_${specimen}`),
    ],
  ])('is read from %s', (_, text, pools) => {
    expect(designOf(text)).toEqual(pools);
    expect(valueOf(detectFileKind(fileOf(text)))).toBe('design');
  });

  it('keeps a first row that starts with a gap', () => {
    expect(designOf(',2,4\n2,3,4\n1,3,4\n1,2,3\n2,3,4\n1,2,4', { rowNames: false })['4']).toContain('S001');
  });

  it('takes no damaged entry for the name of a row', () => {
    const text = (first: string) => `${first},1,0,1,0,0\n1,0,1,0,1,0\n0,1,1,0,0,1`;
    expect(problemOf(readDesign(fileOf(text('NaN')))).code).toBe('BAD_MATRIX_CELL');
    expect(designOf(text('１')).P01).toEqual(['S001', 'S002', 'S004']);
  });

  it('points out a blank among the zeros of a matrix', () => {
    const { warnings } = valueOf(readDesign(fileOf('specimen,P01,P02,P03\nS1,,1,0\nS2,1,0,1\nS3,0,1,1')));
    expect(warnings).toMatchObject([{ code: 'BLANK_MATRIX_CELL', message: expect.stringContaining('row 2') }]);
  });

  it('asks which way a matrix lies', () => {
    const text = '1,1,0\n0,1,0\n0,0,1';
    const { code, choices } = problemOf(readDesign(fileOf(text)));
    expect(code).toBe('AMBIGUOUS_ORIENTATION');
    expect(choices!.map(({ options }) => designOf(text, options).P01)).toEqual([['S001'], ['S001', 'S002']]);
  });

  it.each([
    ['specimen,pool\nS1,P1\nS2,', 'file, row 3: specimen S2 is in no pool'],
    [',Pool 1,Pool 2\nS1,1,1\nS2,0,0\nS3,0,1', 'file, row 3: specimen S2 is in no pool'],
    [',Pool 1,Pool 2\nS1,1,1\nS2,1,0\nS1,0,1', 'file, row 4: "S1" is a duplicate'],
    ['1,0,1,0,1,1\n0,1,0,1,1,0\n1,1,0,0,2,0', 'file, row 3: column 5 holds "2"'],
    ['1,0,1,0,1,1\n0,1,0,1,1,0\n1,1,0', 'file, row 3: the row has 3 entries'],
  ])('is refused with the row and cause: %j', (text, message) => {
    expect(problemOf(readDesign(fileOf(text))).message).toContain(message);
  });
});

describe("a file's kind", () => {
  it.each([
    ['specimens', 'specimen,status,ward\nS1,received,East'],
    ['specimens', 'S1\nS2'],
    ['specimens', 'S1,0.02\nS2,0.1'],
    ['specimens', 'P001\nP002'],
    ['specimens', 'specimen,age,ward\nS1,1,0\nS2,1,1'],
    ['specimens', 'A1,FR001\nA2,FR002'],
    ['design', 'specimen,pool\nS1,P1'],
    ['results', 'pool,result\nP1,'],
    ['results', 'pool,status\nP1,positive'],
    ['results', 'pool number,C(t) E\n1,0'],
    ['results', 'P1,positive\nP2,negative'],
    ['results', 'P1,31.5\nP2,Undetermined'],
    ['results', 'Well,Cq\nA1,20'],
    ['results', rdmlOf({})],
  ])('is %s (%#)', (kind, content) => {
    expect(valueOf(detectFileKind(fileOf(content)))).toBe(kind);
  });
});
