import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import type { RunReport } from '../../../core/run/report.ts';
import { inProcessJobs } from '../../../main/jobs/in-process.ts';
import type { JobRunner } from '../../../main/jobs/runner.ts';
import { testService } from '../../support/service.ts';
import { LABORATORY, setOutcome, textFile, versionOf } from '../../support/workbench.ts';

const override = (reason: string) =>
  ({ kind: 'override', override: { pathogen: 'Target', specimen: 4, reported: 'inconclusive', reason } }) as const;

/** A service whose `reportOf` gives what it hands to the report's renderer. */
function watchedService() {
  const jobs = inProcessJobs();
  const reports: RunReport[] = [];
  const run: JobRunner['run'] = (name, input, options) => {
    if (name === 'renderReport') reports.push(structuredClone((input as { report: RunReport }).report));
    return jobs.run(name, input, options);
  };
  const bench = testService(undefined, { run, close: jobs.close });
  const reportOf = async (runId: string, version?: number) => {
    const file = await bench.must('exportReport', { runId, format: 'csv', version });
    return { ...reports.at(-1)!, file };
  };
  return { ...bench, reportOf };
}

describe('signing', () => {
  it('needs a decoding, a named operator, and every unexplained pool acknowledged', async () => {
    const { must, refused, edit, decode, decodedRun, logIn } = testService();
    const empty = await must('createRun', { name: 'Empty' });
    expect((await refused('signRun', versionOf(empty))).code).toBe('NOT_DECODED');
    let run = await decodedRun();
    expect((await refused('signRun', versionOf(run))).code).toBe('NO_OPERATOR');
    await logIn();
    run = await edit(run, { kind: 'settings', settings: { rule: { kind: 'mpm' } } });
    run = await decode(await edit(run, setOutcome(3, 'negative')));
    expect((await refused('signRun', versionOf(run))).message).toContain('P01');
    run = await must('signRun', versionOf(await edit(run, { kind: 'acknowledge', pathogen: 'Target', pool: 0 })));
    expect(run).toMatchObject({ locked: true, undo: null, signOffs: [{ version: 1, operator: 'Operator A' }] });
  });

  it('refuses a decoding that did not converge', async () => {
    const jobs = inProcessJobs();
    const run: JobRunner['run'] = async (name, input) => {
      const result = await jobs.run(name, input);
      if (name === 'decodeRun')
        (result as { value: { decodings: { converged: boolean }[] } }).value.decodings[0].converged = false;
      return result;
    };
    const { refused, decodedRun, logIn } = testService(undefined, { run, close: jobs.close });
    await logIn();
    expect((await refused('signRun', versionOf(await decodedRun()))).code).toBe('NOT_CONVERGED');
  });

  it('locks the run against every change', async () => {
    const { must, refused, signedRun } = testService();
    const run = await signedRun();
    const request = {
      ...versionOf(run),
      edit: { kind: 'rename', name: 'Other' },
      file: textFile('results.csv', 'pool,result\nP01,negative\n'),
      parameters: { family: 'random', poolCount: 4, overlap: 2, maxPoolSize: null },
    };
    for (const name of [
      'editRun',
      'undoEdit',
      'redoEdit',
      'importFile',
      'generateDesign',
      'decodeRun',
      'signRun',
    ] as const) {
      expect((await refused(name, request)).code).toBe('RUN_LOCKED');
    }
    expect((await refused('deleteRun', request)).code).toBe('RUN_SIGNED');
    expect(await must('getRun', { runId: run.id })).toEqual(run);
  });
});

describe('an amendment', () => {
  it('needs a reason, which the audit trail gives for the changes under it', async () => {
    const { must, refused, edit, signedRun } = testService();
    const signed = await signedRun();
    expect((await refused('amendRun', { ...versionOf(signed), reason: ' ' })).code).toBe('REASON_NEEDED');
    const reopened = await must('amendRun', { ...versionOf(signed), reason: 'Well misread' });
    expect((await refused('amendRun', { ...versionOf(reopened), reason: 'Again' })).code).toBe('NOT_SIGNED');
    expect((await refused('deleteRun', versionOf(reopened))).code).toBe('RUN_SIGNED');
    expect((await refused('editRun', { ...versionOf(reopened), edit: override('') })).code).toBe('REASON_NEEDED');
    await edit(reopened, setOutcome(1, 'invalid'));
    expect((await must('searchAudit', { runId: signed.id, limit: 1 })).entries).toMatchObject([
      { operator: 'Operator A', before: 'P02: negative', after: 'P02: invalid', reason: 'Well misread' },
    ]);
  });

  it('gives a corrected report, and leaves the original as it was, to the byte', async () => {
    const { must, refused, edit, decode, signedRun, logIn, reportOf, findings } = watchedService();
    const signed = await signedRun();
    const original = await reportOf(signed.id);
    expect(original).toMatchObject({ laboratory: LABORATORY, issuedAt: signed.signOffs[0].signedAt });

    await logIn('Operator B', { ...LABORATORY, name: 'Renamed laboratory' });
    let run = await must('amendRun', { ...versionOf(signed), reason: 'Tube leaked' });
    run = await edit(await edit(run, { kind: 'rename', name: 'Renamed run' }), setOutcome(2, 'invalid'));
    run = await edit(await decode(run), override('Too little volume'));
    expect((await reportOf(run.id)).signOff).toBeNull();
    await must('signRun', versionOf(run));

    const corrected = await reportOf(run.id);
    expect(corrected.signOff).toMatchObject({ version: 2, operator: 'Operator B', amendmentReason: 'Tube leaked' });
    expect(corrected.laboratory.name).toBe('Renamed laboratory');
    const rows: string[][] = parse(corrected.file.bytes, { bom: true });
    expect(rows.find((row) => row.includes('S005'))!.join()).toMatch(/inconclusive.*Too little volume/i);
    expect(await reportOf(run.id, 1)).toEqual(original);
    expect((await refused('exportReport', { runId: run.id, format: 'csv', version: 3 })).code).toBe('UNKNOWN_VERSION');
    expect(await findings()).toEqual([]);
  });

  it('keeps the signed decoding however often the run is decoded afterwards', async () => {
    const { must, edit, decode, signedRun, reportOf, findings } = watchedService();
    const signed = await signedRun();
    const original = await reportOf(signed.id);
    let run = await must('amendRun', { ...versionOf(signed), reason: 'Priors' });
    for (let step = 1; step <= 55; step++) {
      run = await decode(await edit(run, { kind: 'set-prior', specimen: 0, prior: step / 100 }));
    }
    await must('signRun', versionOf(run));
    expect(await reportOf(run.id, 1)).toEqual(original);
    expect(await findings()).toEqual([]);
  });
});
