import { describe, expect, it } from 'vitest';
import { readOutcomeFiles } from '../../../../core/formats/outcomes.ts';
import { problemOf, valueOf } from '../../../support/results.ts';
import { fileOf, importOutcomes, outcomesOf, runOf, spellReadings, warningsOf } from './files.ts';

const NONE = 'Undetermined';
const RP = { internalControl: { target: 'RP', maxCt: 35 } };
const exportOf = (...rows: string[]) => ['Well,Sample,Target,Cq,Task,Amp Status', ...rows].join('\n');

describe('a results table', () => {
  it.each([
    'pool,result\nP01,positive\nP02,negative\nP03,',
    'Pool ID;Outcome\np01;Detected\np02;Not Detected\np03;pending',
    'Results of Monday\n\nNo.,Pool,Comment,Call\n1,P01,,POS\n2,P02,,neg.\n\nTotal,2',
    'pool,result\nP01,+\nP02,-',
    'pool,result\nP01,1\nP02,0',
    'P01→positive\nP02→negative',
    'sample,SARS-CoV-2\nP01,Detected\nP02,Not detected',
    'Well,Sample,Result,Ct\nA1,P01,positive,\nA2,P02,negative,',
  ])('is read in the form %j', (text) => {
    expect(outcomesOf(text)).toEqual(['P01 positive', 'P02 negative']);
  });

  it('keeps replicates, invalid pools, and a word that its Ct would not give', () => {
    const text = 'pool,result,ct\nP01,positive,41.5\nP01,negative,\nP02,invalid,\nP03,negative,33.7';
    expect(outcomesOf(text)).toEqual(['P01 positive 41.5', 'P01 negative', 'P02 invalid', 'P03 negative 33.7']);
    expect(warningsOf(text)).toEqual(['RESULT_AGAINST_CT']);
  });

  it('applies the cutoff to a Ct alone, and takes no blank or zero for a Ct', () => {
    const text = `pool,ct\nP01,37.9\nP01,38\nP02,${NONE}\nP02,0\nP03,`;
    const setup = { rules: { ctCutoff: 38 } };
    expect(outcomesOf(text, setup)).toEqual(['P01 positive 37.9', 'P01 negative 38', 'P02 negative', 'P02 negative']);
    expect(warningsOf(text, setup)).toEqual(['ZERO_CT', 'BLANK_CT']);
  });

  it.each(['pool,ct\nP01,N/A', 'pool,result\nP01,-\nP02,negative'])('asks what a placeholder means: %j', (text) => {
    const { row, choices } = problemOf(importOutcomes(text));
    const [negative, unread] = choices!.map(({ options }) => outcomesOf(text, {}, options).includes('P01 negative'));
    expect([row, negative, unread]).toEqual([2, true, false]);
  });

  it('reads a column for each target', () => {
    const text = `pool,N1 Ct,Ct (N2),RP,Ct mean\nP01,${NONE},31,25,9\nP02,${NONE},${NONE},25,9\nP03,${NONE},${NONE},${NONE},9`;
    expect(outcomesOf(text, { rules: RP, pathogens: { Target: ['N1', 'N2'] } })).toEqual([
      'P01 positive 31',
      'P02 negative',
      'P03 invalid',
    ]);
  });

  it('takes 1, 2, 3 for P01, P02, P03 only if all of them are there', () => {
    expect(warningsOf('pool,result\n1,pos\n2,neg\n3,neg')).toEqual(['POOLS_NUMBERED']);
    expect(problemOf(importOutcomes('pool,result\n1,pos\n2,neg')).code).toBe('UNKNOWN_POOL');
    expect(problemOf(importOutcomes('pool,result\n0,pos\n1,neg\n2,neg')).code).toBe('UNKNOWN_POOL');
  });

  it("holds each plate to its own controls' rows", () => {
    const text = 'plate,pool,result\nX,P01,negative\nX,NTC,positive\nY,P02,negative\nY,NTC,negative';
    expect(outcomesOf(text)).toEqual(['P01 invalid', 'P02 negative']);
  });

  it.each([
    ['pool,result\nP01,pos\nP99,neg', 'file, row 3: unknown pool "P99"'],
    ['pool,result\nP1,pos', 'Did you mean P01?'],
    ['pool,result\nP01,maybe', 'file, row 2: the result of "P01" is "maybe"'],
    ['pool,result\nP01,not positive', 'row 2'],
    ['pool,result\n,positive', 'file, row 2: the row has a result, but no pool'],
    ['pool,ct\nP01,-5', 'file, row 2: the Ct of "P01" is "-5"'],
    ['pool,ct\nP01,31,5', 'file, row 2: the row has 3 cells'],
    ['pool,ok\nP01,yes', 'no column is headed "result" or "ct"'],
    ['pool,result,result\nP01,pos,neg', '2 columns are headed "result"'],
  ])('is refused with the row and cause: %j', (text, message) => {
    expect(problemOf(importOutcomes(text)).message).toContain(message);
  });
});

