import { describe, expect, it } from 'vitest';
import { listPools, type Specimen } from '../../../core/design/design.ts';
import { DEFAULT_ASSAY } from '../../../core/run/assay.ts';
import { describeEdit } from '../../../core/run/describe-edit.ts';
import { newRunContent, type RunContent, type RunEdit } from '../../../core/run/run.ts';
import { setOutcome } from '../../support/workbench.ts';
import { alone, edited, override, READ, refusal, slip, testFor, UNREAD } from './edited.ts';

const BLANK = newRunContent('Blank', DEFAULT_ASSAY);
const specimen = (id: string, prior: number | null = null): Specimen => ({ id, prior, fields: {} });
const add = (...specimens: Specimen[]): RunEdit => ({ kind: 'add-specimens', specimens });
const round = (id: string, ...specimenIds: string[]): RunEdit => ({ kind: 'add-round', pools: [{ id, specimenIds }] });
const bench = (change: object): RunEdit => ({
  kind: 'settings',
  settings: { bench: { ...READ.settings.bench, ...change } },
});
const outcomesOf = ({ readings }: RunContent, pool: number) =>
  readings.filter((reading) => reading.pool === pool).map(({ outcome }) => outcome);
const PIPETTE: RunEdit = { kind: 'mark-pipetted', round: 1, specimen: 0, done: true };
const PIPETTING = edited(UNREAD, PIPETTE);
const SET_DESIGN: RunEdit = { kind: 'set-design', design: READ.design };

it.each<[string, RunContent, RunEdit]>([
  ['BLANK_NAME', READ, { kind: 'rename', name: ' ' }],
  ['BLANK_SPECIMEN', BLANK, add(specimen(' '))],
  ['DUPLICATE_SPECIMEN', BLANK, add(specimen('007'), specimen(' 007 '))],
  ['BAD_PRIOR', BLANK, add(specimen('A', 1))],
  ['BAD_PRIOR', READ, { kind: 'set-prior', specimen: 0, prior: NaN }],
  ['UNKNOWN_SPECIMEN', READ, { kind: 'remove-specimen', specimen: 9 }],
  ['SPECIMEN_IN_NO_POOL', edited(BLANK, add(...READ.specimens, specimen('S010'))), SET_DESIGN],
  ['UNKNOWN_SPECIMEN', edited(BLANK, add(specimen('S001'))), SET_DESIGN],
  ['POOLS_IN_USE', READ, { kind: 'remove-specimen', specimen: 8 }],
  ['POOLS_IN_USE', READ, SET_DESIGN],
  ['POOLS_IN_USE', PIPETTING, add(specimen('S010'))],
  ['POOLS_IN_USE', edited(UNREAD, slip('missed', 0, 0)), { kind: 'set-design', design: null }],
  ['UNKNOWN_POOL', READ, setOutcome(6, 'negative')],
  ['UNKNOWN_POOL', READ, setOutcome(-1, 'negative')],
  ['UNKNOWN_PATHOGEN', READ, setOutcome(0, 'negative', 'Flu')],
  ['BAD_CT', READ, { kind: 'set-outcomes', pathogen: 'Target', pool: 0, readings: [{ outcome: 'positive', ct: -1 }] }],
  ['BAD_CT', READ, { kind: 'set-outcomes', pathogen: 'Target', pool: 0, readings: [{ outcome: 'positive', ct: 312 }] }],
  ['NO_DESIGN', BLANK, alone('S001')],
  ['EMPTY_ROUND', READ, { kind: 'add-round', pools: [] }],
  ['DUPLICATE_POOL', READ, round(' p01', 'S001')],
  ['BLANK_POOL', READ, round(' ', 'S001')],
  ['EMPTY_POOL', READ, round('R1')],
  ['UNKNOWN_SPECIMEN', READ, round('R1', 'S1')],
  ['ALREADY_PIPETTED', PIPETTING, PIPETTE],
  ['UNKNOWN_ROUND', READ, { ...PIPETTE, round: 2 }],
  ['BAD_DEVIATION', READ, slip('missed', 0, 1)],
  ['BAD_DEVIATION', READ, slip('extra', 0, 0)],
  ['REASON_NEEDED', READ, override(0, 'positive', ' ')],
  ['NEVER_NEGATIVE', UNREAD, override(0, 'negative')],
  ['NEVER_NEGATIVE', edited(READ, alone('S001'), setOutcome(6, 'positive')), override(0, 'negative')],
  ['BAD_RULE', READ, { kind: 'settings', settings: { rule: { kind: 'costs', falseNegative: 0, falsePositive: 1 } } }],
  ['NO_BETTER_THAN_CHANCE', READ, { kind: 'settings', settings: { assay: { ...DEFAULT_ASSAY, sensitivity: 0.02 } } }],
  ['UNKNOWN_PATHOGEN', READ, testFor('Flu A', 'Flu B')],
])('refuses with %s (case %#)', (code, content, edit) => {
  expect(refusal(content, edit).code).toBe(code);
});

