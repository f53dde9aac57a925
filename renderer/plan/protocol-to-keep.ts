import type { Protocol } from '../../core/forecast/protocol.ts';
import { counted, formatPercent } from '../../core/wording.ts';

/** Named for what it was planned for, which tells saved protocols apart, and tied to the assay that runs should use. */
export function protocolToKeep(protocol: Protocol, assay: string | undefined): Protocol {
  const { specimenCount, model, name } = protocol;
  return {
    ...protocol,
    name: `${counted(specimenCount, 'specimen')} at ${formatPercent(model.prevalence)}: ${name}`,
    assay,
  };
}