describe("an export's wells", () => {
  it('map by sample name where the run has no layout', () => {
    const text = exportOf('C7,p02,N1,30', `A1,P01,N1,${NONE}`, `A2,Sample 2,N1,${NONE}`, 'A3,Other,N1,25');
    const { row, choices } = problemOf(importOutcomes(text));
    expect(row).toBe(5);
    expect(outcomesOf(text, {}, choices![0].options)).toEqual(['P02 positive 30', 'P01 negative']);
    expect(problemOf(importOutcomes(exportOf('A1,Sample 1,N1,30'))).code).toBe('NO_POOL_NAMES');
  });

  it('map by the layout, with replicates side by side', () => {
    const text = exportOf('A1,,N1,30', 'A2,,N1,32', `A3,,N1,${NONE}`, 'B1,,N1,33');
    const bench = { replicates: 2 };
    expect(outcomesOf(text, { bench })).toEqual(['P01 positive 30', 'P01 positive 32', 'P02 negative']);
    expect(outcomesOf(text, { bench, rules: { replicates: 'any-positive' } })).toEqual([
      'P01 positive 31',
      'P02 negative',
    ]);
    expect(warningsOf(text, { bench })).toEqual(['WELLS_MISSING', 'CONTROL_MISSING', 'STRAY_AMPLIFICATION']);
    expect(valueOf(importOutcomes(text, { bench })).readings[2]).toMatchObject({ plate: 'Round1_Plate1', well: 'A3' });
  });

  it('are not mapped while names and layout disagree', () => {
    const text = exportOf('A1,P02,N1,30', `A2,P01,N1,${NONE}`);
    const { message, choices } = problemOf(importOutcomes(text, { bench: {} }));
    expect(message).toMatch(/row 2: well A1 is pool P02 in the file, but the layout .* has pool P01/);
    expect(choices!.map(({ options }) => outcomesOf(text, { bench: {} }, options)[0])).toEqual([
      'P02 positive 30',
      'P01 positive 30',
    ]);
  });

  it.each([`A1,,N1,${NONE},NTC`, 'A13,,N1,30'])('of another layout are noticed: %s', (row) => {
    expect(problemOf(importOutcomes(exportOf('A2,,N1,30', row), { bench: {} })).code).toBe('LAYOUT_MISMATCH');
  });

  it('go to the plate that their names or the user give', () => {
    const setup = { poolIds: Array.from({ length: 100 }, (_, pool) => `P${pool + 1}`), bench: {} };
    const unnamed = exportOf('A1,,N1,30');
    expect(outcomesOf(exportOf('A1,P95,N1,30'), setup)).toEqual(['P95 positive 30']);
    const { choices } = problemOf(importOutcomes(unnamed, setup));
    expect(choices!.flatMap(({ options }) => outcomesOf(unnamed, setup, options))).toEqual([
      'P1 positive 30',
      'P95 positive 30',
    ]);
  });
});

