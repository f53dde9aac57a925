import { describe, expect, it } from 'vitest';
import type { Protocol } from '../../../core/forecast/protocol.ts';
import { DEFAULT_ASSAY } from '../../../core/run/assay.ts';
import { testService } from '../../support/service.ts';
import { LABORATORY } from '../../support/workbench.ts';

const FLU = { ...DEFAULT_ASSAY, name: 'Flu', sensitivity: 0.9 };
const PROTOCOL: Protocol = {
  name: 'Weekly',
  specimenCount: 96,
  model: { prevalence: 0.04, sensitivity: 0.91, specificity: 0.99 },
  rule: { kind: 'mpm' },
  confirmation: 'none',
  design: { family: 'auto', poolCount: 24, overlap: 3, maxPoolSize: null },
  retest: { strategy: 'risk', rounds: 2 },
};

describe('assay profiles', () => {
  it('can change or go without changing an old run, and the trail says what changed', async () => {
    const { must, findings } = testService();
    const saved = await must('saveAssay', { value: FLU });
    const run = await must('createRun', { name: 'A', assayId: saved.id });
    await must('saveAssay', { value: { ...FLU, sensitivity: 0.8 }, replaces: saved });
    expect((await must('searchAudit', { limit: 1 })).entries).toMatchObject([
      { subject: 'Flu', before: 'sensitivity: 0.9', after: 'sensitivity: 0.8' },
    ]);
    await must('deleteAssay', { id: saved.id });
    expect((await must('getRun', { runId: run.id })).content.settings.assay).toEqual(FLU);
    expect(await findings()).toEqual([]);
  });

  it('are refused when stale, named twice, no better than chance, or the last one deleted', async () => {
    const { must, refused } = testService();
    const [first] = await must('listAssays', {});
    expect((await refused('deleteAssay', { id: first.id })).code).toBe('LAST_ASSAY');
    const newer = await must('saveAssay', { value: FLU, replaces: first });
    expect((await refused('saveAssay', { value: DEFAULT_ASSAY, replaces: first })).code).toBe('STALE_REVISION');
    expect((await refused('saveAssay', { value: { ...FLU, name: 'FLU' } })).code).toBe('DUPLICATE_NAME');
    expect((await refused('saveAssay', { value: { ...FLU, specificity: 0.1 } })).code).toBe('NO_BETTER_THAN_CHANCE');
    expect((await refused('saveAssay', { value: { ...FLU, pathogens: [] } })).code).toBe('BAD_ASSAY');
    expect(await must('listAssays', {})).toEqual([newer]);
  });

  it('serve a new run by which was used last', async () => {
    const { must } = testService();
    const flu = await must('saveAssay', { value: FLU });
    await must('createRun', { name: 'A', assayId: flu.id });
    await must('saveAssay', { value: { ...FLU, name: 'Newer, but unused' } });
    expect((await must('createRun', { name: 'B' })).content.settings.assay.name).toBe('Flu');
  });
});

it('keeps named risk weights, and never takes one kind of entry for another', async () => {
  const { must, refused } = testService();
  const rule = { kind: 'costs', falseNegative: 50, falsePositive: 1 } as const;
  const saved = await must('saveRule', { value: { name: 'Ward', rule } });
  expect(await must('listRules', {})).toEqual([saved]);
  const bad = { name: 'Bad', rule: { ...rule, falseNegative: 0 } };
  expect((await refused('saveRule', { value: bad })).message).toContain('above 0');
  expect((await refused('deleteProtocol', { id: saved.id })).code).toBe('UNKNOWN_ENTRY');
  await must('deleteRule', { id: saved.id });
  expect(await must('listRules', {})).toEqual([]);
});

it("starts a run from a protocol, with the protocol's model", async () => {
  const { must } = testService();
  const { id } = await must('saveProtocol', { value: PROTOCOL });
  expect((await must('createRun', { name: 'A', protocolId: id })).content.settings).toMatchObject({
    protocol: PROTOCOL,
    rule: { kind: 'mpm' },
    confirmation: 'none',
    assay: { sensitivity: 0.91, specificity: 0.99, pathogens: [{ prevalence: 0.04 }] },
  });
});

it('keeps settings, but not from a stale window or for an operator who is not listed', async () => {
  const { must, refused, logIn } = testService();
  const old = await must('getSettings', {});
  const saved = await logIn();
  expect(await must('getSettings', {})).toEqual({ ...saved, laboratory: LABORATORY, currentOperator: 'Operator A' });
  expect((await refused('saveSettings', old)).code).toBe('STALE_REVISION');
  expect((await refused('saveSettings', { ...saved, currentOperator: 'Nobody' })).code).toBe('UNKNOWN_OPERATOR');
});
