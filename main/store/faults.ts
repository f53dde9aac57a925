import { ok, type Failure, type Problem, type Result } from '../../core/result.ts';

/** Stored data that cannot be used. It is thrown, so that the transaction around it rolls back. */
export class StoreFault extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.code);
    this.problem = problem;
  }
}

export function altered(what: string): StoreFault {
  return new StoreFault({
    code: 'RECORD_ALTERED',
    message: `${what} has been damaged, or changed outside Poolwise, and cannot be trusted. Restore a backup.`,
  });
}

export function damaged(path: string, cause: string = 'it cannot be read as a Poolwise database'): Problem {
  return {
    code: 'DATABASE_DAMAGED',
    message: `${path} is damaged: ${cause}. Restore a backup; the damaged file is then set aside, not overwritten.`,
    file: path,
  };
}

export function tooNew(path: string, found: number, supported: number): Problem {
  return {
    code: 'DATABASE_TOO_NEW',
    message: `${path} was written by a newer version of Poolwise (format ${found}; this version reads up to ${supported}). It was left as it is. Update Poolwise.`,
    file: path,
    details: { found, supported },
  };
}

/** SQLite has no code of their own for these. */
const SIGNS_OF_DAMAGE = /malformed|no such (table|column)|unsupported file format/;

const WRITE_FAULTS: { pattern: RegExp; code: string; cause: string; remedy: string }[] = [
  {
    pattern: /^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/,
    code: 'DISK_FULL',
    cause: 'the disk is full',
    remedy: 'Free some space',
  },
  {
    pattern: /^(SQLITE_READONLY|SQLITE_CANTOPEN|SQLITE_PERM|EACCES|EPERM|EROFS)/,
    code: 'DATABASE_READ_ONLY',
    cause: 'the folder or file is read-only, or belongs to another user',
    remedy: 'Check its permissions',
  },
  {
    pattern: /^(SQLITE_BUSY|SQLITE_LOCKED|EBUSY)/,
    code: 'DATABASE_BUSY',
    cause: 'another program is using it',
    remedy: 'Wait a moment',
  },
  {
    pattern: /^(SQLITE_IOERR|EIO)/,
    code: 'DISK_ERROR',
    cause: 'the disk is full or failing',
    remedy: 'Check the disk and its free space',
  },
  {
    pattern: /^(ENOTDIR|EEXIST|ENOENT|EISDIR|ENAMETOOLONG)/,
    code: 'BAD_DATA_FOLDER',
    cause: 'its folder does not exist and cannot be made',
    remedy: 'Check the path',
  },
];

/** What an error of SQLite or of the file system means to the user; null for any other error. */
export function problemOfError(error: unknown, path: string, written: string = path): Problem | null {
  if (error instanceof StoreFault) return error.problem;
  const code = String((error as { code?: unknown } | null)?.code);
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return damaged(path);
  if (code === 'SQLITE_ERROR' && SIGNS_OF_DAMAGE.test(String(error))) return damaged(path);
  const fault = WRITE_FAULTS.find(({ pattern }) => pattern.test(code));
  if (!fault) return null;
  return {
    code: fault.code,
    message: `Poolwise cannot write to ${written}: ${fault.cause}. Nothing that was saved before is lost. ${fault.remedy}, and try again.`,
    file: written,
  };
}

/** The same as a failure; any other error is thrown on. */
export function failureOf(error: unknown, path: string, written?: string): Failure {
  const problem = problemOfError(error, path, written);
  if (!problem) throw error;
  return { ok: false, problems: [problem] };
}

/** Work on the database at `path`. `written` is the file that it writes, if that is another. */
export function attempt<T>(path: string, work: () => T, written?: string): Result<T> {
  try {
    return ok(work());
  } catch (error) {
    return failureOf(error, path, written);
  }
}