describe("the assay's rules", () => {
  it('let the internal control fail a negative, and never a positive', () => {
    const text = exportOf(
      'A1,P01,N1,30',
      `A1,P01,RP,${NONE}`,
      `A2,P02,N1,${NONE}`,
      'A2,P02,RP,36',
      `A3,P03,N1,${NONE}`,
      'A3,P03,RP,34',
      `A4,P03,N1,${NONE}`,
    );
    expect(outcomesOf(text, { rules: RP })).toEqual(['P01 positive 30', 'P02 invalid', 'P03 negative', 'P03 invalid']);
    expect(problemOf(importOutcomes(exportOf(`A1,P01,N1,${NONE}`), { rules: RP })).message).toContain(
      'internal control "RP" is not in the file',
    );
  });

  it("heed an instrument's own internal control", () => {
    const text = `Well,Sample,Target,Task,Call,CT\nA1,P01,IPC,IPC,IPC Failed,32.9\nA1,P01,N1,UNKNOWN,,${NONE}\nA2,P02,IPC,IPC,IPC Succeeded,28\nA2,P02,N1,UNKNOWN,Absence,${NONE}\nA3,NTC,IPC,IPC,,28`;
    expect(outcomesOf(text)).toEqual(['P01 invalid', 'P02 negative']);
  });

  it('clear no well under review, and none that lacks a target', () => {
    const text = exportOf(
      'A1,P01,N1,26,,No Amp',
      `A1,P01,N2,${NONE}`,
      `A2,P02,N1,${NONE}`,
      'A3,P03,N1,26,,No Amp',
      'A3,P03,N2,29',
    );
    expect(outcomesOf(text, { pathogens: { Target: ['N1', 'N2'] } })).toEqual([
      'P01 invalid 26',
      'P02 invalid',
      'P03 positive 29',
    ]);
  });

  it("join a pool's wells that each hold one target", () => {
    const text = exportOf(`A1,P01,N1,${NONE}`, `B1,P01,N2,${NONE}`, 'C1,P01,RP,25');
    expect(outcomesOf(text, { rules: RP, pathogens: { Target: ['N1', 'N2'] } })).toEqual(['P01 negative']);
  });

  it.each([
    [`H11,,N1,${NONE}`, 'positive control (well H11)'],
    ['H11,,N1,36', 'positive control (well H11)'],
    ['H12,,N1,41', 'negative control (well H12)'],
    [`D1,x,N1,${NONE},POSITIVE_CONTROL`, 'positive control (well D1)'],
    ['D1,Negative Control,N1,33,,No Amp', 'negative control (well D1)'],
  ])('make the plate invalid for the control %s', (row, cause) => {
    const text = exportOf('A1,,N1,30', `A2,,N1,${NONE}`, row);
    const { readings, warnings } = valueOf(importOutcomes(text, { bench: {}, rules: { positiveControlMaxCt: 35 } }));
    expect(readings).toMatchObject(Array(2).fill({ outcome: 'invalid', note: expect.stringContaining(cause) }));
    expect(warnings.at(-1)!.code).toBe('CONTROL_FAILED');
  });

  it('check a control that has only its dye', () => {
    const text = 'Well,Fluor,Target,Content,Sample,Cq\nA01,FAM,N1,Unkn,P01,NaN\nA02,FAM,,Pos Ctrl,,NaN';
    expect(outcomesOf(text)).toEqual(['P01 invalid']);
  });

  it('judge each pathogen on its own', () => {
    const pathogens = { 'Flu A': ['FAM'], RSV: [] };
    const text = `Well,Fluor,Target,Sample,Cq\nA1,FAM,FluA,P01,30\nA1,HEX,RSV,P01,NaN\nH1,FAM,FluA,PC,25\nH1,HEX,RSV,PC,`;
    expect(outcomesOf(`${text}26`, { pathogens })).toEqual(['Flu A P01 positive 30', 'RSV P01 negative']);
    expect(outcomesOf(`${text}NaN`, { pathogens })).toEqual(['Flu A P01 positive 30', 'RSV P01 invalid']);
    expect(problemOf(importOutcomes('pool,result\nP01,neg', { pathogens })).code).toBe('TARGET_MISSING');
  });

  it('never guess among targets', () => {
    const text = exportOf(`A1,P01,N1,${NONE}`, 'A1,P01,RP,25');
    const { choices } = problemOf(importOutcomes(text));
    expect(choices!.flatMap(({ options }) => outcomesOf(text, {}, options))).toEqual([
      'P01 negative',
      'P01 positive 25',
    ]);
    expect(warningsOf(text, {}, { target: 'N1' })).toEqual(['TARGETS_UNUSED']);
    expect(problemOf(importOutcomes(exportOf(`A1,P01,RP,${NONE}`), { pathogens: { Target: ['N1'] } })).code).toBe(
      'TARGET_MISSING',
    );
  });

  it("join a LightCycler's files for each filter", () => {
    const filter = (dye: string, first: string, second: string) =>
      `Experiment: x  Selected Filter: ${dye} (465-510)\nInclude→Color→Pos→Name→Cp→Standard\nTrue→65280→A1→P01→${first}→0\nTrue→65280→A2→P02→${second}→0\n`;
    const texts = [filter('FAM', '', ''), filter('Cy5', '25', '')];
    const setup = { rules: { internalControl: { target: 'Cy5', maxCt: 35 } } };
    const { readings } = valueOf(
      readOutcomeFiles(
        texts.map((text) => ({ file: fileOf(text), options: {} })),
        runOf(setup),
      ),
    );
    expect(spellReadings(readings)).toEqual(['P01 negative', 'P02 invalid']);
    expect(outcomesOf(texts.join(''), setup)).toEqual(['P01 negative', 'P02 invalid']);
  });
});
