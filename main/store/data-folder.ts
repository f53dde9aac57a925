import type { Database } from 'better-sqlite3';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Problem, Result } from '../../core/result.ts';
import { databasePath } from './backup-files.ts';
import { failureOf, StoreFault, tooNew } from './faults.ts';
import { formatOf, MIGRATIONS } from './migrations.ts';
import { openDatabase } from './open.ts';

/** How long a failed write shows in the status, if no write succeeds sooner. */
const WRITE_FAULT_MS = 60_000;

/** The folder of the database and its backups. It opens the database on demand, so a fault heals once its cause does. */
export class DataFolder {
  readonly directory: string;
  readonly path: string;
  private open: { database: Database; file: string } | null = null;
  private damage: { problem: Problem; file: string } | null = null;
  private writeFault: { problem: Problem; until: number } | null = null;
  private readonly onWritten: () => void;

  constructor(directory: string, onWritten: () => void = () => {}) {
    this.onWritten = onWritten;
    this.directory = resolve(directory);
    this.path = databasePath(this.directory);
  }

  /** Another process's restore may put a new file in a damaged one's place. */
  private identifyFile(): string {
    return String(statSync(this.path, { throwIfNoEntry: false, bigint: true })?.ino);
  }

  private connection(): Database {
    const file = this.identifyFile();
    if (this.damage?.file === file) throw new StoreFault(this.damage.problem);
    if (this.open?.file !== file) this.close();
    this.open ??= { database: openDatabase(this.path), file: this.identifyFile() };
    return this.open.database;
  }

  private transact<T>(begin: string, work: (database: Database) => Result<T>): Result<T> {
    let database: Database | undefined;
    try {
      database = this.connection();
      database.exec(begin);
      const format = formatOf(database);
      if (format > MIGRATIONS.length) throw new StoreFault(tooNew(this.path, format, MIGRATIONS.length));
      const result = work(database);
      if (result.ok) database.exec('COMMIT');
      return result;
    } catch (error) {
      const failure = failureOf(error, this.path);
      if (database) this.notice(failure.problems[0]);
      return failure;
    } finally {
      if (database?.open && database.inTransaction) database.exec('ROLLBACK');
    }
  }

  /** Reads from one consistent state of the database. */
  read<T>(work: (database: Database) => Result<T>): Result<T> {
    return this.transact('BEGIN', work);
  }

  /** All or nothing: a failure rolls back, and a success is on the disk when this returns. */
  write<T>(work: (database: Database) => Result<T>): Result<T> {
    const result = this.transact('BEGIN IMMEDIATE', work);
    if (!result.ok) return result;
    this.writeFault = null;
    this.onWritten();
    return result;
  }

  /** Remembers a fault of the database. A file that is known to be damaged is not written to again. */
  notice(problem: Problem): void {
    if (problem.code.startsWith('DISK_')) this.writeFault = { problem, until: Date.now() + WRITE_FAULT_MS };
    if (problem.code !== 'DATABASE_DAMAGED' || problem.file !== this.path) return;
    this.close();
    this.damage = { problem, file: this.identifyFile() };
  }

  /** Why the database cannot be used now, if it cannot. */
  problem(): Problem | null {
    const opened = this.read(() => ({ ok: true, value: null }));
    if (!opened.ok) return opened.problems[0];
    return this.writeFault && Date.now() < this.writeFault.until ? this.writeFault.problem : null;
  }

  /** The next use opens the file again, and judges it afresh. */
  close(): void {
    this.open?.database.close();
    this.open = null;
    this.damage = null;
  }
}
