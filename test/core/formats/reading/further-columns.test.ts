import { describe, expect, it } from 'vitest';
import { readDesign } from '../../../../core/formats/design-file.ts';
import { readSpecimens } from '../../../../core/formats/specimens.ts';
import { problemOf, valueOf } from '../../../support/results.ts';
import { fileOf, importOutcomes, outcomesOf, poolsOf } from './files.ts';

const designOf = (text: string) => poolsOf(valueOf(readDesign(fileOf(text))).design);

describe('a second column of results', () => {
  it.each([
    ['result,Final result', 'negative,positive'],
    ['result,Retest result', 'negative,positive'],
    ['result,Repeat', 'invalid,Detected'],
    ['result,result 2', ',positive'],
    ['ct,ct2', 'Undetermined,33'],
    ['Ct,Cq', '44,33'],
  ])('hides no positive: %s', (headings, cells) => {
    const text = `pool,${headings}\nP01,${cells}`;
    const { code, row, choices = [] } = problemOf(importOutcomes(text));
    expect([code, row]).toEqual(['AMBIGUOUS_COLUMN', 2]);
    expect(outcomesOf(text, {}, choices[1].options)[0]).toMatch(/^P01 positive/);
  });

  it.each([
    ['result,Final result', 'negative,negative'],
    ['result,IC result', 'negative,positive'],
    ['result,Repeat', 'negative,yes'],
    ['result,Replicate', 'negative,1'],
    ['ct,Ct Mean', 'Undetermined,33'],
  ])('raises no question where it agrees or means something else: %s', (headings, cells) => {
    expect(outcomesOf(`pool,${headings}\nP01,${cells}`)).toEqual(['P01 negative']);
  });
});

describe('results', () => {
  it.each([
    'pool result\nP01 positive\nP02 negative\nP03 invalid',
    'Pool;Befund\nP01;nachweisbar\nP02;nicht nachweisbar\nP03;grenzwertig',
    'pool;résultat\nP01;réactif\nP02;non réactif\nP03;indéterminé',
    'pool;resultado\nP01;reactivo\nP02;no reactivo\nP03;no válido',
    'pool;esito\nP01;rilevato\nP02;non rilevato\nP03;non valido',
  ])('are read from %j', (text) => {
    expect(outcomesOf(text)).toEqual(['P01 positive', 'P02 negative', 'P03 invalid']);
  });
});

describe('a table of memberships', () => {
  it.each([
    ['lists pools under a singular heading', 'specimen,pool\nS1,P01;P02\nS2,P02\nS3,P01 P03'],
    ['has a second column of pools', 'specimen,pool,pool 2\nS1,P01,P02\nS2,P02,\nS3,P01,P03'],
    ['keeps the zeros of a matrix', 'specimen,pool,value\nS1,P01,1\nS1,P02,1\nS2,P01,0\nS2,P02,1\nS3,P01,1\nS3,P03,1'],
  ])('is read where it %s', (_, text) => {
    expect(designOf(text)).toEqual({ P01: ['S1', 'S3'], P02: ['S1', 'S2'], P03: ['S3'] });
  });

  it('keeps a name of several words whole', () => {
    expect(designOf('specimen,pool\nS1,Plate1 A1\nS2,2024 01')).toEqual({ 'Plate1 A1': ['S1'], '2024 01': ['S2'] });
  });

  it('is refused where a specimen has only zeros', () => {
    expect(problemOf(readDesign(fileOf('specimen,pool,member\nS1,P01,1\nS2,P01,0'))).code).toBe('SPECIMEN_IN_NO_POOL');
  });

  it('joins no pools of different plates unnoticed', () => {
    const read = (heading: string) => readDesign(fileOf(`specimen,plate,${heading}\nS1,X,A1\nS2,Y,A1`));
    expect(problemOf(read('well'))).toMatchObject({ code: 'DUPLICATE_POOL', row: 3 });
    expect(valueOf(read('pool')).warnings).toMatchObject([{ code: 'POOL_ON_SEVERAL_PLATES' }]);
  });
});

describe('a specimen list', () => {
  it('takes priors from a heading that spells them out', () => {
    const { specimens } = valueOf(readSpecimens(fileOf('specimen,Prior probability of infection\nS1,0.3')));
    expect(specimens[0].prior).toBe(0.3);
  });

  it('keeps a risk in words for the report, and says that it gives no prior', () => {
    expect(valueOf(readSpecimens(fileOf('specimen,Risk\nS1,high')))).toMatchObject({
      specimens: [{ prior: null, fields: { Risk: 'high' } }],
      warnings: [{ code: 'RISK_NOT_USED' }],
    });
  });
});
