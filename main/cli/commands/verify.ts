import type { Command } from 'commander';
import { counted } from '../../../core/wording.ts';
import type { Verification } from '../../service/api/records.ts';
import { orRefuse } from '../bad-input.ts';
import { globalFlagsOf } from '../flags.ts';
import { printJson, printWarnings } from '../io.ts';
import { wayBack, withService } from '../with-service.ts';

const EXIT_DAMAGED = 1;

function describe({ findings, runs, auditEntries, recomputedDecodings, lastAuditHash }: Verification): string {
  if (findings.length > 0) return `The database failed its check: ${counted(findings.length, 'finding')}.`;
  const checked = `${counted(runs, 'run')}, ${counted(auditEntries, 'audit entry', 'audit entries')}, ${counted(recomputedDecodings, 'decoding')} computed again`;
  return `The database is sound: ${checked}.\nThe last audit entry's hash is ${lastAuditHash}`;
}

export function define(command: Command): void {
  command.option('--quick', 'do not compute the decodings again').action(({ quick }: { quick?: boolean }) =>
    withService(command, async (service) => {
      const verification = orRefuse(await service.call('verify', { quick }));
      const { findings, notes } = verification;
      const sound = findings.length === 0;
      if (globalFlagsOf(command).json) printJson({ ok: sound, ...verification });
      else process.stdout.write(`${describe(verification)}\n`);
      printWarnings(notes);
      if (sound) return;
      const advice = findings.some(({ code }) => code === 'DATABASE_DAMAGED') ? await wayBack(service) : [];
      for (const { message } of [...findings, ...advice]) process.stderr.write(`poolwise: ${message}\n`);
      process.exitCode = EXIT_DAMAGED;
    }),
  );
}
