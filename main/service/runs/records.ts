/** How one record of a run follows from the one before. These write the new parts, but not the record itself. */
import { randomUUID } from 'node:crypto';
import { win32 } from 'node:path';
import type { FileKind, InputFile } from '../../../core/formats/files.ts';
import { makesStale } from '../../../core/run/decode-inputs.ts';
import { resultsOf } from '../../../core/run/results.ts';
import type { RunContent } from '../../../core/run/run.ts';
import { timestamp } from '../../store/clock.ts';
import { readContent, writeContent } from '../../store/content.ts';
import type { PartHash, RunParts } from '../../store/parts.ts';
import { readPosteriors, writeDecisions, writePosteriors, type RunRecord } from '../../store/run-record.ts';
import type { StoredDecoding } from '../api/runs.ts';
import { summarise } from './summary.ts';

const MOST_DECODINGS_KEPT = 50;
const MOST_POSTERIORS_KEPT = 500_000;

/** Besides the signed ones, which are kept for good. A run that is decoded after every click must not fill the disk. */
export function decodingsKept({ specimens, settings }: RunContent): number {
  const fitting = Math.floor(MOST_POSTERIORS_KEPT / (specimens.length * settings.assay.pathogens.length));
  return Math.min(Math.max(fitting, 2), MOST_DECODINGS_KEPT);
}

export type OriginalFile = InputFile & { kind: FileKind };

export function newRecord(parts: RunParts, content: RunContent): RunRecord {
  const now = timestamp();
  return {
    summary: { id: randomUUID(), createdAt: now, updatedAt: now, ...summarise(content, null) },
    content: writeContent(parts, content),
    decodings: [],
    stale: false,
    signOffs: [],
    locked: false,
    amendmentReason: null,
    files: [],
    undo: [],
    redo: [],
  };
}

/** Moves the run to a version of its content. The last decoding is decided afresh if it still holds, else is stale. */
export function withContent(parts: RunParts, record: RunRecord, hash: PartHash): RunRecord {
  const content = readContent(parts, hash);
  const last = record.decodings.at(-1);
  const holds = last && (last.decodedContent === hash || !makesStale(readContent(parts, last.decodedContent), content));
  const results = holds ? resultsOf(content, readPosteriors(parts, last)) : null;
  return {
    ...record,
    summary: { ...record.summary, updatedAt: timestamp(), ...summarise(content, results) },
    content: hash,
    stale: last !== undefined && !holds,
    decodings:
      last && results
        ? record.decodings.with(-1, { ...last, decidedContent: hash, decisions: writeDecisions(parts, results) })
        : record.decodings,
  };
}

/** Adds a decoding of the run's present content. */
export function withDecoding(parts: RunParts, record: RunRecord, decoded: StoredDecoding): RunRecord {
  const { decodings, ...made } = decoded;
  const content = readContent(parts, record.content);
  const results = resultsOf(content, decodings);
  const added = {
    ...made,
    decodedContent: record.content,
    posteriors: writePosteriors(parts, decodings),
    decidedContent: record.content,
    decisions: writeDecisions(parts, results),
  };
  return {
    ...record,
    summary: { ...record.summary, updatedAt: timestamp(), ...summarise(content, results) },
    stale: false,
    decodings: [...record.decodings, added].slice(-decodingsKept(content)),
  };
}

export function withFiles(parts: RunParts, record: RunRecord, files: readonly OriginalFile[]): RunRecord {
  const importedAt = timestamp();
  // Windows' rules know both kinds of slash.
  const added = files.map(({ name, kind, bytes }) => ({
    name: win32.basename(name),
    kind,
    importedAt,
    bytes: parts.put(bytes),
  }));
  return { ...record, files: [...record.files, ...added] };
}
