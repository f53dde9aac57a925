import { z } from 'zod';
import { nameDesign } from '../../../core/design/design.ts';
import type { DesignParameters, DesignRequest } from '../../../core/design/request.ts';
import { typesInColumn } from '../../../core/design/specimen-types.ts';
import { maxTransfersOf } from '../../../core/design/volumes.ts';
import { designParametersSchema } from '../../../core/formats/protocol-file.ts';
import { fail, ok, type Result } from '../../../core/result.ts';
import { priorsOf } from '../../../core/run/decode-inputs.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { setDesign } from '../../../core/run/specimen-edits.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import type { StoredRun } from '../../store/runs.ts';
import type { Run, RunsApi, RunVersion } from '../api/runs.ts';
import type { Operations } from '../operation.ts';
import { loadEditableRun, requireEditable, viewResult } from '../runs/load.ts';
import { saveEdit, saveHistoryStep } from '../runs/save.ts';
import { runVersionShape, textSchema } from '../schemas/basics.ts';
import { editSchema } from '../schemas/run.ts';

/** Changes an unlocked run, if it is still at the revision that the caller saw. */
export function changeRun(
  folder: DataFolder,
  version: RunVersion,
  save: (run: StoredRun) => Result<StoredRun>,
): Promise<Result<Run>> {
  return folder.write((database) => {
    const run = requireEditable(database, version);
    return run.ok ? viewResult(save(run.value)) : run;
  });
}

/** One design serves all pathogens, so a specimen counts as likely as it is for its likeliest. */
function unevenPriors({ specimens, settings: { assay } }: RunContent): Float64Array | undefined {
  const priors = new Float64Array(specimens.length);
  for (const { name, prevalence } of assay.pathogens) {
    priorsOf(specimens, assay, name).forEach((own, specimen) => {
      priors[specimen] = Math.max(priors[specimen], Number.isNaN(own) ? prevalence : own);
    });
  }
  return priors.some((prior) => prior !== priors[0]) ? priors : undefined;
}

function designRequestOf(content: RunContent, parameters: DesignParameters, mixColumn?: string): Result<DesignRequest> {
  const { specimens, settings } = content;
  if (specimens.length === 0) return fail('NO_SPECIMENS', 'This run has no specimens yet. Add them first.');
  const replaceable = setDesign(content, null);
  if (!replaceable.ok) return replaceable;
  const types = mixColumn ? typesInColumn(specimens, mixColumn) : ok(undefined);
  if (!types.ok) return types;
  return ok({
    ...parameters,
    specimenCount: specimens.length,
    seed: settings.seed,
    priors: unevenPriors(content),
    specimenTypes: types.value,
    maxTransfers: maxTransfersOf(settings.bench),
  });
}

export const editOperations: Operations<Pick<RunsApi, 'editRun' | 'undoEdit' | 'redoEdit' | 'generateDesign'>> = {
  editRun: {
    input: z.object({ ...runVersionShape, edit: editSchema }),
    handle: (input, { folder }) => changeRun(folder, input, (run) => saveEdit(run, input.edit)),
  },
  undoEdit: {
    input: z.object(runVersionShape),
    handle: (version, { folder }) => changeRun(folder, version, (run) => saveHistoryStep(run, 'undo')),
  },
  redoEdit: {
    input: z.object(runVersionShape),
    handle: (version, { folder }) => changeRun(folder, version, (run) => saveHistoryStep(run, 'redo')),
  },
  generateDesign: {
    input: z.object({ ...runVersionShape, parameters: designParametersSchema, mixColumn: textSchema.optional() }),
    async handle(input, { folder, runJob }) {
      const loaded = loadEditableRun(folder, input);
      if (!loaded.ok) return loaded;
      const { content } = loaded.value;
      const request = designRequestOf(content, input.parameters, input.mixColumn);
      if (!request.ok) return request;
      const generated = await runJob('generateDesign', request.value);
      if (!generated.ok) return generated;
      const { graph, family, warnings } = generated.value;
      const design = nameDesign(
        graph,
        content.specimens.map(({ id }) => id),
      );
      const source = `generated: ${family}, seed ${content.settings.seed}`;
      const saved = await changeRun(folder, input, (run) => saveEdit(run, { kind: 'set-design', design }, source));
      return saved.ok ? ok({ ...saved.value, warnings }) : saved;
    },
  },
};
