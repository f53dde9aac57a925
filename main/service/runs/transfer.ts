/** A stored run to the form in which it travels, and back. Undo steps and superseded decodings stay behind. */
import type { Database } from 'better-sqlite3';
import { fail, ok, type Result } from '../../../core/result.ts';
import { makesStale } from '../../../core/run/decode-inputs.ts';
import type { PathogenResult, RunContent } from '../../../core/run/run.ts';
import { findAuditRows } from '../../store/audit.ts';
import { readContent, writeContent } from '../../store/content.ts';
import type { PartHash } from '../../store/parts.ts';
import { readResults, writeDecisions, writePosteriors, type DecodingRecord } from '../../store/run-record.ts';
import { findRun, newRunSlot, noteOnRun, runKey, type StoredRun } from '../../store/runs.ts';
import type { ExportedDecoding, ExportedRun } from '../schemas/exported-run.ts';
import { checkContent } from './check-content.ts';
import { newRecord, withContent } from './records.ts';
import { freeName, saveRecord } from './save.ts';

const ELSEWHERE = ' [imported]';

export function exportedRunOf({ parts, record }: StoredRun): ExportedRun {
  const hashes = [record.content];
  const numberOf = (hash: PartHash): number => (hashes.includes(hash) ? hashes.indexOf(hash) : hashes.push(hash) - 1);
  const exportDecoding = (decoding: DecodingRecord): ExportedDecoding => ({
    decodedAt: decoding.decodedAt,
    programVersion: decoding.programVersion,
    computeSeconds: decoding.computeSeconds,
    decodedContent: numberOf(decoding.decodedContent),
    decidedContent: numberOf(decoding.decidedContent),
    results: readResults(parts, decoding),
  });
  const last = record.locked ? undefined : record.decodings.at(-1);
  const { id, createdAt } = record.summary;
  return {
    id,
    createdAt,
    lastDecoding: last ? exportDecoding(last) : null,
    signOffs: record.signOffs.map((signed) => ({ ...signed, decoding: exportDecoding(signed.decoding) })),
    contents: hashes.map((hash) => readContent(parts, hash)),
    amendmentReason: record.amendmentReason,
    files: record.files.map(({ bytes, ...file }) => ({
      ...file,
      base64: Buffer.from(parts.get(bytes)).toString('base64'),
    })),
    history: [...findAuditRows(parts.database, { recordKey: runKey(id), oldestFirst: true })].map(
      ({ at, operator, action, before, after, reason }) => ({ at, operator, action, before, after, reason }),
    ),
  };
}

function resultFits({ specimens, poolRounds }: RunContent, result: PathogenResult): boolean {
  const { decoding, decisions, reported, unexplainedPools } = result;
  const { prior, posterior, log10BayesFactor, specimenError, poolPosterior, ownCt } = decoding;
  const lists = [
    prior,
    posterior,
    log10BayesFactor,
    specimenError ?? prior,
    decisions.calls,
    decisions.reported,
    reported,
  ];
  return (
    lists.every(({ length }) => length === specimens.length) &&
    poolPosterior.length === poolRounds.length &&
    prior.every((probability) => probability > 0 && probability < 1) &&
    posterior.every((probability) => probability >= 0 && probability <= 1) &&
    [...decisions.borderline, ...ownCt.map(({ specimen }) => specimen)].every((specimen) => specimen in specimens) &&
    unexplainedPools.every((pool) => pool in poolRounds)
  );
}

function decodingFits(contents: RunContent[], { decodedContent, decidedContent, results }: ExportedDecoding): boolean {
  const [decoded, decided] = [contents.at(decodedContent), contents.at(decidedContent)];
  if (!decoded || !decided?.design || makesStale(decoded, decided)) return false;
  const { pathogens } = decided.settings.assay;
  return (
    results.length === pathogens.length &&
    results.every((result, index) => result.pathogen === pathogens[index].name && resultFits(decided, result))
  );
}

export function checkExportedRun({ contents, lastDecoding, signOffs, amendmentReason }: ExportedRun): Result<null> {
  const failure = contents.map(checkContent).find((check) => !check.ok);
  if (failure) return failure;
  const decodings = [...signOffs.map(({ decoding }) => decoding), ...(lastDecoding ? [lastDecoding] : [])];
  const fits =
    contents.length > 0 &&
    decodings.every((decoding) => decodingFits(contents, decoding)) &&
    signOffs.every(({ signOff }, index) => signOff.version === index + 1) &&
    signOffs.every((signed) => signed.decoding.results.every(({ decoding }) => decoding.converged)) &&
    (amendmentReason === null || signOffs.length > 0);
  return fits ? ok(null) : fail('BAD_RUN_FILE', "The run's decodings or signatures do not fit its content.");
}

/** The run keeps its identity, and takes another name only if its own is in use here. */
export function saveExportedRun(database: Database, run: ExportedRun, fileName: string): Result<StoredRun> {
  const existing = findRun(database, run.id);
  if (existing) return fail('RUN_EXISTS', `This run is already here, as "${existing.record.summary.name}".`);
  const slot = newRunSlot(database);
  const { parts } = slot;
  const importDecoding = ({ results, decodedContent, decidedContent, ...made }: ExportedDecoding): DecodingRecord => ({
    ...made,
    decodedContent: writeContent(parts, run.contents[decodedContent]),
    posteriors: writePosteriors(
      parts,
      results.map(({ decoding }) => decoding),
    ),
    decidedContent: writeContent(parts, run.contents[decidedContent]),
    decisions: writeDecisions(parts, results),
  });
  const { id, createdAt, amendmentReason } = run;
  // A locked run shows what was signed, whatever else the file says.
  const signed = amendmentReason === null ? run.signOffs.at(-1)?.decoding : undefined;
  const last = signed ?? run.lastDecoding;
  const name = freeName(database, run.contents[0].name);
  const blank = newRecord(parts, { ...run.contents[signed?.decidedContent ?? 0], name });
  const record = withContent(
    parts,
    {
      ...blank,
      decodings: last ? [importDecoding(last)] : [],
      signOffs: run.signOffs.map((signOff) => ({ ...signOff, decoding: importDecoding(signOff.decoding) })),
      locked: signed !== undefined,
      amendmentReason,
      files: run.files.map(({ base64, ...file }) => ({ ...file, bytes: parts.put(Buffer.from(base64, 'base64')) })),
    },
    blank.content,
  );
  record.summary = { ...record.summary, id, createdAt, ...(signed && { stage: 'signed' }) };
  for (const entry of run.history) {
    noteOnRun(database, record, { ...entry, action: entry.action.replace(ELSEWHERE, '') + ELSEWHERE });
  }
  return saveRecord(slot, record, { action: 'Import the run', after: fileName });
}
