import type { Database } from 'better-sqlite3';
import { sha256 } from './audit.ts';
import { altered } from './faults.ts';

/** A part's SHA-256, by which a run's record refers to it. */
export type PartHash = string;

/** JSON text, or the bytes of an imported file. */
export type PartBody = string | Uint8Array;

/**
 * The bulk of one run. A part is named by its hash and never changes, so the versions of a run share what they have in
 * common, and the record's seal covers all that the record refers to.
 */
export class RunParts {
  readonly database: Database;
  private readonly run: number;

  constructor(database: Database, run: number) {
    this.database = database;
    this.run = run;
  }

  put(body: PartBody): PartHash {
    const hash = sha256(body);
    this.database.prepare('INSERT INTO run_parts VALUES (?, ?, ?) ON CONFLICT DO NOTHING').run(this.run, hash, body);
    return hash;
  }

  get(hash: PartHash): PartBody {
    const sql = 'SELECT body FROM run_parts WHERE run = ? AND hash = ?';
    const body = this.database.prepare<[number, string], unknown>(sql).pluck().get(this.run, hash);
    const isBody = typeof body === 'string' || body instanceof Uint8Array;
    if (!isBody || sha256(body) !== hash) throw altered('A part of this run');
    return body;
  }

  putJson(value: unknown): PartHash {
    return this.put(JSON.stringify(value));
  }

  getJson<T>(hash: PartHash): T {
    return JSON.parse(String(this.get(hash))) as T;
  }

  hashes(): PartHash[] {
    return this.database.prepare<[number], string>('SELECT hash FROM run_parts WHERE run = ?').pluck().all(this.run);
  }

  keepOnly(wanted: ReadonlySet<PartHash>): void {
    const remove = this.database.prepare('DELETE FROM run_parts WHERE run = ? AND hash = ?');
    for (const hash of this.hashes()) if (!wanted.has(hash)) remove.run(this.run, hash);
  }
}
