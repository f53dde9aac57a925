import type { Specimen } from '../../../core/design/design.ts';
import { suggestIdentifier } from '../../../core/formats/identifiers.ts';
import { fail, ok, type Result } from '../../../core/result.ts';
import type { RunEdit } from '../../../core/run/run.ts';
import { listNames } from '../../../core/wording.ts';

/** A rack scan says where tubes are, and nothing of them. */
function isScanned({ position, prior, fields }: Specimen): boolean {
  return position !== undefined && prior === null && Object.keys(fields).length === 0;
}

function placeTubes(listed: Specimen[], scanned: Specimen[]): Result<RunEdit> {
  const ids = new Set(listed.map(({ id }) => id));
  const unknown = scanned.map(({ id }) => id).filter((id) => !ids.has(id));
  if (unknown.length > 0) {
    const message = `${listNames(unknown)} ${unknown.length === 1 ? 'is' : 'are'} in the rack, but not in the specimen list. ${suggestIdentifier(unknown[0], ids) ?? ''}`;
    return fail('UNKNOWN_SPECIMEN', message.trim(), { details: { specimen: unknown[0] } });
  }
  const positions = new Map(scanned.map(({ id, position }) => [id, position]));
  const racks = new Set(scanned.map(({ position }) => position?.rack));
  // A tube that a new scan of its rack does not find is no longer where it was.
  const specimens = listed.map((specimen) => ({
    ...specimen,
    position: positions.get(specimen.id) ?? (racks.has(specimen.position?.rack) ? undefined : specimen.position),
  }));
  return ok({ kind: 'set-specimens', specimens });
}

/** The edit that a file of specimens stands for. A list and a rack scan complete each other, in either order. */
export function specimensEdit(listed: Specimen[], read: Specimen[], mode: 'replace' | 'add'): Result<RunEdit> {
  if (read.every(isScanned)) {
    const ids = new Set(read.map(({ id }) => id));
    const isOwnList = mode === 'add' ? !listed.some(({ id }) => ids.has(id)) : listed.every(isScanned);
    if (!isOwnList) return placeTubes(listed, read);
  }
  if (mode === 'add') return ok({ kind: 'add-specimens', specimens: read });
  const positions = new Map(listed.map(({ id, position }) => [id, position]));
  const specimens = read.map((specimen) => ({
    ...specimen,
    position: specimen.position ?? positions.get(specimen.id),
  }));
  return ok({ kind: 'set-specimens', specimens });
}
