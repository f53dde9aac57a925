/**
 * `node test/main/store/formats/make.ts` writes a database, a backup, an exported run and a protocol file, each named
 * by the version of its format. Run it when a version is added. The files of earlier versions stay as they are.
 */
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeProtocol } from '../../../../core/formats/protocol-file.ts';
import { DEFAULT_ASSAY } from '../../../../core/run/assay.ts';
import { inProcessJobs } from '../../../../main/jobs/in-process.ts';
import { createService } from '../../../../main/service/service.ts';
import { databasePath } from '../../../../main/store/backup-files.ts';
import { setOutcome, textFile, versionOf, workbench } from '../../../support/workbench.ts';
import { FIXTURES, keptFile, VERSIONS } from './kept-files.ts';
import { AMENDMENT_REASON, FILES, LABORATORY, OPERATOR, OVERRIDE_REASON, PROTOCOL, RULE } from './story.ts';

const dataDirectory = mkdtempSync(join(tmpdir(), 'poolwise-formats-'));
const service = createService({ dataDirectory, jobs: inProcessJobs() });
const { must, edit, decode, logIn } = workbench(service);

await logIn(OPERATOR, LABORATORY);
await must('saveRule', { value: RULE });
await must('saveAssay', { value: { ...DEFAULT_ASSAY, name: 'Flu', sensitivity: 0.8 } });
const { id: protocolId } = await must('saveProtocol', { value: PROTOCOL });

async function decodedRun(name: string) {
  let run = await edit(await must('createRun', { name, protocolId }), {
    kind: 'settings',
    settings: { method: 'exact' },
  });
  for (const kind of ['specimens', 'design', 'results'] as const) {
    ({ run } = await must('importFile', { ...versionOf(run), kind, file: textFile(`${kind}.csv`, FILES[kind]) }));
  }
  return decode(run);
}

let run = await must('signRun', versionOf(await decodedRun('Corrected')));
run = await must('amendRun', { ...versionOf(run), reason: AMENDMENT_REASON });
run = await edit(run, { kind: 'add-round', pools: ['007', '008'].map((id) => ({ id: `T${id}`, specimenIds: [id] })) });
run = await decode(await edit(await edit(run, setOutcome(2, 'positive')), setOutcome(3, 'negative')));
const override = { pathogen: 'Target', specimen: 3, reported: 'inconclusive', reason: OVERRIDE_REASON } as const;
run = await must('signRun', versionOf(await edit(run, { kind: 'override', override })));

await edit(await decodedRun('Stale'), setOutcome(1, 'invalid'));
await must('createRun', { name: 'Empty' });

mkdirSync(FIXTURES, { recursive: true });
writeFileSync(keptFile('protocol', VERSIONS.protocol), writeProtocol(PROTOCOL));
writeFileSync(keptFile('run', VERSIONS.run), (await must('exportRun', { runId: run.id })).bytes);
writeFileSync(keptFile('backup', VERSIONS.backup), (await must('exportBackup', {})).bytes);
await service.finishDailyBackup();
service.close();
copyFileSync(databasePath(dataDirectory), keptFile('database', VERSIONS.database));
rmSync(dataDirectory, { recursive: true });
