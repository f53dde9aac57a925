import { checkBench } from '../../core/design/check-bench.ts';
import { graphFromPools, listPools, type Design } from '../../core/design/design.ts';
import { layOutPlates } from '../../core/design/plates.ts';
import { safeFileName } from '../../core/formats/file-names.ts';
import type { OutputFile } from '../../core/formats/files.ts';
import type { BenchDocument } from '../../core/formats/worklists/documents.ts';
import { writePlateSetup, type SetupFormat } from '../../core/formats/worklists/plate-setup.ts';
import type { RobotOptions } from '../../core/formats/worklists/worklist.ts';
import { writeWorklist } from '../../core/formats/worklists/write-worklist.ts';
import { writeDesign } from '../../core/formats/write-design.ts';
import { fail, ok, type Result } from '../../core/result.ts';
import type { RunContent } from '../../core/run/run.ts';
import { listNames } from '../../core/wording.ts';
import { renderPrintable } from './render-printable.ts';

export interface BenchDocumentRequest {
  content: RunContent;
  document: BenchDocument;
  round: number;
  plate?: string;
  robot?: RobotOptions;
}

function designFile({ content, round }: BenchDocumentRequest, design: Design): OutputFile {
  const soFar = (_: unknown, pool: number): boolean => content.poolRounds[pool] <= round;
  const graph = graphFromPools(design.specimenCount, listPools(design).filter(soFar));
  const bytes = new TextEncoder().encode(writeDesign({ ...design, ...graph, poolIds: design.poolIds.filter(soFar) }));
  return {
    name: `${safeFileName(content.name)} round ${round} design.csv`,
    mediaType: 'text/csv',
    bytes,
    warnings: [],
  };
}

function setupFile(format: SetupFormat, request: BenchDocumentRequest, { poolIds }: Design): Result<OutputFile> {
  const { content, round } = request;
  const { assay, bench } = content.settings;
  const checked = checkBench(bench);
  if (!checked.ok) return checked;
  const plates = layOutPlates(content.poolRounds, bench).filter((plate) => plate.round === round);
  const plate = plates.find(({ name }) => name.toUpperCase() === (request.plate ?? name).trim().toUpperCase());
  if (!plate) {
    const names = listNames(plates.map(({ name }) => name));
    return fail('UNKNOWN_PLATE', `Round ${round} has no plate "${request.plate}". It has ${names}.`);
  }
  const sought = assay.pathogens.flatMap(({ targets }) => targets);
  const { internalControl } = assay.wellRules;
  // A file that named the internal control alone would set up a plate that looks for no pathogen.
  const targets = sought.length > 0 && internalControl ? [...sought, internalControl.target] : sought;
  return writePlateSetup(format, { runName: content.name, plate, poolIds, targets: [...new Set(targets)] });
}

export async function renderBenchDocument(request: BenchDocumentRequest): Promise<Result<OutputFile>> {
  const { content, document, round, robot } = request;
  if (document === 'plate-map' || document === 'pipetting-sheet' || document === 'labels')
    return renderPrintable(content, document, round);
  const { name, design, specimens, poolRounds, settings } = content;
  if (!design) return fail('NO_DESIGN', 'This run has no pools yet. Generate or import a design first.');
  if (!poolRounds.includes(round)) return fail('UNKNOWN_ROUND', `The run has no round ${round}.`);
  if (document === 'design') return ok(designFile(request, design));
  if (document === 'quantstudio' || document === 'cfx') return setupFile(document, request, design);
  const title = `${safeFileName(name)} round ${round}`;
  return writeWorklist(document, {
    title,
    design,
    specimens,
    poolRounds,
    bench: settings.bench,
    rounds: [round],
    robot,
  });
}
