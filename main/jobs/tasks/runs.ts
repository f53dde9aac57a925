import type { Design, PoolGraph, Specimen } from '../../../core/design/design.ts';
import type { DesignRequest } from '../../../core/design/request.ts';
import type {
  FileKind,
  InputFile,
  OutputFile,
  ReadOptions,
  ReadProblem,
  TablePreview,
} from '../../../core/formats/files.ts';
import type { DecodeInput, Decoding } from '../../../core/inference/model.ts';
import type { ReportProgress } from '../../../core/progress.ts';
import { fail, ok, type Result, type Warning } from '../../../core/result.ts';
import type { ReportFormat, RunReport } from '../../../core/run/report.ts';
import type { RunContent, RunReading } from '../../../core/run/run.ts';

export type FileContents = { warnings: Warning[] } & (
  | { kind: 'specimens'; specimens: Specimen[]; rows: number[] }
  | { kind: 'design'; design: Design; rows: Int32Array }
  | { kind: 'results'; readings: RunReading[] }
);

interface FileToRead {
  file: InputFile;
  kind?: FileKind;
  options?: ReadOptions;
  pathogen?: string;
  run: Pick<RunContent, 'design' | 'poolRounds' | 'settings'>;
}

type Read<T> = Promise<Result<T, ReadProblem>>;

async function readResults({ file, options, pathogen, run }: FileToRead): Read<FileContents> {
  const { design, poolRounds, settings } = run;
  if (!design) {
    const message = `${file.name}: it holds outcomes, but the run has no pools yet. Generate or import a design first.`;
    return fail('NO_DESIGN', message, { file: file.name });
  }
  const { layOutPlates } = await import('../../../core/design/plates.ts');
  const { readOutcomes } = await import('../../../core/formats/outcomes.ts');
  const plates = layOutPlates(poolRounds, settings.bench);
  const read = readOutcomes(file, { design, assay: settings.assay, plates, pathogen }, options);
  return read.ok ? ok({ ...read.value, kind: 'results' }) : read;
}

async function readFile(input: FileToRead, report: ReportProgress): Read<FileContents> {
  const { file, options } = input;
  report({ fraction: 0, stage: 'Reading the file' });
  const kind = input.kind
    ? ok(input.kind)
    : (await import('../../../core/formats/file-kind.ts')).detectFileKind(file, options);
  if (!kind.ok) return kind;
  if (kind.value === 'results') return readResults(input);
  if (kind.value === 'design') {
    const read = (await import('../../../core/formats/design-file.ts')).readDesign(file, options);
    return read.ok ? ok({ ...read.value, kind: 'design' }) : read;
  }
  const read = (await import('../../../core/formats/specimens.ts')).readSpecimens(file, options);
  return read.ok ? ok({ ...read.value, kind: 'specimens' }) : read;
}

async function decodeRun(
  { inputs, pathogens }: { inputs: DecodeInput[]; pathogens: string[] },
  report: ReportProgress,
): Promise<Result<{ decodings: Decoding[]; computeSeconds: number }>> {
  const { decode } = await import('../../../core/inference/decode.ts');
  const start = performance.now();
  const decodings: Decoding[] = [];
  for (const [index, input] of inputs.entries()) {
    const prefix = inputs.length > 1 ? `${pathogens[index]}: ` : '';
    const reportShare: ReportProgress = ({ fraction, stage }) =>
      report({ fraction: (index + fraction) / inputs.length, stage: prefix + stage });
    reportShare({ fraction: 0, stage: 'Decoding' });
    const decoding = decode(input, reportShare);
    if (!decoding.ok) {
      const problems = decoding.problems.map((problem) => ({ ...problem, message: prefix + problem.message }));
      return { ok: false, problems };
    }
    decodings.push(decoding.value);
  }
  return ok({ decodings, computeSeconds: (performance.now() - start) / 1000 });
}

export const runTasks = {
  readFile,
  decodeRun,

  async previewTable({ file, options }: Pick<FileToRead, 'file' | 'options'>): Read<TablePreview> {
    return (await import('../../../core/formats/preview.ts')).previewTable(file, options);
  },

  async generateDesign(
    request: DesignRequest,
    report: ReportProgress,
  ): Promise<Result<{ graph: PoolGraph; family: string; warnings: Warning[] }>> {
    report({ fraction: 0, stage: 'Designing the pools' });
    return (await import('../../../core/design/generate.ts')).generateDesign(request);
  },

  async renderReport(
    input: { report: RunReport; format: ReportFormat; specimenId?: string },
    report: ReportProgress,
  ): Promise<Result<OutputFile>> {
    report({ fraction: 0, stage: 'Writing the report' });
    return (await import('../../reports/index.ts')).renderReport(input.report, input.format, input.specimenId, report);
  },
};
