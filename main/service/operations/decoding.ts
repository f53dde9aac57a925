import type { Database } from 'better-sqlite3';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { ok, type Result } from '../../../core/result.ts';
import { DEFAULT_ASSAY, type AssayProfile } from '../../../core/run/assay.ts';
import { decodeInputsOf, makesStale } from '../../../core/run/decode-inputs.ts';
import { applyEdit } from '../../../core/run/edits.ts';
import { newRunContent, type RunContent } from '../../../core/run/run.ts';
import { assetPath } from '../../assets.ts';
import { timestamp } from '../../store/clock.ts';
import { readContent } from '../../store/content.ts';
import { findRun, runIdByName, type StoredRun } from '../../store/runs.ts';
import { PROGRAM_VERSION } from '../../version.ts';
import type { Run, RunsApi, StoredDecoding } from '../api/runs.ts';
import type { OperationContext, Operations } from '../operation.ts';
import { checkContent } from '../runs/check-content.ts';
import { changedMeanwhile, loadEditableRun, requireRun, requireUnlocked, viewOf, viewResult } from '../runs/load.ts';
import type { OriginalFile } from '../runs/records.ts';
import { freeName, requireFreeName, saveDecoding, saveNewRun } from '../runs/save.ts';
import { listOf, noInput, runVersionShape } from '../schemas/basics.ts';
import { fileKindSchema, inputFileSchema } from '../schemas/files.ts';
import { contentSchema } from '../schemas/run.ts';
import { editOfFile } from './imports.ts';

const MOST_FILES = 100;

const EXAMPLE_NAME = 'Simulated example';
const EXAMPLE_ASSAY: AssayProfile = {
  ...DEFAULT_ASSAY,
  name: 'Simulated assay',
  specimenSource: 'Nasopharyngeal swab',
  pathogens: [{ ...DEFAULT_ASSAY.pathogens[0], prevalence: 0.03 }],
};

async function decodeContent(content: RunContent, { runJob }: OperationContext): Promise<Result<StoredDecoding>> {
  const inputs = decodeInputsOf(content);
  if (!inputs.ok) return inputs;
  const pathogens = content.settings.assay.pathogens.map(({ name }) => name);
  const decoded = await runJob('decodeRun', { inputs: inputs.value, pathogens });
  return decoded.ok ? ok({ ...decoded.value, decodedAt: timestamp(), programVersion: PROGRAM_VERSION }) : decoded;
}

/** An edit that landed meanwhile stands. The decoding is kept only if that edit left its inputs as they were. */
async function decodeStoredRun({ id, content }: Run, context: OperationContext): Promise<Result<Run>> {
  const decoded = await decodeContent(content, context);
  if (!decoded.ok) return decoded;
  return context.folder.write((database) => {
    const run = requireUnlocked(requireRun(database, id));
    if (!run.ok) return run;
    if (makesStale(content, readContent(run.value.parts, run.value.record.content))) return changedMeanwhile('The run');
    return viewResult(saveDecoding(run.value, decoded.value));
  });
}

function saveDecodedRun(
  database: Database,
  { content, files }: { content: RunContent; files: OriginalFile[] },
  decoded: StoredDecoding,
): Result<Run> {
  const created = saveNewRun(database, content, files);
  return created.ok ? viewResult(saveDecoding(created.value, decoded)) : created;
}

/** A real run may bear the example's name; the example is then "(2)". */
function findExample(database: Database): StoredRun | undefined {
  for (let copy = 1; ; copy++) {
    const runId = runIdByName(database, copy === 1 ? EXAMPLE_NAME : `${EXAMPLE_NAME} (${copy})`);
    const run = runId === undefined ? undefined : findRun(database, runId);
    if (!run || run.record.summary.simulated) return run;
  }
}

async function readExample({
  runJob,
}: OperationContext): Promise<Result<{ content: RunContent; files: OriginalFile[] }>> {
  let content = { ...newRunContent(EXAMPLE_NAME, EXAMPLE_ASSAY), simulated: true };
  const files: OriginalFile[] = [];
  for (const kind of ['specimens', 'design', 'results'] as const) {
    const file = { name: `${kind}.csv`, bytes: readFileSync(assetPath(`example/${kind}.csv`)) };
    const read = await runJob('readFile', { file, kind, run: content });
    const edit = read.ok ? editOfFile(content, read.value, 'replace') : read;
    const edited = edit.ok ? applyEdit(content, edit.value, '') : edit;
    if (!edited.ok) return edited;
    content = edited.value;
    files.push({ ...file, kind });
  }
  return ok({ content, files });
}

async function makeExample(context: OperationContext): Promise<Result<Run>> {
  const example = await readExample(context);
  if (!example.ok) return example;
  const { content, files } = example.value;
  const decoded = await decodeContent(content, context);
  if (!decoded.ok) return decoded;
  return context.folder.write((database) => {
    const madeMeanwhile = findExample(database);
    if (madeMeanwhile) return ok(viewOf(madeMeanwhile));
    const name = freeName(database, EXAMPLE_NAME);
    return saveDecodedRun(database, { content: { ...content, name }, files }, decoded.value);
  });
}

export const decodingOperations: Operations<Pick<RunsApi, 'decodeRun' | 'createDecodedRun' | 'openExample'>> = {
  decodeRun: {
    input: z.object(runVersionShape),
    handle(version, context) {
      const run = loadEditableRun(context.folder, version);
      return run.ok ? decodeStoredRun(run.value, context) : run;
    },
  },
  createDecodedRun: {
    input: z.object({
      content: contentSchema,
      files: listOf(z.intersection(inputFileSchema, z.object({ kind: fileKindSchema })), MOST_FILES),
    }),
    async handle(input, context) {
      const { content } = input;
      const checked = checkContent(content);
      const free = checked.ok ? context.folder.read((database) => requireFreeName(database, content.name)) : checked;
      const decoded = free.ok ? await decodeContent(content, context) : free;
      return decoded.ok ? context.folder.write((database) => saveDecodedRun(database, input, decoded.value)) : decoded;
    },
  },
  openExample: {
    input: noInput,
    async handle(_input, context) {
      const found = context.folder.read((database) => {
        const example = findExample(database);
        return ok(example && viewOf(example));
      });
      if (!found.ok) return found;
      const example = found.value;
      if (!example) return makeExample(context);
      // Someone may have edited it into a state that cannot be decoded; it must open all the same.
      const decoded = example.decoded ? null : await decodeStoredRun(example, context);
      return decoded?.ok ? decoded : context.loadRun(example.id);
    },
  },
};
