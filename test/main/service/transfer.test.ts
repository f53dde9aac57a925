import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { DEFAULT_ASSAY } from '../../../core/run/assay.ts';
import type { Run } from '../../../main/service/api/runs.ts';
import { testService } from '../../support/service.ts';
import { gridContent, setOutcome, textFile, versionOf } from '../../support/workbench.ts';

const travelling = ({ revision: _revision, undo: _undo, redo: _redo, ...run }: Run) => run;

/** The file with its run changed, under a heading that matches unless told otherwise. */
function rewritten(bytes: Uint8Array, change: (json: string) => string, heading = {}) {
  const [first, second] = gunzipSync(bytes).toString().split('\n');
  const body = change(second);
  const sha256 = createHash('sha256').update(body).digest('hex');
  return {
    name: 'run.poolwise',
    bytes: gzipSync(`${JSON.stringify({ ...JSON.parse(first), sha256, ...heading })}\n${body}`),
  };
}

describe('an exported run', () => {
  it('arrives whole at every stage, with its files and its history', async () => {
    const { must, edit, logIn, confirm } = testService();
    const original = { name: 'C:\\exports\\plate.bin', bytes: Uint8Array.of(0, 255, 10), kind: 'results' } as const;
    await logIn();
    const steps: ((run: Run) => Promise<Run>)[] = [
      () => must('createRun', { name: 'Empty' }),
      () => must('createDecodedRun', { content: gridContent('Monday'), files: [original] }),
      async (run) => must('signRun', versionOf(await confirm(run))),
      async (run) => edit(await must('amendRun', { ...versionOf(run), reason: 'Why' }), setOutcome(1, 'invalid')),
    ];
    let run = {} as Run;
    let other = testService();
    for (const step of steps) {
      run = await step(run);
      other = testService();
      const imported = await other.must('importRun', { file: await must('exportRun', { runId: run.id }) });
      expect(travelling(imported)).toEqual(travelling(run));
      expect(await other.findings()).toEqual([]);
    }
    const firstReport = { runId: run.id, format: 'csv', version: 1 } as const;
    expect(await other.must('exportReport', firstReport)).toEqual(await must('exportReport', firstReport));
    expect(await other.must('getOriginalFile', { runId: run.id, fileId: 1 })).toMatchObject({
      name: 'plate.bin',
      bytes: original.bytes,
    });
    expect((await other.must('searchAudit', { text: 'Sign the run', limit: 9 })).entries).toMatchObject([
      { operator: 'Operator A', action: 'Sign the run [imported]' },
    ]);
    expect(await other.must('findSpecimen', { specimenId: 'S009' })).toHaveLength(1);
  });

  it('takes a free name, keeps its signed report, and is not imported twice', async () => {
    const [source, target] = [testService(), testService()];
    const run = await source.signedRun('Monday');
    await target.decodedRun('Monday');
    const file = await source.must('exportRun', { runId: run.id });
    expect(await target.must('importRun', { file })).toMatchObject({ locked: true, content: { name: 'Monday (2)' } });
    const report = { runId: run.id, format: 'csv' } as const;
    expect(await target.must('exportReport', report)).toEqual(await source.must('exportReport', report));
    expect((await target.refused('importRun', { file })).code).toBe('RUN_EXISTS');
  });

  it('is refused when it is damaged, changed, newer or does not fit together', async () => {
    const [source, { refused, runNames }] = [testService(), testService()];
    const { bytes } = await source.must('exportRun', { runId: (await source.signedRun()).id });
    const cases = [
      [textFile('run.poolwise', 'pool,result'), 'not a run'],
      [{ name: 'run.poolwise', bytes: bytes.subarray(0, -20) }, 'damaged'],
      [rewritten(bytes, String, { sha256: '0' }), 'has been changed'],
      [rewritten(bytes, String, { version: 2 }), 'newer version'],
      [rewritten(bytes, (json) => json.replace('"poolMembers":[0', '"poolMembers":[99')), 'unknown specimen'],
      [rewritten(bytes, (json) => json.replace('"poolMembers":[0', '"poolMembers":[0.5')), 'whole numbers'],
      [rewritten(bytes, (json) => json.replace('"posterior":[', '"posterior":[null,')), 'list of numbers'],
      [rewritten(bytes, (json) => json.replace('"posterior":[', '"posterior":[0.5,')), 'do not fit'],
      [rewritten(bytes, (json) => json.replace('"decidedContent":0', '"decidedContent":9')), 'do not fit'],
      [rewritten(bytes, (json) => json.replace('"reported":["positive"', '"reported":["fine"')), 'reported[0]'],
    ] as const;
    for (const [file, cause] of cases) {
      const { message } = await refused('importRun', { file });
      expect(message).toMatch(/^run\.poolwise: /);
      expect(message).toContain(cause);
    }
    expect(await runNames()).toEqual([]);
  });

  it('is refused when a decoding that did not converge bears a signature', async () => {
    const source = testService();
    const { bytes } = await source.must('exportRun', { runId: (await source.signedRun()).id });
    const file = rewritten(bytes, (json) => json.replace('"converged":true', '"converged":false'));
    expect((await testService().refused('importRun', { file })).code).toBe('BAD_RUN_FILE');
  });

  it.each([
    ['a perfect assay', { assay: { ...DEFAULT_ASSAY, sensitivity: 1, specificity: 1 } }],
    ['Ct values', { assay: { ...DEFAULT_ASSAY, useCt: true } }],
    ['learning', { learn: true }],
    ['sampling', { method: 'sample' }],
    ['propagation', { method: 'bp' }],
  ] as const)('keeps every number of a run with %s, which verify computes again', async (_, settings) => {
    const [source, target] = [testService(), testService()];
    const content = gridContent('Monday');
    content.settings = { ...content.settings, ...settings };
    content.readings = content.readings
      .slice(0, -1)
      .map((one) => ({ ...one, ct: one.outcome === 'positive' ? 28 : null }));
    const run = await source.must('createDecodedRun', { content, files: [] });
    const imported = await target.must('importRun', { file: await source.must('exportRun', { runId: run.id }) });
    expect(travelling(imported)).toEqual(travelling(run));
    expect(await target.findings()).toEqual([]);
  });

  it('is refused when it unpacks past the limit', async () => {
    const bytes = Buffer.concat(new Array(1024).fill(gzipSync(Buffer.alloc(2 ** 20))));
    const { message } = await testService().refused('importRun', { file: { name: 'bomb.poolwise', bytes } });
    expect(message).toBe('bomb.poolwise: it unpacks to more than the limit of 256 MB.');
  });
});
