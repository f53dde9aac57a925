import type { Database } from 'better-sqlite3';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Problem, Result } from '../../core/result.ts';
import { databasePath } from './backup-files.ts';
import { beginWriting, BUSY_TIMEOUT_MS } from './connection.ts';
import { failureOf, StoreFault, tooNew } from './faults.ts';
import { actAsSystemUser } from './library.ts';
import { formatOf, MIGRATIONS } from './migrations.ts';
import { openDatabase } from './open.ts';

/** How long a failed write shows in the status, if no write succeeds sooner. */
const WRITE_FAULT_MS = 60_000;
const LOCK_POLL_MS = 10;

interface FolderOptions {
  onWritten?: () => void;
  /** A script is at work, so its changes are not put down to the operator who is chosen in the app. */
  scripted?: boolean;
}

/** The folder of the database and its backups. It opens the database on demand, so a fault heals once its cause does. */
export class DataFolder {
  readonly directory: string;
  readonly path: string;
  private open: { database: Database; file: string } | null = null;
  private damage: { problem: Problem; file: string } | null = null;
  private writeFault: { problem: Problem; until: number } | null = null;
  private readonly options: FolderOptions;

  constructor(directory: string, options: FolderOptions = {}) {
    this.options = options;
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
    if (this.options.scripted) actAsSystemUser(this.open.database);
    return this.open.database;
  }

  private transact<T>(begin: (database: Database) => void, work: (database: Database) => Result<T>): Result<T> {
    let database: Database | undefined;
    try {
      database = this.connection();
      begin(database);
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
    return this.transact((database) => database.exec('BEGIN'), work);
  }

  /** All or nothing: a failure rolls back, and a success is on the disk when this resolves. Waits its turn. */
  async write<T>(work: (database: Database) => Result<T>): Promise<Result<T>> {
    const deadline = performance.now() + BUSY_TIMEOUT_MS;
    let result = this.transact(beginWriting, work);
    while (!result.ok && result.problems[0].code === 'DATABASE_BUSY' && performance.now() < deadline) {
      await setTimeout(LOCK_POLL_MS);
      result = this.transact(beginWriting, work);
    }
    if (!result.ok) return result;
    this.writeFault = null;
    this.options.onWritten?.();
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
