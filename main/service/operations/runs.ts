import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import { DEFAULT_BENCH, type BenchSetup } from '../../../core/design/bench.ts';
import type { Protocol } from '../../../core/forecast/protocol.ts';
import { fail, ok, type Result } from '../../../core/result.ts';
import type { AssayProfile } from '../../../core/run/assay.ts';
import { newRunContent, type RunContent } from '../../../core/run/run.ts';
import { counted } from '../../../core/wording.ts';
import { readSettingsOf } from '../../store/content.ts';
import { actingOperator, listEntries } from '../../store/library.ts';
import type { SummaryRecord } from '../../store/run-record.ts';
import { deleteRun, findRun, listSummaries, runIdByName, summariesWithSpecimen } from '../../store/runs.ts';
import type { RunsApi } from '../api/runs.ts';
import type { Operations } from '../operation.ts';
import { requireRevision, requireRun, viewResult } from '../runs/load.ts';
import { saveNewRun } from '../runs/save.ts';
import { indexSchema, nameSchema, runIdSchema, runVersionShape, textSchema } from '../schemas/basics.ts';
import { requireEntry } from './library.ts';

const RECENT_RUNS = 20;

/** Newest first. */
function recentRealRuns(database: Database): SummaryRecord[] {
  return listSummaries(database, { limit: RECENT_RUNS }).filter(({ simulated }) => !simulated);
}

/** The profile of the latest real run that used one, as it is now; else the one that was saved last. */
function lastAssayUsed(database: Database): AssayProfile {
  const assays = listEntries<AssayProfile>(database, 'assay').sort((a, b) => b.revision - a.revision);
  const used = recentRealRuns(database).flatMap(({ assay }) => assays.filter(({ value }) => value.name === assay));
  return (used[0] ?? assays[0]).value;
}

function lastBenchUsed(database: Database): BenchSetup {
  const [last] = recentRealRuns(database);
  const run = last && findRun(database, last.id);
  return run ? readSettingsOf(run.parts, run.record.content).bench : DEFAULT_BENCH;
}

function withPlannedModel(assay: AssayProfile, { model }: Protocol): AssayProfile {
  const { prevalence, sensitivity, specificity, sensitivityByPoolSize = [], ct } = model;
  const pathogens = assay.pathogens.length === 1 ? [{ ...assay.pathogens[0], prevalence }] : assay.pathogens;
  return { ...assay, pathogens, sensitivity, specificity, sensitivityByPoolSize, useCt: !!ct, ct: ct ?? assay.ct };
}

/** An assay that is asked for is taken as it is; otherwise the protocol's model holds. */
function firstContent(database: Database, input: Parameters<RunsApi['createRun']>[0]): Result<RunContent> {
  const { name, assayId, protocolId } = input;
  const chosen = assayId === undefined ? null : requireEntry<AssayProfile>(database, 'assay', assayId);
  if (chosen && !chosen.ok) return chosen;
  const blank = newRunContent(name, chosen?.value.value ?? lastAssayUsed(database));
  const content = { ...blank, settings: { ...blank.settings, bench: lastBenchUsed(database) } };
  if (protocolId === undefined) return ok(content);
  const saved = requireEntry<Protocol>(database, 'protocol', protocolId);
  if (!saved.ok) return saved;
  const protocol = saved.value.value;
  const { rule, confirmation } = protocol;
  const planned = listEntries<AssayProfile>(database, 'assay').find(({ value }) => value.name === protocol.assay);
  const assay = chosen ? content.settings.assay : withPlannedModel(planned?.value ?? content.settings.assay, protocol);
  return ok({ ...content, settings: { ...content.settings, assay, rule, confirmation, protocol } });
}

export const runOperations: Operations<
  Pick<RunsApi, 'listRuns' | 'findSpecimen' | 'createRun' | 'getRun' | 'getRunByName' | 'deleteRun'>
> = {
  listRuns: {
    input: z.object({ limit: z.int().min(1), before: runIdSchema.optional(), waiting: z.boolean().optional() }),
    handle: (query, { folder }) =>
      folder.read((database) => {
        const runs = listSummaries(database, { ...query, limit: query.limit + 1 });
        return ok({ runs: runs.slice(0, query.limit), more: runs.length > query.limit });
      }),
  },
  findSpecimen: {
    input: z.object({ specimenId: textSchema.trim() }),
    handle: ({ specimenId }, { folder }) => folder.read((database) => ok(summariesWithSpecimen(database, specimenId))),
  },
  createRun: {
    input: z.object({ name: nameSchema, assayId: indexSchema.optional(), protocolId: indexSchema.optional() }),
    handle: (input, { folder }) =>
      folder.write((database) => {
        const content = firstContent(database, input);
        return content.ok ? viewResult(saveNewRun(database, content.value)) : content;
      }),
  },
  getRun: {
    input: z.object({ runId: runIdSchema }),
    handle: ({ runId }, { loadRun }) => loadRun(runId),
  },
  getRunByName: {
    input: z.object({ name: textSchema.trim() }),
    handle: ({ name }, { folder }) =>
      folder.read((database) => {
        const runId = runIdByName(database, name);
        if (runId === undefined) return fail('UNKNOWN_RUN', `There is no run named "${name}" in ${folder.directory}.`);
        return viewResult(requireRun(database, runId));
      }),
  },
  deleteRun: {
    input: z.object(runVersionShape),
    handle: (version, { folder }) =>
      folder.write((database) => {
        const run = requireRevision(database, version);
        if (!run.ok) return run;
        const { signOffs, summary } = run.value.record;
        if (signOffs.length > 0) return fail('RUN_SIGNED', 'A run that was signed is kept, and cannot be deleted.');
        const before = `${counted(summary.specimenCount, 'specimen')}, ${counted(summary.testCount, 'test')}`;
        deleteRun(run.value, { operator: actingOperator(database), action: 'Delete the run', before });
        return ok(null);
      }),
  },
};
