import type { Database } from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { createHash } from 'node:crypto';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { inProcessJobs } from '../../../main/jobs/in-process.ts';
import type { JobRunner } from '../../../main/jobs/runner.ts';
import { DataFolder } from '../../../main/store/data-folder.ts';
import { findRun, writeRun } from '../../../main/store/runs.ts';
import { tamper, testService } from '../../support/service.ts';
import { setOutcome } from '../../support/workbench.ts';

const LAST = '(SELECT max(sequence) FROM audit)';
const SIGNED_DECISIONS = "(SELECT record ->> '$.signOffs[0].decoding.decisions' FROM runs)";
const REWIND_HEAD = `UPDATE audit_head SET (sequence, hash) = (SELECT sequence, hash FROM audit WHERE sequence = ${LAST})`;

/** Gives the changed result its right hash, and points the run's record at it. */
function forgeSignedResult(database: Database) {
  const old = database.prepare(`SELECT hash, body FROM run_parts WHERE hash = ${SIGNED_DECISIONS}`).get() as Record<
    string,
    string
  >;
  const body = old.body.replaceAll('"positive"', '"negative"');
  const hash = createHash('sha256').update(body).digest('hex');
  database.prepare('UPDATE run_parts SET hash = ?, body = ? WHERE hash = ?').run(hash, body, old.hash);
  database.prepare('UPDATE runs SET record = replace(record, ?, ?)').run(old.hash, hash);
}

describe('the audit trail', () => {
  it('says who changed what from what, and can be searched and paged', async () => {
    const { must, edit, decodedRun, logIn } = testService();
    const run = await decodedRun('100% Ärzte');
    await decodedRun('Other');
    await logIn('Operator B');
    await edit(run, setOutcome(4, 'positive'));
    const first = await must('searchAudit', { runId: run.id, limit: 2 });
    expect(first).toMatchObject({
      entries: [{ operator: 'Operator B', before: 'P05: negative', after: 'P05: positive' }, { action: 'Decode' }],
      more: true,
    });
    const rest = await must('searchAudit', { runId: run.id, limit: 2, before: first.entries[1].sequence });
    expect(rest).toMatchObject({ entries: [{ action: 'Create the run' }], more: false });
    expect((await must('searchAudit', { text: '% äRZTE', limit: 9 })).entries).toHaveLength(3);
    expect((await must('searchAudit', { text: '_', limit: 9 })).entries).toEqual([]);
  });

  it('exports oldest first, with no live formula, and ends in the hash that verify gives', async () => {
    const { must, decodedRun } = testService();
    const run = await decodedRun('=1+1');
    const { bytes } = await must('exportAudit', { runId: run.id });
    expect(parse(bytes, { bom: true, columns: true })).toMatchObject([
      { action: 'Create the run', subject: "'=1+1" },
      { action: 'Decode', hash: (await must('verify', {})).lastAuditHash },
    ]);
  });

  it('is append-only even to plain SQL', async () => {
    const { decodedRun, path } = testService();
    await decodedRun();
    const database = new Sqlite(path);
    expect(() => database.exec("UPDATE audit SET operator = 'X'")).toThrow('append-only');
    expect(() => database.exec('DELETE FROM audit')).toThrow('append-only');
    database.close();
  });
});

