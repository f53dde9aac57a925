import type { Command } from 'commander';
import { counted } from '../../../core/wording.ts';
import type { Verification } from '../../service/api/records.ts';
import { orRefuse } from '../bad-input.ts';
import { globalFlagsOf } from '../flags.ts';
import { printJson, printWarnings } from '../io.ts';
import { wayBack, withService } from '../with-service.ts';

const EXIT_DAMAGED = 1;

/** A backup that passes its check may have these faults too. */
const BEYOND_BACKUPS = ['DECODING_DIFFERS', 'KNOWN_HASH_MISSING'];

interface VerifyFlags {
  quick?: boolean;
  knownHash?: string;
}

function describe(verification: Verification, directory: string): string {
  const { findings, runs, auditEntries, recomputedDecodings, lastAuditHash } = verification;
  if (findings.length > 0)
    return `The database in ${directory} failed its check: ${counted(findings.length, 'finding')}.`;
  const checked = `${counted(runs, 'run')}, ${counted(auditEntries, 'audit entry', 'audit entries')}, ${counted(recomputedDecodings, 'decoding')} computed again`;
  return `The database in ${directory} is sound: ${checked}.\nThe last audit entry's hash is ${lastAuditHash}`;
}

export function define(command: Command): void {
  command
    .option('--quick', 'do not compute the decodings again')
    .option('--known-hash <HASH>', 'a hash that an earlier check gave, which the audit trail must still hold')
    .action(({ quick, knownHash }: VerifyFlags) =>
      withService(command, async (service) => {
        const verification = orRefuse(await service.call('verify', { quick, knownHash }));
        const { findings, notes } = verification;
        const sound = findings.length === 0;
        if (globalFlagsOf(command).json) printJson({ ok: sound, ...verification });
        else process.stdout.write(`${describe(verification, service.dataDirectory)}\n`);
        printWarnings(notes);
        if (sound) return;
        const advice = findings.every(({ code }) => BEYOND_BACKUPS.includes(code)) ? [] : await wayBack(service);
        for (const { message } of [...findings, ...advice]) process.stderr.write(`poolwise: ${message}\n`);
        process.exitCode = EXIT_DAMAGED;
      }),
    );
}
