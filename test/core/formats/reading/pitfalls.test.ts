/** Faults that other laboratory tools have shipped, each with its relatives. */
import { describe, expect, it } from 'vitest';
import { readDesign } from '../../../../core/formats/design-file.ts';
import { readInstrumentFile } from '../../../../core/formats/instrument-file.ts';
import { readSpecimens } from '../../../../core/formats/specimens.ts';
import { decode } from '../../../../core/inference/decode.ts';
import { decodeInputsOf } from '../../../../core/run/decode-inputs.ts';
import { resultsOf } from '../../../../core/run/results.ts';
import { newRunContent } from '../../../../core/run/run.ts';
import { alignSpecimens } from '../../../../core/run/specimen-edits.ts';
import { problemOf, valueOf } from '../../../support/results.ts';
import {
  fileOf,
  importOutcomes,
  outcomesOf,
  PLATE_96,
  rdmlOf,
  reactOf,
  runOf,
  warningsOf,
  wellsOf,
  workbookOf,
} from './files.ts';

const idsOf = (content: string | Uint8Array) => valueOf(readSpecimens(fileOf(content))).specimens.map(({ id }) => id);

describe('a lost leading zero', () => {
  it('is reported between a list and a rack scan, and never matched', () => {
    const { specimens } = valueOf(readSpecimens(fileOf('A1,0363000001')));
    const { design } = valueOf(readDesign(fileOf('specimen,pool\n363000001,P1')));
    expect(specimens[0].id).toBe('0363000001');
    expect(problemOf(alignSpecimens(specimens, design)).message).toMatch(/363000001\?.*leading zero/);
  });

  it("is reported in a pool's name", () => {
    expect(problemOf(importOutcomes('pool,result\n7,positive', { poolIds: ['007'] })).message).toMatch(
      /007.*leading zero/,
    );
  });

  it('is pointed out within one list', () => {
    const { warnings } = valueOf(readSpecimens(fileOf('specimen\n0363000001\n363000002')));
    expect(warnings[0].message).toMatch(/363000002.*leading zero/);
  });
});

describe('identifiers in scientific notation', () => {
  it.each([
    ['a list', () => readSpecimens(fileOf('id\n2.04E+11\n2.04E+11'))],
    ['a list with decimal commas', () => readSpecimens(fileOf('id;site\n2,04E+11;A'))],
    ['a workbook', () => readSpecimens(fileOf(workbookOf({ List: [['id'], [2.04e17]] })))],
    ['a design', () => readDesign(fileOf('specimen,pool\n2.04E+11,P1'))],
    ["a design's lists", () => readDesign(fileOf('Pool 1,2.04E+11,2.05E+11\nPool 2,2.06E+11,2.07E+11'))],
    ['a rack scan', () => readInstrumentFile(fileOf('A1,2.04E+11\nA2,2.05E+11'))],
    ['results', () => importOutcomes('pool,result\n2.04E+11,negative', { poolIds: ['204000000000'] })],
  ])('are refused in %s', (_, read) => {
    expect(problemOf(read()).message).toMatch(/row \d.*digits were lost/);
  });
});

describe('a byte-order mark', () => {
  it('hides no first column', () => {
    expect(idsOf('\uFEFFsample_id\nS1')).toEqual(['S1']);
    expect(idsOf('\uFEFF\uFEFF"sample_id"\nS1')).toEqual(['S1']);
    expect(outcomesOf('\uFEFF"pool",result\nP01,+')).toEqual(['P01 positive']);
    expect(wellsOf('\uFEFFWell,Cq\nA1,20')).toEqual(['A1 20 amplified']);
  });
});

describe('unexpected sections and thousands separators', () => {
  const results = '[Results]\nWell Position→CT→Quantity\nA1→27.102→5,720.562\n';

  it.each([
    `[Extra]\nx\n${results}`,
    `${results}\n[Melt Curve Raw Data]\nWell→Well Position→Temperature\n1→A1→60.5\n`,
    `[Standard Curve Result]\nWell Position→CT\nA1→27.102\n${results}`,
    `[Raw Data]\nWell→Cycle\n${'1→2\n'.repeat(9000)}${results}`,
  ])('leave the Ct alone (%#)', (text) => {
    expect(wellsOf(text)).toEqual(['A1 27.102 amplified']);
  });
});

describe('a well without a result', () => {
  const setup = '[Sample Setup]\nWell Position→Sample Name\nA1→P01\nA2→P02\n[Results]\n';
  const heading = 'Well Position→Sample Name→Omit→CT\nA1→P01→false→Undetermined\n';

  it.each(['', 'A2→P02→false→\n', 'A2→P02→true→Undetermined\n'])('clears no specimen (%#)', (row) => {
    const { design, assay } = runOf({ poolIds: ['P01', 'P02'] });
    const { readings } = valueOf(importOutcomes(setup + heading + row, { poolIds: design.poolIds, bench: {} }));
    const specimens = design.specimenIds.map((id) => ({ id, prior: null, fields: {} }));
    const content = { ...newRunContent('', assay), design, specimens, poolRounds: [1, 1], readings };
    const [{ reported }] = resultsOf(content, [valueOf(decode(valueOf(decodeInputsOf(content))[0]))]);
    expect(reported).toEqual(['negative', 'untested']);
  });

  it('is named', () => {
    expect(warningsOf(setup + heading, { bench: {} })).toContain('WELLS_MISSING');
  });

  it("is not made negative by a file that ends before the well's Ct", () => {
    const text = 'Include→Color→Pos→Name→Cp→Concentration→Standard→Status\nTrue→255→A1→P01→22.5→→0→\nTrue→255→A2→P02→';
    expect(outcomesOf(text)).toEqual(['P01 positive 22.5', 'P02 invalid']);
  });
});

