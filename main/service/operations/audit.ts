import { z } from 'zod';
import { writeCsv } from '../../../core/formats/write-csv.ts';
import { ok } from '../../../core/result.ts';
import { findAuditRows, type AuditQuery, type AuditRow } from '../../store/audit.ts';
import { timestamp } from '../../store/clock.ts';
import { runKey } from '../../store/runs.ts';
import type { AuditEntry, RecordsApi } from '../api/records.ts';
import type { Operations } from '../operation.ts';
import { indexSchema, runIdSchema, textSchema } from '../schemas/basics.ts';
import { onDatabase } from './backups.ts';

const EXPORTED_COLUMNS = [
  'sequence',
  'at',
  'operator',
  'action',
  'subject',
  'before',
  'after',
  'reason',
  'hash',
] as const;

/** Without it, Excel misreads names that are not ASCII. */
const BYTE_ORDER_MARK = '\uFEFF';

const filterShape = { text: textSchema.trim().optional(), runId: runIdSchema.optional() };

function queryOf({ text, runId }: { text?: string; runId?: string }): AuditQuery {
  return { text, recordKey: runId === undefined ? undefined : runKey(runId) };
}

function entryOf({ sequence, at, operator, action, subject, before, after, reason }: AuditRow): AuditEntry {
  return { sequence, at, operator, action, subject, before, after, reason };
}

export const auditOperations: Operations<Pick<RecordsApi, 'searchAudit' | 'exportAudit' | 'verify'>> = {
  searchAudit: {
    input: z.object({ ...filterShape, before: indexSchema.optional(), limit: z.int().min(1) }),
    handle: ({ before, limit, ...filter }, { folder }) =>
      folder.read((database) => {
        const rows = findAuditRows(database, { ...queryOf(filter), before, limit: limit + 1 });
        return ok({ entries: rows.slice(0, limit).map(entryOf), more: rows.length > limit });
      }),
  },
  exportAudit: {
    input: z.object(filterShape),
    handle: (filter, { folder }) =>
      folder.read((database) => {
        const rows = findAuditRows(database, queryOf(filter)).reverse();
        const csv = writeCsv([EXPORTED_COLUMNS, ...rows.map((row) => EXPORTED_COLUMNS.map((column) => row[column]))]);
        const bytes = new TextEncoder().encode(BYTE_ORDER_MARK + csv);
        return ok({
          name: `poolwise-audit-${timestamp().slice(0, 10)}.csv`,
          mediaType: 'text/csv',
          bytes,
          warnings: [],
        });
      }),
  },
  verify: {
    input: z.object({ quick: z.boolean().optional() }),
    async handle({ quick = false }, { folder, runJob }) {
      const verified = await onDatabase(folder, () => runJob('verify', { path: folder.path, quick }));
      if (verified.ok) {
        for (const finding of verified.value.findings) folder.notice(finding);
        return verified;
      }
      if (verified.problems[0].code !== 'DATABASE_DAMAGED') return verified;
      const nothingRead = { auditEntries: 0, runs: 0, recomputedDecodings: 0, lastAuditHash: '', notes: [] };
      return ok({ findings: verified.problems, ...nothingRead });
    },
  },
};
