import { z } from 'zod';
import { listPools, type Design } from '../../../core/design/design.ts';
import { locateProblems } from '../../../core/formats/locate.ts';
import { safeFileName } from '../../../core/formats/file-names.ts';
import { pastLimits } from '../../../core/formats/past-limits.ts';
import { fail, ok, type Failure, type Result, type Warning } from '../../../core/result.ts';
import type { RunContent, RunEdit } from '../../../core/run/run.ts';
import type { FileContents } from '../../jobs/tasks/runs.ts';
import type { RunsApi } from '../api/runs.ts';
import type { Operations } from '../operation.ts';
import { specimensEdit } from '../runs/imported-specimens.ts';
import { loadEditableRun, requireRun } from '../runs/load.ts';
import { saveEdit } from '../runs/save.ts';
import { indexSchema, runIdSchema, runVersionShape, textSchema } from '../schemas/basics.ts';
import { fileKindSchema, inputFileSchema, readOptionsSchema } from '../schemas/files.ts';
import { importModeSchema } from '../schemas/run.ts';
import { changeRun } from './edits.ts';

const DESIGN_DROPPED: Warning = {
  code: 'DESIGN_DROPPED',
  message: 'The specimens are no longer those of the design, so it was removed. Generate or import one again.',
};

function roundOf(design: Design): RunEdit {
  const pools = listPools(design).map((members, pool) => ({
    id: design.poolIds[pool],
    specimenIds: Array.from(members, (specimen) => design.specimenIds[specimen]),
  }));
  return { kind: 'add-round', pools };
}

export function editOfFile(content: RunContent, read: FileContents, mode: 'replace' | 'add'): Result<RunEdit> {
  switch (read.kind) {
    case 'specimens':
      return specimensEdit(content.specimens, read.specimens, mode);
    case 'design':
      return ok(mode === 'add' && content.design ? roundOf(read.design) : { kind: 'set-design', design: read.design });
    case 'results':
      return ok({ kind: 'import-readings', readings: read.readings, mode });
  }
}

function countOf(read: FileContents): number {
  if (read.kind === 'specimens') return read.specimens.length;
  return read.kind === 'design' ? read.design.poolIds.length : read.readings.length;
}

export function inFile(file: string, { problems }: Failure): Failure {
  return {
    ok: false,
    problems: problems.map((problem) => ({ ...problem, file, message: `${file}: ${problem.message}` })),
  };
}

function atRows(name: string, read: FileContents, failure: Failure): Failure {
  if (read.kind === 'results') return inFile(name, failure);
  const ids = read.kind === 'design' ? read.design.specimenIds : read.specimens.map(({ id }) => id);
  return { ok: false, problems: locateProblems(failure.problems, { name, ids, rows: read.rows }) };
}

export const importOperations: Operations<Pick<RunsApi, 'importFile' | 'previewTable' | 'getOriginalFile'>> = {
  importFile: {
    input: z.object({
      ...runVersionShape,
      file: inputFileSchema,
      kind: fileKindSchema.optional(),
      options: readOptionsSchema.optional(),
      pathogen: textSchema.optional(),
      mode: importModeSchema.optional(),
    }),
    async handle({ file, kind, options, pathogen, mode = 'replace', ...version }, { folder, runJob }) {
      const loaded = loadEditableRun(folder, version);
      if (!loaded.ok) return loaded;
      const { content } = loaded.value;
      const { design, poolRounds, settings } = content;
      const read =
        pastLimits(file, kind, options, { unpacks: false }) ??
        (await runJob('readFile', { file, kind, options, pathogen, run: { design, poolRounds, settings } }));
      if (!read.ok) return read;
      const edit = editOfFile(content, read.value, mode);
      if (!edit.ok) return atRows(file.name, read.value, edit);
      const saved = await changeRun(folder, version, (run) => {
        const edited = saveEdit(run, edit.value, { ...file, kind: read.value.kind });
        return edited.ok ? edited : atRows(file.name, read.value, edited);
      });
      if (!saved.ok) return saved;
      const warnings = [...read.value.warnings, ...(design && !saved.value.content.design ? [DESIGN_DROPPED] : [])];
      return ok({ run: saved.value, kind: read.value.kind, count: countOf(read.value), warnings });
    },
  },
  previewTable: {
    input: z.object({ file: inputFileSchema, options: readOptionsSchema.optional() }),
    handle: (input, { runJob }) => runJob('previewTable', input),
  },
  getOriginalFile: {
    input: z.object({ runId: runIdSchema, fileId: indexSchema }),
    handle: ({ runId, fileId }, { folder }) =>
      folder.read((database) => {
        const run = requireRun(database, runId);
        if (!run.ok) return run;
        const file = run.value.record.files[fileId - 1];
        if (!file) return fail('UNKNOWN_FILE', 'The run has no such file.');
        const bytes = new Uint8Array(Buffer.from(run.value.parts.get(file.bytes)));
        return ok({ name: safeFileName(file.name), mediaType: 'application/octet-stream', bytes, warnings: [] });
      }),
  },
};
