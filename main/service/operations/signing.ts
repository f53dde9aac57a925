import type { Database } from 'better-sqlite3';
import { z } from 'zod';
import { fail, ok, type Result } from '../../../core/result.ts';
import { REPORT_FORMATS, type RunReport } from '../../../core/run/report.ts';
import { signingProblems } from '../../../core/run/results.ts';
import { timestamp } from '../../store/clock.ts';
import { readContent } from '../../store/content.ts';
import { readSettings } from '../../store/library.ts';
import { freshDecodingOf, readResults, type SignOffRecord } from '../../store/run-record.ts';
import type { StoredRun } from '../../store/runs.ts';
import type { RunsApi } from '../api/runs.ts';
import type { Operations } from '../operation.ts';
import { notDecoded, requireRevision, requireRun, viewResult } from '../runs/load.ts';
import { withContent } from '../runs/records.ts';
import { describeCounts, noteExport, saveRecord } from '../runs/save.ts';
import { runIdSchema, runVersionShape, textSchema } from '../schemas/basics.ts';
import { changeRun } from './edits.ts';

/** Freezes all that the report is made of: the content, its decoding and decisions, and the laboratory's details. */
function sign(run: StoredRun): Result<StoredRun> {
  const { parts } = run;
  const record = withContent(parts, run.record, run.record.content);
  const decoding = freshDecodingOf(record);
  if (!decoding) return notDecoded(record);
  const { laboratory, currentOperator: operator } = readSettings(parts.database).value;
  const problems = signingProblems(readContent(parts, record.content), readResults(parts, decoding));
  if (operator === null) {
    problems.push({ code: 'NO_OPERATOR', message: 'A run is signed by a named operator. Choose one in Settings.' });
  }
  if (operator === null || problems.length > 0) return { ok: false, problems };
  const { amendmentReason, signOffs, summary } = record;
  const signOff = { version: signOffs.length + 1, operator, signedAt: timestamp(), amendmentReason };
  return saveRecord(
    run,
    {
      ...record,
      summary: { ...summary, stage: 'signed' },
      signOffs: [...signOffs, { signOff, laboratory, decoding }],
      locked: true,
      amendmentReason: null,
      undo: [],
      redo: [],
    },
    { action: 'Sign the run', after: `version ${signOff.version}: ${describeCounts(record)}`, reason: amendmentReason },
  );
}

function amend(run: StoredRun, reason: string): Result<StoredRun> {
  const { parts, record } = run;
  if (!record.locked) return fail('NOT_SIGNED', 'The run is not locked, so it can be changed without an amendment.');
  if (reason === '') return fail('REASON_NEEDED', 'An amendment needs a reason. The corrected report shows it.');
  const reopened = { ...withContent(parts, record, record.content), locked: false, amendmentReason: reason };
  return saveRecord(run, reopened, { action: 'Amend the run', before: `signed as version ${record.signOffs.length}` });
}

type ReportSource = Omit<SignOffRecord, 'signOff'> & Pick<RunReport, 'signOff'>;

function reportSourceOf({ parts, record }: StoredRun, version: number | undefined): Result<ReportSource> {
  if (version !== undefined || record.locked) {
    const signed = record.signOffs[(version ?? record.signOffs.length) - 1];
    return signed ? ok(signed) : fail('UNKNOWN_VERSION', `The run has no signed version ${version}.`);
  }
  const decoding = freshDecodingOf(record);
  if (!decoding) return notDecoded(record);
  return ok({ decoding, signOff: null, laboratory: readSettings(parts.database).value.laboratory });
}

function loadReport(database: Database, runId: string, version: number | undefined): Result<RunReport> {
  const run = requireRun(database, runId);
  if (!run.ok) return run;
  const source = reportSourceOf(run.value, version);
  if (!source.ok) return source;
  const { parts, record } = run.value;
  const { decoding, signOff, laboratory } = source.value;
  return ok({
    runId,
    content: readContent(parts, decoding.decidedContent),
    results: readResults(parts, decoding),
    laboratory,
    signOff,
    createdAt: record.summary.createdAt,
    decodedAt: decoding.decodedAt,
    issuedAt: signOff?.signedAt ?? timestamp(),
    programVersion: decoding.programVersion,
  });
}

export const signingOperations: Operations<Pick<RunsApi, 'signRun' | 'amendRun' | 'exportReport'>> = {
  signRun: {
    input: z.object(runVersionShape),
    handle: (version, { folder }) => changeRun(folder, version, sign),
  },
  amendRun: {
    input: z.object({ ...runVersionShape, reason: textSchema.trim() }),
    handle: (input, { folder }) =>
      folder.write((database) => {
        const run = requireRevision(database, input);
        return run.ok ? viewResult(amend(run.value, input.reason)) : run;
      }),
  },
  exportReport: {
    input: z.object({
      runId: runIdSchema,
      format: z.enum(REPORT_FORMATS),
      specimenId: textSchema.trim().optional(),
      version: z.int().min(1).optional(),
    }),
    async handle({ runId, format, specimenId, version }, { folder, runJob }) {
      const report = folder.read((database) => loadReport(database, runId, version));
      if (!report.ok) return report;
      const file = await runJob('renderReport', { report: report.value, format, specimenId });
      const { signOff } = report.value;
      const what = `${format.toUpperCase()}, ${signOff ? `version ${signOff.version}` : 'preliminary'}, ${specimenId ?? 'all specimens'}`;
      if (file.ok) await noteExport(folder, runId, { action: 'Export a report', after: what });
      return file;
    },
  },
};
