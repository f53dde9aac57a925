import type { Database } from 'better-sqlite3';

/** "Pool" in ASCII. It tells our files from other programs' SQLite databases. */
export const APPLICATION_ID = 0x506f6f6c;

const FORMAT_1 = `
CREATE TABLE runs (
  number INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE GENERATED ALWAYS AS (record ->> '$.summary.id') STORED,
  name TEXT NOT NULL UNIQUE COLLATE NOCASE GENERATED ALWAYS AS (record ->> '$.summary.name') STORED,
  waiting INTEGER NOT NULL GENERATED ALWAYS AS (
    record ->> '$.summary.stage' <> 'signed' OR coalesce(record ->> '$.summary.pendingCount', 0) > 0
  ) STORED,
  record TEXT NOT NULL
) STRICT;
CREATE INDEX waiting_runs ON runs (number) WHERE waiting;

CREATE TABLE run_parts (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  hash TEXT NOT NULL,
  body ANY NOT NULL,
  UNIQUE (run, hash)
) STRICT;

CREATE TABLE run_specimens (
  specimen_id TEXT NOT NULL,
  run INTEGER NOT NULL,
  PRIMARY KEY (specimen_id, run)
) STRICT, WITHOUT ROWID;

CREATE TABLE library (
  id INTEGER PRIMARY KEY,
  kind TEXT NOT NULL,
  name TEXT COLLATE NOCASE GENERATED ALWAYS AS (value ->> '$.name') STORED,
  value TEXT NOT NULL,
  UNIQUE (kind, name)
) STRICT;

CREATE TABLE audit (
  sequence INTEGER PRIMARY KEY,
  at TEXT NOT NULL,
  operator TEXT NOT NULL,
  action TEXT NOT NULL,
  subject TEXT NOT NULL,
  old_value TEXT,
  new_value TEXT,
  reason TEXT,
  record_key TEXT NOT NULL,
  old_seal TEXT,
  new_seal TEXT,
  hash TEXT NOT NULL
) STRICT;
CREATE INDEX audit_by_record ON audit (record_key, sequence);
CREATE TRIGGER audit_is_never_edited BEFORE UPDATE ON audit
  BEGIN SELECT RAISE(ABORT, 'the audit trail is append-only'); END;
CREATE TRIGGER audit_is_never_deleted BEFORE DELETE ON audit
  BEGIN SELECT RAISE(ABORT, 'the audit trail is append-only'); END;

CREATE TABLE audit_head (
  sequence INTEGER NOT NULL,
  hash TEXT NOT NULL
) STRICT;
INSERT INTO audit_head VALUES (0, '');
`;

/** Step n makes format n of format n - 1. The list only grows at its end: a released step is never edited. */
export const MIGRATIONS: readonly string[] = [FORMAT_1];

export function formatOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** Applies the missing steps. The caller holds a transaction, so that it is all of them or none. */
export function migrate(database: Database, steps: readonly string[]): void {
  for (const sql of steps.slice(formatOf(database))) database.exec(sql);
  database.pragma(`application_id = ${APPLICATION_ID}`);
  database.pragma(`user_version = ${steps.length}`);
}
