import { listNames } from '../../wording.ts';
import { KEEP_AS_TEXT, lostIdentifier, suspectIdentifier } from '../identifiers.ts';
import { quoted, type Faults } from './refusal.ts';
import { warn, type Source } from './source.ts';

const LONGEST_IDENTIFIER = 200;

function identifierFault(id: string): { code: string; why: string } | null {
  if (id.length > LONGEST_IDENTIFIER)
    return { code: 'BAD_IDENTIFIER', why: `it is longer than ${LONGEST_IDENTIFIER} characters.` };
  if (/[\p{Cc}\p{Cs}\uFFFD]/u.test(id))
    return { code: 'BAD_IDENTIFIER', why: 'it holds a line break, a tab or a damaged character.' };
  const lost = lostIdentifier(id);
  return lost ? { code: 'DAMAGED_IDENTIFIER', why: `${lost}. ${KEEP_AS_TEXT}` } : null;
}

/** Notes why a cell cannot name a specimen or pool, and gives whether it can. */
export function checkIdentifier(id: string, row: number, faults: Faults): boolean {
  const fault = identifierFault(id);
  if (fault) faults.add(fault.code, `${quoted(id)} cannot be an identifier: ${fault.why}`, { row });
  return !fault;
}

/** Checks a list's identifiers as they come: each must be whole, and none may repeat. */
export class SpecimenRows {
  private readonly rows = new Map<string, number>();
  private readonly faults: Faults;

  constructor(faults: Faults) {
    this.faults = faults;
  }

  add(id: string, row: number): void {
    if (!checkIdentifier(id, row, this.faults)) return;
    const earlier = this.rows.get(id);
    if (earlier === undefined) this.rows.set(id, row);
    else {
      const cause = `specimen ${id} is a duplicate: it is already in row ${earlier}.`;
      this.faults.add('DUPLICATE_SPECIMEN', cause, { row, details: { specimen: id } });
    }
  }
}

/** Numbers shorter than another in the list that starts with a zero. */
function lackingZeros(ids: readonly string[]): string[] {
  const padded = ids.find((id) => /^0\d{2,}$/.test(id));
  return padded ? ids.filter((id) => id.length < padded.length && /^[1-9]\d*$/.test(id)) : [];
}

/** Points out identifiers that a spreadsheet may have changed, though they could be meant as they stand. */
export function warnOfSuspectIdentifiers(source: Source, ids: readonly string[]): void {
  const suspects = ids.filter((id) => suspectIdentifier(id) !== null);
  const findings = [
    { changed: suspects, how: suspects.length > 0 ? suspectIdentifier(suspects[0]) : null },
    { changed: lackingZeros(ids), how: 'dropped a leading zero' },
  ];
  for (const { changed, how } of findings.filter(({ changed }) => changed.length > 0)) {
    warn(
      source,
      'SUSPECT_IDENTIFIER',
      `check ${listNames(changed, 5)}: a spreadsheet may have ${how}. Identifiers were kept as they are written.`,
    );
  }
}
