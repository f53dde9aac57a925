import { describe, expect, it } from 'vitest';
import { readInstrumentFile } from '../../../../core/formats/instrument-file.ts';
import { readSpecimens } from '../../../../core/formats/specimens.ts';
import { valueOf } from '../../../support/results.ts';
import { fileOf, outcomesOf, wellsOf } from './files.ts';

const read = (text: string) => valueOf(readInstrumentFile(fileOf(text)));

describe('an export is read by its sample names', () => {
  it.each([
    ['iQ5', ',Well,Fluor,Type,Identifier,Threshold Cycle (Ct)\n,A01,FAM,Unkn,P01,27.5\n,A02,FAM,Unkn,P02,N/A'],
    ['Opticon', 'Well / Set→Dye→Content→Description→C(t)\nA1→FAM→Sample→P01→27.5\nA2→FAM→Sample→P02→N/A'],
    ['AriaMx', 'Well→Well Name→Dye→Target→Cq (∆R)\nA1→P01→FAM→N1→27.5\nA2→P02→FAM→N1→No Cq'],
    ['a Rotor-Gene without its column of types', 'No.,Name,Ct,Rep. Ct\n1,P01,27.5,27.5\n2,P02,,'],
    ...['C?', 'CÑ‚', 'C—Ç'].map((ct) => [
      `a 7500 whose Cт became ${ct}`,
      `Well,Sample Name,Task,${ct} Mean,${ct}\nA1,P01,UNKNOWN,30,27.5\nA2,P02,UNKNOWN,30,Undetermined`,
    ]),
    ...['n. def.', 'NeuN', 'Non Numérique', 'NaN (geen getal)'].map((nan) => [
      `a CFX whose NaN is ${nan}`,
      `;Well;Fluor;Content;Sample;Cq\n;A01;FAM;Unkn;P01;27,5\n;A02;FAM;Unkn;P02;${nan}`,
    ]),
  ])('from %s', (_, text) => {
    expect(outcomesOf(text)).toEqual(['P01 positive 27.5', 'P02 negative']);
  });
});

describe("an export's targets", () => {
  it('are its assays only where it names no dyes', () => {
    expect(wellsOf('Well→Assay→Ct (dRn)\nA1→FAM→20\nA1→HEX→No Ct')).toEqual([
      'A1 FAM 20 amplified',
      'A1 HEX not-amplified',
    ]);
    expect(wellsOf('Well→Assay→Dye→Ct\nA1→Kit→FAM→20')).toEqual(['A1 FAM 20 amplified']);
  });

  it.each(['Selected Filter', 'Filter'])("take a LightCycler's dye from %s", (words) => {
    expect(read(`Experiment: x  ${words}: FAM\nPos→Name→Cp\nA1→a→20`).wells[0].dye).toBe('FAM');
  });
});

describe('numbered wells without a block type', () => {
  const sds = (first: string, second: string) =>
    `Well→Sample Name→Detector Name→Task→Ct\n1→${first}→N1→Unknown→20\n25→${second}→N1→Unknown→30\nSlope→→cycles\nY-Intercept\nR^2`;

  it.each(['B1', 'C1'])('lie where the default sample name %s says', (name) => {
    expect(read(sds('A1', name))).toMatchObject({ wells: [{ well: 'A1' }, { well: name }], warnings: [] });
  });

  it("else lie on the plate of the run's layout", () => {
    // Well 25 is B1 of 384, which holds the 25th pool. As C1 of 96 it would hold none.
    const poolIds = Array.from({ length: 25 }, (_, pool) => `Pool${pool + 1}`);
    expect(outcomesOf(sds('', ''), { poolIds, bench: { plateFormat: 384, controls: [] } })).toEqual([
      'Pool1 positive 20',
      'Pool25 positive 30',
    ]);
  });
});

describe('a well clears no pool', () => {
  const lc96 = (cells: string) =>
    `Position→Sample Name→Gene Name→Cq→Call→Excluded→Failure\nA1→P01→N1→-→Negative→Unchecked→None\nA2→P02→N1→-→${cells}`;

  it.each([
    ['with a comma in its name', ',Well,Fluor,Sample,Set,Cq,Note\n,A01,FAM,P01,,NaN,\n,A02,FAM,P02, again,45,23.5,'],
    [
      'that a CFX calls positive',
      'Well,Fluor,Sample,Cq,Call\nA01,FAM,P01,NaN,(-) Negative\nA02,FAM,P02,NaN,(+) Positive',
    ],
    ['without any signal', 'Well→Sample Name→CT→NOSIGNAL\nA1→P01→Undetermined→N\nA2→P02→Undetermined→Y'],
    ['that a LightCycler 480 draws as positive', 'Color→Pos→Name→Cp→Status\n65280→A1→P01→→\n255→A2→P02→→'],
    ['that a LightCycler 96 did not call', lc96('N/A→Unchecked→None')],
    ['that failed on a LightCycler 96', lc96('Negative→Unchecked→Failure')],
  ])('%s', (_, text) => {
    expect(outcomesOf(text)).toEqual(['P01 negative', expect.stringMatching(/^P02 invalid/)]);
  });

  it('that a LightCycler 96 excluded', () => {
    expect(outcomesOf(lc96('Negative→Checked→None'))).toEqual(['P01 negative']);
  });
});

describe('a row with more cells than its heading', () => {
  it('is doubted where a decimal comma was taken for a separator', () => {
    expect(wellsOf('Well,Task,CT\nA1,UNKNOWN,39,5')).toEqual(['A1 39 review']);
  });

  it('is believed where every well has them', () => {
    expect(wellsOf('Well,Task,CT\nA1,UNKNOWN,20.5,\nA2,UNKNOWN,Undetermined,\nAnalysis Type,,')).toEqual([
      'A1 20.5 amplified',
      'A2 not-amplified',
    ]);
  });
});

describe('a rack scan gives its tubes', () => {
  it.each([
    ['with a status in place of a barcode', 'Tube Position;Tube ID;Status\nA01;0012345;OK\nA02;;No Read\nA03;;No Tube'],
    ['with an empty column of samples', 'Tube Position,Tube Barcode,Sample ID\nA1,0012345,\nA2,NO READ,'],
    ['with a date and a time', 'A01;0012345;R77;20240131;10:00;0;OK\nA02;No Read;R77;20240131;10:00;0;Failed'],
    ['padded with tabs', '  A01;→0012345;\n  A02;→No Read;'],
    ['padded with tabs, in quotes', '"  A01","→0012345"\n"  A02","→No Read"'],
    ...['No Decode', 'Not Found', 'N/A'].map((words) => [`with ${words}`, `Position,Barcode\nA1,0012345\nA2,${words}`]),
  ])('%s', (_, text) => {
    expect(read(text).wells).toMatchObject([
      { well: 'A1', sample: '0012345', status: 'tube' },
      { well: 'A2', sample: '', status: 'review' },
    ]);
  });

  it('unless it names its samples', () => {
    const { specimens } = valueOf(readSpecimens(fileOf('Tube Position,Tube Barcode,Sample ID\nA1,0012345,S1')));
    expect(specimens.map(({ id }) => id)).toEqual(['S1']);
  });
});
