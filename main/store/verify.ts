import { decode } from '../../core/inference/decode.ts';
import type { Decoding } from '../../core/inference/model.ts';
import type { ReportProgress } from '../../core/progress.ts';
import type { Warning } from '../../core/result.ts';
import { decodeInputsOf } from '../../core/run/decode-inputs.ts';
import { resultsOf } from '../../core/run/results.ts';
import { PROGRAM_VERSION } from '../version.ts';
import { holdsHash } from './audit.ts';
import { checkDatabase, type CheckReport } from './check.ts';
import { withConnection } from './connection.ts';
import { readContent } from './content.ts';
import type { RunParts } from './parts.ts';
import { decodingsInUse, readPosteriors, readResults, type DecodingRecord } from './run-record.ts';

export interface VerifyReport extends CheckReport {
  recomputedDecodings: number;
  notes: Warning[];
}

export interface VerifyOptions {
  quick?: boolean;
  knownHash?: string;
}

/** Another processor may round differently, and so take a sampler down another path: each side has its own error. */
const ROUNDING = 1e-6;

function agree(stored: Decoding, again: Decoding): boolean {
  const allowed = ROUNDING + (stored.posteriorError ?? 0) + (again.posteriorError ?? 0);
  return again.posterior.every((posterior, specimen) => Math.abs(posterior - stored.posterior[specimen]) <= allowed);
}

function posteriorsRepeat(parts: RunParts, record: DecodingRecord, keepAlive: () => void): boolean {
  const inputs = decodeInputsOf(readContent(parts, record.decodedContent));
  const stored = readPosteriors(parts, record);
  return (
    inputs.ok &&
    inputs.value.every((input, pathogen) => {
      const again = decode(input, keepAlive);
      return again.ok && agree(stored[pathogen], again.value);
    })
  );
}

function decisionsRepeat(parts: RunParts, record: DecodingRecord): boolean {
  const stored = readResults(parts, record);
  const again = resultsOf(
    readContent(parts, record.decidedContent),
    stored.map(({ decoding }) => decoding),
  );
  return again.every(({ reported }, pathogen) => reported.join() === stored[pathogen].reported.join());
}

/** A chain that was rewritten from its start is sound in itself, but no longer holds a hash that was kept elsewhere. */
function checkKnownHash(path: string, knownHash: string): Warning[] {
  if (withConnection(path, 'read', (database) => holdsHash(database, knownHash))) return [];
  const message = `The audit trail has no entry with the hash ${knownHash}. It has been rewritten, or replaced by an older backup or by another database.`;
  return [{ code: 'KNOWN_HASH_MISSING', message }];
}

/** Checks the database, and unless `quick`, computes each run's last decoding and its signed ones again. */
export function verifyDatabase(
  path: string,
  { quick, knownHash }: VerifyOptions,
  onProgress: ReportProgress,
): VerifyReport {
  const differences: Warning[] = [];
  const notes: Warning[] = [];
  let recomputedDecodings = 0;
  const report = withConnection(path, 'read', (database) =>
    checkDatabase(database, ({ parts, record }, fraction) => {
      const progress = (): void => onProgress({ fraction, stage: 'Checking the runs' });
      progress();
      if (quick) return;
      for (const versions of Map.groupBy(decodingsInUse(record), ({ posteriors }) => posteriors).values()) {
        recomputedDecodings++;
        const [first] = versions;
        if (posteriorsRepeat(parts, first, progress) && versions.every((one) => decisionsRepeat(parts, one))) continue;
        const what = `The decoding of "${record.summary.name}" from ${first.decodedAt}`;
        if (first.programVersion === PROGRAM_VERSION) {
          differences.push({ code: 'DECODING_DIFFERS', message: `${what} comes out differently when computed again.` });
        } else {
          const message = `${what} is unchanged since Poolwise ${first.programVersion} stored it, but this version computes it differently.`;
          notes.push({ code: 'OTHER_VERSION', message });
        }
      }
    }),
  );
  if (knownHash !== undefined && report.findings.length === 0) differences.push(...checkKnownHash(path, knownHash));
  return { ...report, findings: [...report.findings, ...differences], recomputedDecodings, notes };
}
