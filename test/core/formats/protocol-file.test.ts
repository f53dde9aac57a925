import { describe, expect, it } from 'vitest';
import { readProtocol, writeProtocol } from '../../../core/formats/protocol-file.ts';
import { problemOf, valueOf } from '../../support/results.ts';

/** As the first release wrote it. Never edit this: every later release must open it. */
const VERSION_1 = `{
  "format": "poolwise-protocol", "version": 1, "name": "Ward screening", "specimenCount": 384,
  "model": { "prevalence": 0.01, "sensitivity": 0.95, "specificity": 0.99 },
  "rule": { "kind": "costs", "falseNegative": 2.5, "falsePositive": 1 },
  "confirmation": "none",
  "design": { "family": "auto", "poolCount": 30, "overlap": 3, "maxPoolSize": 48 },
  "retest": { "strategy": "risk", "rounds": 2, "testsPerWrongCall": 30 },
  "expected": { "testsPerSpecimen": 0.13, "sensitivity": 0.91, "specificity": 0.9991 }
}`;
const { format: _format, version: _version, ...PROTOCOL } = JSON.parse(VERSION_1);

const read = (text: string, encoding: BufferEncoding = 'utf8') =>
  readProtocol({ name: 'plan.json', bytes: Buffer.from(text, encoding) });
const changed = (change: object) => JSON.stringify({ ...JSON.parse(VERSION_1), ...change });

describe('protocol files', () => {
  it('opens the first version, and what it writes', () => {
    expect(valueOf(read(VERSION_1))).toEqual(PROTOCOL);
    expect(valueOf(read(writeProtocol(PROTOCOL)))).toEqual(PROTOCOL);
  });

  it('opens a file that a Windows editor saved, or that has fields it does not know', () => {
    expect(valueOf(read(`\ufeff${VERSION_1}`))).toEqual(PROTOCOL);
    expect(valueOf(read(`\ufeff${VERSION_1}`, 'utf16le'))).toEqual(PROTOCOL);
    expect(valueOf(read(changed({ author: 'lab' })))).toEqual(PROTOCOL);
  });

  it.each(['', 'specimen,pool\n', 'null', '{}', VERSION_1.slice(0, 90)])('refuses %j as no protocol', (text) => {
    expect(problemOf(read(text))).toMatchObject({ code: 'NOT_A_PROTOCOL', file: 'plan.json' });
  });

  it('refuses a newer version', () => {
    expect(problemOf(read(changed({ version: 2 }))).code).toBe('PROTOCOL_TOO_NEW');
  });

  it.each([
    [{ model: { prevalence: 2, sensitivity: 0.9, specificity: 0.9 } }, /"model".*prevalence/],
    [{ rule: { kind: 'costs', falseNegative: 0, falsePositive: 1 } }, /"rule".*above 0/],
    [{ retest: { strategy: 'risk', rounds: 0 } }, /"retest.rounds"/],
    [{ specimenCount: 1_000_001 }, /"specimenCount"/],
  ])('names the file and the field at fault', (change, cause) => {
    const { message } = problemOf(read(changed(change)));
    expect(message).toMatch(/^plan\.json: /);
    expect(message).toMatch(cause);
  });
});
