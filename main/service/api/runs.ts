import type { DesignParameters } from '../../../core/design/request.ts';
import type { FileKind, InputFile, OutputFile, ReadOptions, TablePreview } from '../../../core/formats/files.ts';
import type { Decoding } from '../../../core/inference/model.ts';
import type { Warning } from '../../../core/result.ts';
import type { ReportFormat, SignOff } from '../../../core/run/report.ts';
import type { PathogenResult, RunContent, RunEdit } from '../../../core/run/run.ts';

/** What a run waits for. */
export type RunStage = 'specimens' | 'pools' | 'outcomes' | 'decode' | 'retests' | 'sign' | 'signed';

export interface RunSummary {
  id: string;
  name: string;
  simulated: boolean;
  assay: string;
  stage: RunStage;
  createdAt: string;
  updatedAt: string;
  specimenCount: number;
  /** Valid and invalid readings of one pathogen: the tests spent so far. */
  testCount: number;
  /** Specimens reported positive for any pathogen, and ones that still need a test. Null without a fresh decoding. */
  positiveCount: number | null;
  pendingCount: number | null;
}

export interface StoredDecoding {
  /** One for each of the assay's pathogens, in their order. */
  decodings: Decoding[];
  decodedAt: string;
  programVersion: string;
  computeSeconds: number;
}

export interface Run {
  id: string;
  /** Grows with every change. An edit that quotes an older one gets `STALE_REVISION`. */
  revision: number;
  createdAt: string;
  stage: RunStage;
  content: RunContent;
  /** Null before the first decoding, and while it is stale: stale numbers never leave the service. */
  decoded: StoredDecoding | null;
  /** While the run is locked: the results as they were signed, whatever this version would make of `decoded`. */
  signedResults?: PathogenResult[];
  /** The outcomes, design or model have changed since the last decoding. */
  stale: boolean;
  /** Oldest first. */
  signOffs: SignOff[];
  /** Signed, and not reopened. Edits get `RUN_LOCKED`. */
  locked: boolean;
  /** Set from reopening a signed run until it is signed again. */
  amendmentReason: string | null;
  /** The original files that were imported. */
  files: { id: number; name: string; kind: FileKind; importedAt: string }[];
  /** What undo and redo would do, in words; null where there is nothing to do. */
  undo: string | null;
  redo: string | null;
}

export interface RunVersion {
  runId: string;
  revision: number;
}

export interface RunsApi {
  /** Newest first. `before` is the last id of the page before; `waiting` leaves out signed runs. */
  listRuns(input: { limit: number; before?: string; waiting?: boolean }): { runs: RunSummary[]; more: boolean };
  /** Runs that hold exactly this specimen, newest first. */
  findSpecimen(input: { specimenId: string }): RunSummary[];
  /** Names are unique. Without an assay or protocol it takes the last assay used. */
  createRun(input: { name: string; assayId?: number; protocolId?: number }): Run;
  /** Opens the simulated example, decoded; makes it first if need be. */
  openExample(input: Record<string, never>): Run;
  /** Stores a whole run, with the files that it was read from, and decodes it. A failure stores nothing. */
  createDecodedRun(input: { content: RunContent; files: (InputFile & { kind: FileKind })[] }): Run;
  getRun(input: { runId: string }): Run;
  /** Names match in any letter case. */
  getRunByName(input: { name: string }): Run;
  /** Refused for a run that was ever signed. */
  deleteRun(input: RunVersion): null;
  editRun(input: RunVersion & { edit: RunEdit }): Run;
  undoEdit(input: RunVersion): Run;
  redoEdit(input: RunVersion): Run;
  /** `mixColumn` names a specimen column whose values may not share a pool. */
  generateDesign(
    input: RunVersion & { parameters: DesignParameters; mixColumn?: string },
  ): Run & { warnings?: Warning[] };
  /**
   * Without `kind`, the file's content decides. Pasted text is a file too. `mode` defaults to `replace`; `add` makes
   * more specimens, a further round of a design, or replicates. A rack scan places the tubes of a list that is there.
   */
  importFile(
    input: RunVersion & {
      file: InputFile;
      kind?: FileKind;
      options?: ReadOptions;
      /** The pathogen of a results file that names none. */
      pathogen?: string;
      mode?: 'replace' | 'add';
    },
  ): { run: Run; kind: FileKind; count: number; warnings: Warning[] };
  previewTable(input: { file: InputFile; options?: ReadOptions }): TablePreview;
  getOriginalFile(input: { runId: string; fileId: number }): OutputFile;
  decodeRun(input: RunVersion): Run;
  /** Signs as the current operator, and locks the run. */
  signRun(input: RunVersion): Run;
  /** Reopens a signed run. Signing it again gives a corrected report. */
  amendRun(input: RunVersion & { reason: string }): Run;
  /** Without `version`: the latest signed report of a locked run, else a preliminary one. */
  exportReport(input: { runId: string; format: ReportFormat; specimenId?: string; version?: number }): OutputFile;
}