describe('specimens', () => {
  it('stay text, without their outer spaces', () => {
    const { specimens } = edited(BLANK, add(specimen(' 007 '), specimen('7'), specimen('a'), specimen('A')));
    expect(specimens.map(({ id }) => id)).toEqual(['007', '7', 'a', 'A']);
  });

  it('come from the design where there is no list', () => {
    expect(edited(BLANK, SET_DESIGN)).toEqual({ ...UNREAD, name: 'Blank' });
  });

  it('keep their pools and outcomes when the list comes again in another order', () => {
    const specimens = READ.specimens.with(0, specimen('S001', 0.3));
    expect(edited(READ, { kind: 'set-specimens', specimens: specimens.toReversed() })).toEqual({ ...READ, specimens });
  });

  it('drop an unused design when they change', () => {
    expect(edited(UNREAD, add(specimen('S010')))).toMatchObject({ design: null, poolRounds: [] });
  });
});

describe('outcomes', () => {
  const readings = [{ pathogen: 'Target', pool: 0, outcome: 'invalid', ct: null } as const];

  it('are replaced, or added as replicates, in the pools that an import covers', () => {
    const replaced = edited(READ, { kind: 'import-readings', readings, mode: 'replace' });
    const added = edited(READ, { kind: 'import-readings', readings, mode: 'add' });
    expect([outcomesOf(replaced, 0), outcomesOf(replaced, 3)]).toEqual([['invalid'], ['positive']]);
    expect(outcomesOf(added, 0)).toEqual(['positive', 'invalid']);
  });

  it('fill only unread pools, once each', () => {
    const fill: RunEdit = { kind: 'fill-unread', pathogen: 'Target', pools: [0, 1, 2, 2], outcome: 'negative' };
    const filled = edited(UNREAD, setOutcome(0, 'positive'), setOutcome(1, 'invalid'), fill);
    expect([0, 1, 2, 3].map((pool) => outcomesOf(filled, pool))).toEqual([['positive'], ['invalid'], ['negative'], []]);
  });

  it("leave another pathogen's alone", () => {
    expect(edited(READ, testFor('Target', 'Flu'), setOutcome(0, 'negative', 'Flu')).readings).toHaveLength(7);
  });

  it('follow the only pathogen to its new name', () => {
    const { readings, overrides } = edited(READ, override(0, 'positive'), testFor('RSV'));
    expect(new Set([...readings, ...overrides].map(({ pathogen }) => pathogen))).toEqual(new Set(['RSV']));
  });
});

it('adds rounds after the pools that are there', () => {
  const { design, poolRounds } = edited(READ, round(' R1 ', 'S002', 'S001', 'S002'), alone('S009'));
  expect(design!.poolIds.slice(5)).toEqual(['P06', 'R1', 'Alone S009']);
  expect(
    listPools(design!)
      .slice(5)
      .map((members) => [...members].sort()),
  ).toEqual([[2, 5, 8], [0, 1], [8]]);
  expect(poolRounds).toEqual([1, 1, 1, 1, 1, 1, 2, 3]);
});

describe('the plate layout', () => {
  it.each([{ plateFormat: 384, replicates: 3 }, { replicates: 2 }])(
    'cannot take %o between pipetting and reading',
    (change) => {
      // In triplicate, six pools fill more than one row of 96 wells.
      expect(refusal(edited(UNREAD, bench({ replicates: 3 }), PIPETTE), bench(change)).code).toBe('POOLS_IN_USE');
      expect(edited(UNREAD, bench(change)).settings.bench).toMatchObject(change);
      expect(edited(READ, PIPETTE, alone('S001'), bench(change)).settings.bench).toMatchObject(change);
    },
  );

  it('can take a change that moves no pool', () => {
    expect(edited(PIPETTING, bench({ transferUl: 12, controls: [] })).settings.bench.transferUl).toBe(12);
  });
});

describe('the audit trail', () => {
  const described = (before: RunContent, edit: RunEdit) => describeEdit(before, edited(before, edit), edit);

  it.each<[RunEdit, string, string | null, string | null]>([
    [{ kind: 'rename', name: ' Tuesday ' }, 'Rename the run', 'Monday', 'Tuesday'],
    [setOutcome(0, 'invalid'), 'Change the outcome of P01', 'P01: positive', 'P01: invalid'],
    [{ kind: 'set-prior', specimen: 1, prior: 0.2 }, 'Change the prior of S002', 'the prevalence', '0.2'],
    [alone('S001'), 'Add round 2', null, 'Alone S001 (S001)'],
    [slip('extra', 0, 1), 'Record a wrong transfer', null, 'S001 into P02'],
    [override(0, 'positive'), 'Override the result of S001', 'Target: as decoded', 'Target: overridden to positive'],
  ])('words %o, which leaves the run before it as it was', (edit, action, before, after) => {
    const original = structuredClone(READ);
    expect(described(READ, edit)).toMatchObject({ action, before, after });
    expect(READ).toEqual(original);
  });

  it('says which overrides an edit has made lapse', () => {
    const overridden = edited(READ, override(0, 'negative'), override(8, 'inconclusive'));
    expect(described(overridden, setOutcome(0, 'invalid')).after).toBe('P01: invalid; the override of S001 lapsed');
    expect(described(overridden, slip('extra', 8, 0)).after).toBe(
      'S009 into P01; the overrides of S001 and S009 lapsed',
    );
    expect(described(overridden, testFor('RSV')).after).not.toContain('lapsed');
    expect(described(overridden, override(0, 'positive')).after).not.toContain('lapsed');
  });
});
