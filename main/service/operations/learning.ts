import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import type { PastRun } from '../../../core/inference/learn-runs.ts';
import type { Model } from '../../../core/inference/model.ts';
import { MAX_MEMBERSHIPS } from '../../../core/limits.ts';
import { fail, ok, type Result } from '../../../core/result.ts';
import { modelOf, type AssayProfile } from '../../../core/run/assay.ts';
import { pipettedDesign, readingsOf } from '../../../core/run/decode-inputs.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { readContent } from '../../store/content.ts';
import { findRun, listSummaries } from '../../store/runs.ts';
import type { GroupLessons, LearningApi, PastRunsRequest, PastRunSummary } from '../api/learning.ts';
import type { OperationContext, Operations } from '../operation.ts';
import { indexSchema, runIdSchema, textSchema } from '../schemas/basics.ts';
import { requireEntry } from './library.ts';

const MOST_RUNS = 200;
const SUMMARIES_PER_PAGE = 500;
/** Fixed, so that the same runs always give the same figures. */
const SEED = 1;

interface Question {
  assay: AssayProfile;
  pathogen: string;
  mostRuns: number;
  exceptRunId?: string;
}

interface History extends Question {
  model: Model;
  /** Oldest first. */
  runs: { summary: PastRunSummary; content: RunContent; tests: PastRun }[];
}

function* newestRunsOf(database: Database, assayName: string): Generator<PastRunSummary> {
  let page = listSummaries(database, { limit: SUMMARIES_PER_PAGE });
  while (page.length > 0) {
    for (const { id, name, createdAt, specimenCount, assay, simulated, testCount } of page) {
      if (assay === assayName && !simulated && testCount > 0) yield { id, name, createdAt, specimenCount };
    }
    page = listSummaries(database, { limit: SUMMARIES_PER_PAGE, before: page[page.length - 1].id });
  }
}

/** Null where the run has no valid outcome. One pathogen under a new name is still the one that was tested. */
function testsOf(content: RunContent, { assay, pathogen }: Question): PastRun | null {
  const design = pipettedDesign(content);
  const { pathogens } = content.settings.assay;
  const name = pathogens.length === 1 && assay.pathogens.length === 1 ? pathogens[0].name : pathogen;
  const readings = readingsOf(content, name).map(({ pool, outcome, ct }) => ({ pool, outcome, ct }));
  return design && readings.some(({ outcome }) => outcome !== 'invalid') ? { design, readings } : null;
}

function historyOf(database: Database, question: Question): Result<History> {
  const { assay, mostRuns, exceptRunId } = question;
  const pathogen = assay.pathogens.find(({ name }) => name === question.pathogen);
  if (!pathogen) return fail('UNKNOWN_PATHOGEN', `The assay "${assay.name}" does not test for ${question.pathogen}.`);
  const runs: History['runs'] = [];
  let memberships = 0;
  for (const summary of newestRunsOf(database, assay.name)) {
    const stored = summary.id === exceptRunId ? undefined : findRun(database, summary.id);
    const content = stored && readContent(stored.parts, stored.record.content);
    const tests = content && testsOf(content, question);
    if (!tests) continue;
    if ((memberships += tests.design.poolMembers.length) > MAX_MEMBERSHIPS) break;
    if (runs.unshift({ summary, content, tests }) === mostRuns) break;
  }
  return ok({ ...question, model: modelOf(assay, pathogen), runs });
}

function historyOfProfile({ assayId, ...request }: PastRunsRequest, { folder }: OperationContext): Result<History> {
  return folder.read((database) => {
    const assay = requireEntry<AssayProfile>(database, 'assay', assayId);
    return assay.ok ? historyOf(database, { ...request, assay: assay.value.value }) : assay;
  });
}

async function learnGroups(
  history: Result<History>,
  column: string,
  { runJob }: OperationContext,
): Promise<Result<GroupLessons>> {
  if (!history.ok) return history;
  const { assay, pathogen, model } = history.value;
  const runs = history.value.runs
    .map(({ tests, content }) => ({
      ...tests,
      groups: content.specimens.map(({ fields }) => (Object.hasOwn(fields, column) ? fields[column] : '')),
    }))
    .filter(({ groups }) => groups.some(Boolean));
  if (runs.length === 0) {
    const message = `No earlier run of the assay "${assay.name}" has both outcomes and the column "${column}", so there is nothing to learn from.`;
    return fail('NOTHING_TO_LEARN', message);
  }
  const learned = await runJob('learnGroups', { runs, model, seed: SEED });
  if (!learned.ok) return learned;
  const priors = learned.value.groups.map(({ group, estimate }) => ({ group, prior: estimate }));
  const others = assay.groupPriors.filter((grouping) => grouping.pathogen !== pathogen);
  const suggested = { ...assay, groupPriors: [...others, { pathogen, column, priors }] };
  return ok({ ...learned.value, runCount: runs.length, suggested });
}

function withRates(assay: AssayProfile, pathogen: string, rates: Model): AssayProfile {
  const { prevalence, sensitivity, specificity, sensitivityByPoolSize = [] } = rates;
  const pathogens = assay.pathogens.map((own) => (own.name === pathogen ? { ...own, prevalence } : own));
  return { ...assay, pathogens, sensitivity, specificity, sensitivityByPoolSize };
}

const pastRunsShape = { assayId: indexSchema, pathogen: textSchema, mostRuns: z.int().min(1).max(MOST_RUNS) };

export const learningOperations: Operations<LearningApi> = {
  learnAssay: {
    input: z.object(pastRunsShape),
    async handle(request, context) {
      const history = historyOfProfile(request, context);
      if (!history.ok) return history;
      const { assay, pathogen, model, runs } = history.value;
      if (runs.length === 0) return ok(null);
      const learned = await context.runJob('learnRates', { runs: runs.map(({ tests }) => tests), model, seed: SEED });
      if (!learned.ok) return learned;
      const columns = runs.flatMap(({ content }) => content.specimens.flatMap(({ fields }) => Object.keys(fields)));
      return ok({
        ...learned.value,
        runs: runs.map(({ summary }) => summary),
        columns: [...new Set(columns)],
        suggested: withRates(assay, pathogen, learned.value.suggested),
      });
    },
  },
  learnAssayGroups: {
    input: z.object({ ...pastRunsShape, column: textSchema }),
    handle: ({ column, ...request }, context) => learnGroups(historyOfProfile(request, context), column, context),
  },
  learnRunPriors: {
    input: z.object({ runId: runIdSchema, pathogen: textSchema, column: textSchema }),
    handle({ runId, pathogen, column }, context) {
      const run = context.loadRun(runId);
      if (!run.ok) return run;
      const question = { assay: run.value.content.settings.assay, pathogen, mostRuns: MOST_RUNS, exceptRunId: runId };
      return learnGroups(
        context.folder.read((database) => historyOf(database, question)),
        column,
        context,
      );
    },
  },
};