describe('the column of values', () => {
  it.each(['CRT', 'CT', 'Cт', 'Cq', 'C(t)', 'Cp'])('may be %s, and is never a mean', (name) => {
    expect(wellsOf(`Well Position,${name},${name} Mean\nA1,26.8,30.0`)).toEqual(['A1 26.8 amplified']);
    expect(wellsOf(`Well Position,${name} Mean,${name} SD,${name}\nA1,30,1,Undetermined`)).toEqual([
      'A1 not-amplified',
    ]);
    expect(readInstrumentFile(fileOf(`Well Position,${name} Mean\nA1,30.0`)).ok).toBe(false);
    expect(importOutcomes(`Well Position,Sample Name,${name} Mean\nA1,P01,30.0`).ok).toBe(false);
  });
});

describe('RDML with a run for each dye', () => {
  it('is one plate, on which what a run lacks is not measured', () => {
    const file = rdmlOf({ VIC: PLATE_96 + reactOf(1, 'VIC', 25), FAM: PLATE_96 + reactOf(25, 'FAM', 30, 'P02') });
    expect(wellsOf(file)).toEqual(['A1 VIC 25 amplified', 'C1 FAM 30 amplified']);
    expect(outcomesOf(file, { pathogens: { Target: ['FAM'] } })).toEqual(['P02 positive 30']);
  });
});

describe('a file without any usable Cq', () => {
  it.each([
    ['RDML with NaN', rdmlOf({ FAM: PLATE_96 + reactOf(1, 'FAM', 'NaN') + reactOf(2, 'FAM', 'NaN', 'P02') })],
    ['RDML without the element', rdmlOf({ FAM: PLATE_96 + reactOf(1, 'FAM') })],
    ['RDML without runs', rdmlOf({})],
    ['a QuantStudio set-up', '* Block Type = 96-Well\n[Sample Setup]\nWell→Well Position→Sample Name\n1→A1→P01'],
    ['a QuantStudio export', '[Results]\nWell Position→Sample Name→CT\nA1→P01→'],
    ['a Rotor-Gene export', 'No.,Name,Type,Ct,Rep. Ct\n1,P01,Unknown,,'],
    ['RDES', 'Well→Sample→Sample Type→Target→Target Type→Dye→Cq→1\nA1→P01→unkn→N1→toi→FAM→→5.5'],
  ])('is said to hold no results: %s', (_, content) => {
    expect(problemOf(readInstrumentFile(fileOf(content))).message).toContain('holds no results');
    expect(problemOf(importOutcomes(content)).message).toContain('holds no results');
  });
});

describe('a trace in the negative control', () => {
  const rules = { internalControl: { target: 'RP', maxCt: 40 }, negativeControlTraces: [{ target: 'RP', minCt: 40 }] };

  it.each([
    ['RP', 42, 'negative'],
    ['RP', 39.8, 'invalid'],
    ['N1', 42, 'invalid'],
  ])('of %s at %d makes the plate %s', (target, ct, outcome) => {
    const text = `Well,Sample,Target,Cq\nA1,P01,N1,Undetermined\nA1,P01,RP,25\nH12,NTC,${target},${ct}`;
    expect(outcomesOf(text, { rules })).toEqual([`P01 ${outcome}`]);
  });
});

describe('zero-padded wells', () => {
  it('are unpadded, and in order of number', () => {
    expect(wellsOf('Well,Cq\nA10,21\nA02,22\nA1,23').map((well) => well.split(' ')[0])).toEqual(['A1', 'A2', 'A10']);
    expect(wellsOf('A10,FR10\nA02,FR02\nA1,FR01')).toEqual(['A1 tube', 'A2 tube', 'A10 tube']);
  });

  it('are the same wells as unpadded ones', () => {
    expect(outcomesOf('Well,Cq\na02,22', { bench: {} })).toEqual(['P02 positive 22']);
    expect(outcomesOf('Well,Cq\nA02,22', { poolIds: ['A1', 'A2'] })).toEqual(['A2 positive 22']);
    expect(outcomesOf('pool,result\nA2,pos', { poolIds: ['A01', 'A02'] })).toEqual(['A02 positive']);
    expect(problemOf(readSpecimens(fileOf('A02,FR01\nA2,FR02'))).code).toBe('DUPLICATE_POSITION');
  });
});