describe('verify', () => {
  it('passes a database that was only opened behind its back', async () => {
    const { must, signedRun, path } = testService();
    await signedRun();
    tamper(path, 'SELECT 1');
    expect(await must('verify', {})).toMatchObject({ findings: [], runs: 1, auditEntries: 10, recomputedDecodings: 1 });
  });

  it.each([
    ...[
      'at',
      'operator',
      'action',
      'subject',
      'old_value',
      'new_value',
      'reason',
      'record_key',
      'old_seal',
      'new_seal',
      'hash',
    ].map((column) => [`an edited ${column}`, `UPDATE audit SET ${column} = 'X' WHERE sequence = 7`, 'AUDIT_BROKEN']),
    ['an edited last entry', `UPDATE audit SET operator = 'X' WHERE sequence = ${LAST}`, 'AUDIT_BROKEN'],
    ['a deleted first entry', 'DELETE FROM audit WHERE sequence = 1', 'AUDIT_BROKEN'],
    ['a deleted middle entry', 'DELETE FROM audit WHERE sequence = 6', 'AUDIT_BROKEN'],
    ['a deleted last entry', `DELETE FROM audit WHERE sequence = ${LAST}`, 'AUDIT_BROKEN'],
    [
      'the same, with the head moved back',
      `DELETE FROM audit WHERE sequence = ${LAST}; ${REWIND_HEAD}`,
      'RECORD_ALTERED',
    ],
    ['an emptied trail', "DELETE FROM audit; UPDATE audit_head SET sequence = 0, hash = ''", 'AUDIT_BROKEN'],
    ['a deleted head', 'DELETE FROM audit_head', 'RECORD_ALTERED'],
    [
      'an edited signed result',
      `UPDATE run_parts SET body = replace(body, 'positive', 'negative') WHERE hash = ${SIGNED_DECISIONS}`,
      'RECORD_ALTERED',
    ],
    ['the same, with its hash made right', forgeSignedResult, 'RECORD_ALTERED'],
    ['a deleted signed result', `DELETE FROM run_parts WHERE hash = ${SIGNED_DECISIONS}`, 'RECORD_ALTERED'],
    ['another signer', "UPDATE runs SET record = replace(record, 'Operator A', 'Operator B')", 'RECORD_ALTERED'],
    ['a deleted run', 'DELETE FROM runs; DELETE FROM run_specimens', 'RECORD_MISSING'],
    ['a specimen hidden from the search', "DELETE FROM run_specimens WHERE specimen_id = 'S001'", 'RECORD_ALTERED'],
    ['a specimen added to the search', "INSERT INTO run_specimens VALUES ('X', 1)", 'RECORD_ALTERED'],
    ['an edited assay', "UPDATE library SET value = replace(value, '0.95', '0.99')", 'RECORD_ALTERED'],
    ['a dropped table', 'DROP TABLE run_parts', 'SCHEMA_ALTERED'],
  ] as [string, Parameters<typeof tamper>[1], string][])('fails on %s', async (_, change, code) => {
    const { signedRun, close, path, directory } = testService();
    await signedRun();
    await close();
    tamper(path, change);
    expect((await testService(directory).findings())[0]).toBe(code);
  });

  it('finds a hash that was kept elsewhere, until the trail up to it is replaced', async () => {
    const { must, refused, decodedRun } = testService();
    await decodedRun('First');
    const { name } = await must('makeBackup', {});
    await decodedRun('Second');
    const knownHash = (await must('verify', { quick: true })).lastAuditHash;
    await decodedRun('Third');
    expect((await must('verify', { knownHash })).findings).toEqual([]);
    await must('restoreBackup', { name });
    expect((await must('verify', { knownHash })).findings).toMatchObject([{ code: 'KNOWN_HASH_MISSING' }]);
    expect((await refused('verify', { knownHash: 'abc' })).message).toContain('64 hexadecimal digits');
  });

  it('is not needed to keep a forged result out of a report, and later saves do not hide it', async () => {
    const { signedRun, close, path, directory } = testService();
    const run = await signedRun();
    await close();
    tamper(path, forgeSignedResult);
    const { refused, decodedRun, findings } = testService(directory);
    expect((await refused('exportReport', { runId: run.id, format: 'csv' })).code).toBe('RECORD_ALTERED');
    await decodedRun('Later');
    expect(await findings()).toEqual(['RECORD_ALTERED']);
  });

  it('fails on a decoding that does not come out again, but only notes that of another version', async () => {
    const jobs = inProcessJobs();
    const run: JobRunner['run'] = async (name, input) => {
      const result = await jobs.run(name, input);
      if (name === 'decodeRun')
        (result as { value: { decodings: { posterior: Float64Array }[] } }).value.decodings[0].posterior[0] = 0.1;
      return result;
    };
    const { must, decodedRun, findings, directory } = testService(undefined, { run, close: jobs.close });
    const { id } = await decodedRun();
    expect(await findings()).toEqual(['DECODING_DIFFERS']);
    expect(await must('verify', { quick: true })).toMatchObject({ findings: [], recomputedDecodings: 0 });

    const folder = new DataFolder(directory);
    await folder.write((database) => {
      const stored = findRun(database, id)!;
      const decodings = [{ ...stored.record.decodings[0], programVersion: '0.0.1' }];
      return {
        ok: true,
        value: writeRun(stored, { ...stored.record, decodings }, { operator: 'Test', action: 'Age' }),
      };
    });
    folder.close();
    expect(await must('verify', {})).toMatchObject({ findings: [], notes: [{ code: 'OTHER_VERSION' }] });
  });
});
