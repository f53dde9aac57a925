import type { FileKind } from '../../core/formats/files.ts';
import type { Decoding } from '../../core/inference/model.ts';
import type { Laboratory, SignOff } from '../../core/run/report.ts';
import type { PathogenResult } from '../../core/run/run.ts';
import { partsOfContent } from './content.ts';
import { packJson, unpackJson } from './number-arrays.ts';
import type { PartHash, RunParts } from './parts.ts';

export const RUN_STAGES = ['specimens', 'pools', 'outcomes', 'decode', 'retests', 'sign', 'signed'] as const;

/** What a list of runs shows, kept ready so that listing reads no parts. */
export interface SummaryRecord {
  id: string;
  name: string;
  simulated: boolean;
  assay: string;
  stage: (typeof RUN_STAGES)[number];
  createdAt: string;
  updatedAt: string;
  specimenCount: number;
  testCount: number;
  positiveCount: number | null;
  pendingCount: number | null;
}

/** A decoding with all that made it, and the decisions that were last made of it. */
export interface DecodingRecord {
  decodedAt: string;
  programVersion: string;
  computeSeconds: number;
  /** The run as it was decoded: outcomes, design, model, method and seed. */
  decodedContent: PartHash;
  posteriors: PartHash;
  /** The run as it was decided: risk weights, confirmation and overrides. */
  decidedContent: PartHash;
  decisions: PartHash;
}

/** All that a signed report is made of. */
export interface SignOffRecord {
  signOff: SignOff;
  laboratory: Laboratory;
  decoding: DecodingRecord;
}

export interface FileRecord {
  name: string;
  kind: FileKind;
  importedAt: string;
  bytes: PartHash;
}

/** An edit, and the content that undoing or redoing it leads to. */
export interface HistoryStep {
  action: string;
  before: string | null;
  after: string | null;
  content: PartHash;
}

/** A run as format 1 stores it. Lists are oldest first. */
export interface RunRecord {
  summary: SummaryRecord;
  content: PartHash;
  decodings: DecodingRecord[];
  /** The last decoding no longer describes the content. */
  stale: boolean;
  signOffs: SignOffRecord[];
  locked: boolean;
  amendmentReason: string | null;
  files: FileRecord[];
  undo: HistoryStep[];
  redo: HistoryStep[];
}

export function freshDecodingOf(record: Pick<RunRecord, 'decodings' | 'stale'>): DecodingRecord | undefined {
  return record.stale ? undefined : record.decodings.at(-1);
}

/** The decodings that a user can still see: the last one, and the signed ones. */
export function decodingsInUse(record: RunRecord): DecodingRecord[] {
  return [...record.signOffs.map(({ decoding }) => decoding), ...record.decodings.slice(-1)];
}

export function writePosteriors(parts: RunParts, decodings: Decoding[]): PartHash {
  return parts.put(packJson(decodings));
}

export function readPosteriors(parts: RunParts, { posteriors }: Pick<DecodingRecord, 'posteriors'>): Decoding[] {
  return unpackJson(String(parts.get(posteriors)));
}

export function writeDecisions(parts: RunParts, results: PathogenResult[]): PartHash {
  return parts.putJson(results.map(({ decoding: _decoding, ...decided }) => decided));
}

/** The results as they were stored, whatever this version of the program would make of the same run. */
export function readResults(parts: RunParts, record: DecodingRecord): PathogenResult[] {
  const decodings = readPosteriors(parts, record);
  const decided = parts.getJson<Omit<PathogenResult, 'decoding'>[]>(record.decisions);
  return decided.map((result, pathogen) => ({ ...result, decoding: decodings[pathogen] }));
}

function allDecodings(record: RunRecord): DecodingRecord[] {
  return [...record.decodings, ...record.signOffs.map(({ decoding }) => decoding)];
}

export function contentsOfRecord(record: RunRecord): Set<PartHash> {
  return new Set([
    record.content,
    ...allDecodings(record).flatMap(({ decodedContent, decidedContent }) => [decodedContent, decidedContent]),
    ...[...record.undo, ...record.redo].map(({ content }) => content),
  ]);
}

export function partsOfRecord(parts: RunParts, record: RunRecord): Set<PartHash> {
  return new Set([
    ...[...contentsOfRecord(record)].flatMap((content) => partsOfContent(parts, content)),
    ...allDecodings(record).flatMap(({ posteriors, decisions }) => [posteriors, decisions]),
    ...record.files.map(({ bytes }) => bytes),
  ]);
}
