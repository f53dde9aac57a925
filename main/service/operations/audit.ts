import { z } from 'zod';
import { ok } from '../../../core/result.ts';
import { findAuditRows, type AuditQuery, type AuditRow } from '../../store/audit.ts';
import { runKey } from '../../store/runs.ts';
import type { AuditEntry, RecordsApi } from '../api/records.ts';
import type { Operations } from '../operation.ts';
import { indexSchema, runIdSchema, textSchema } from '../schemas/basics.ts';
import { onDatabase } from './backups.ts';

const hashSchema = textSchema
  .trim()
  .toLowerCase()
  .regex(/^[0-9a-f]{64}$/, 'The known hash must be 64 hexadecimal digits.');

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
    async handle({ before, limit, ...filter }, { folder, runJob }) {
      const query = { ...queryOf(filter), before, limit: limit + 1 };
      // A search for text may read the whole trail.
      const rows = query.text
        ? await onDatabase(folder, () => runJob('searchAudit', { path: folder.path, ...query }))
        : folder.read((database) => ok([...findAuditRows(database, query)]));
      return rows.ok ? ok({ entries: rows.value.slice(0, limit).map(entryOf), more: rows.value.length > limit }) : rows;
    },
  },
  exportAudit: {
    input: z.object(filterShape),
    handle: (filter, { folder, runJob }) =>
      onDatabase(folder, () => runJob('exportAudit', { path: folder.path, ...queryOf(filter) })),
  },
  verify: {
    input: z.object({ quick: z.boolean().optional(), knownHash: hashSchema.optional() }),
    async handle(options, { folder, runJob }) {
      const verified = await onDatabase(folder, () => runJob('verify', { path: folder.path, ...options }));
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
