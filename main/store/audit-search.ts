/** Reading much of the audit trail, on a connection of its own. */
import type { OutputFile } from '../../core/formats/files.ts';
import { writeCsv } from '../../core/formats/write-csv.ts';
import { findAuditRows, type AuditQuery, type AuditRow } from './audit.ts';
import { timestamp } from './clock.ts';
import { withConnection } from './connection.ts';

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

export function searchAudit(path: string, query: AuditQuery): AuditRow[] {
  return withConnection(path, 'read', (database) => [...findAuditRows(database, query)]);
}

export function exportAudit(path: string, query: AuditQuery): OutputFile {
  const lines = withConnection(path, 'read', (database) =>
    Array.from(findAuditRows(database, { ...query, oldestFirst: true }), (row) =>
      Buffer.from(writeCsv([EXPORTED_COLUMNS.map((column) => row[column])])),
    ),
  );
  // The copy has a buffer of its own: a small Buffer shares one with other data, which must not reach a window.
  const bytes = new Uint8Array(Buffer.concat([Buffer.from(BYTE_ORDER_MARK + writeCsv([EXPORTED_COLUMNS])), ...lines]));
  return { name: `poolwise-audit-${timestamp().slice(0, 10)}.csv`, mediaType: 'text/csv', bytes, warnings: [] };
}
