import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readProtocol } from '../../../../core/formats/protocol-file.ts';
import { contentSchema } from '../../../../main/service/schemas/run.ts';
import { valueOf } from '../../../support/results.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { testService } from '../../../support/service.ts';
import { versionOf } from '../../../support/workbench.ts';
import { keptFile, VERSIONS, type KeptKind } from './kept-files.ts';
import { AMENDMENT_REASON, FILES, LABORATORY, OPERATOR, OVERRIDE_REASON, PROTOCOL, RULE } from './story.ts';

type Bench = ReturnType<typeof testService>;

const versionsOf = (kind: KeptKind) => Array.from({ length: VERSIONS[kind] }, (_, index) => index + 1);
const fileOf = (kind: KeptKind, version: number) => ({ name: kind, bytes: readFileSync(keptFile(kind, version)) });
const textOf = ({ bytes }: { bytes: Uint8Array }) => Buffer.from(bytes).toString();

async function expectCorrectedRun({ must, findings }: Bench) {
  const run = await must('getRunByName', { name: 'Corrected' });
  const runId = run.id;
  // A setting that is added to a run without a migration fails here.
  expect(contentSchema.parse(run.content)).toEqual(run.content);
  expect(run).toMatchObject({
    locked: true,
    signOffs: [
      { version: 1, operator: OPERATOR },
      { version: 2, amendmentReason: AMENDMENT_REASON },
    ],
    signedResults: [{ reported: ['positive', 'negative', 'negative', 'inconclusive'] }],
    content: { settings: { protocol: PROTOCOL }, overrides: [{ reason: OVERRIDE_REASON }] },
  });
  expect(run.content.specimens.map(({ id, fields }) => `${id},${fields.Ward}`)).toEqual(
    FILES.specimens.split('\n').slice(1, -1),
  );
  expect(run.content.readings[0]).toMatchObject({ outcome: 'positive', ct: 27.5 });
  // Bayes' rule for one of two specimens in a negative pool: prior 0.1, sensitivity 0.9, specificity 0.99.
  expect(run.decoded?.decodings[0].posterior[2]).toBeCloseTo((0.1 * 0.1) / (0.19 * 0.1 + 0.81 * 0.99), 9);

  const report = async (version: number) =>
    textOf(await must('exportReport', { runId, format: 'csv', version, specimenId: '007' }));
  expect(await report(1)).toMatch(/awaiting.confirmation/i);
  expect(await report(2)).not.toMatch(/awaiting.confirmation/i);
  expect(await report(2)).toContain(LABORATORY.name);
  const originals = await Promise.all(run.files.map(({ id }) => must('getOriginalFile', { runId, fileId: id })));
  expect(originals.map(textOf)).toEqual(Object.values(FILES));
  expect((await must('searchAudit', { runId, text: 'Sign the run', limit: 9 })).entries).toHaveLength(2);
  expect(await must('findSpecimen', { specimenId: '検体10' })).toContainEqual(expect.objectContaining({ id: runId }));
  expect(await findings()).toEqual([]);
}

async function expectWholeDatabase(bench: Bench) {
  const { must, runNames } = bench;
  await expectCorrectedRun(bench);
  expect(await runNames()).toEqual(['Empty', 'Stale', 'Corrected']);
  expect(await must('getSettings', {})).toMatchObject({ laboratory: LABORATORY, currentOperator: OPERATOR });
  expect(await must('listRules', {})).toMatchObject([{ value: RULE }]);
  expect(await must('listProtocols', {})).toMatchObject([{ value: PROTOCOL }]);
  expect(await must('listAssays', {})).toMatchObject([{ value: { name: 'Flu', sensitivity: 0.8 } }, {}]);
  const stale = await must('getRunByName', { name: 'Stale' });
  expect(stale).toMatchObject({ stale: true, decoded: null });
  expect((await must('undoEdit', versionOf(stale))).decoded?.decodings[0].method).toBe('exact');
}

it.each(versionsOf('database'))('opens a database of format %i whole', async (version) => {
  await expectWholeDatabase(testService(scratchFolder({ 'poolwise.db': fileOf('database', version).bytes })));
});

it.each(versionsOf('backup'))('restores a backup of format %i whole', async (version) => {
  const bench = testService();
  valueOf(await bench.service.restoreFrom(keptFile('backup', version)));
  await expectWholeDatabase(bench);
});

it.each(versionsOf('run'))('imports a run of format %i whole', async (version) => {
  const bench = testService();
  await bench.must('importRun', { file: fileOf('run', version) });
  await expectCorrectedRun(bench);
});

it.each(versionsOf('protocol'))('reads a protocol of format %i whole', (version) => {
  expect(valueOf(readProtocol(fileOf('protocol', version)))).toMatchObject(PROTOCOL);
});
