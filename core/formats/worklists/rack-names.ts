import type { Plate, Transfer } from '../../design/bench.ts';
import type { Warning } from '../../result.ts';
import { listNames } from '../../wording.ts';
import { oneLine } from './text.ts';

/** Tecan's limit, which is the tightest. */
export const LONGEST_LABEL = 32;
const SAFE_NAME = /^\w([\w .-]*\w)?$/;

export function isSafeLabel(name: string): boolean {
  return name.length <= LONGEST_LABEL && SAFE_NAME.test(name);
}

/** A scan may call a rack anything. Two racks, or a rack and a plate, must never become one piece of labware. */
export function withSafeRackNames(
  transfers: Transfer[],
  plates: readonly Plate[],
): { transfers: Transfer[]; warnings: Warning[] } {
  const taken = new Set(plates.map(({ name }) => name.toUpperCase()));
  const claim = (name: string): boolean => !taken.has(name.toUpperCase()) && Boolean(taken.add(name.toUpperCase()));
  const racks = new Set(transfers.map(({ source }) => source.rack));
  const unsafe = [...racks].filter((rack) => !(isSafeLabel(rack) && claim(rack)));
  if (unsafe.length === 0) return { transfers, warnings: [] };

  let number = 0;
  const names = new Map<string, string>();
  for (const rack of unsafe) {
    do number++;
    while (!claim(`Source${number}`));
    names.set(rack, `Source${number}`);
  }
  const changes = listNames(Array.from(names, ([rack, name]) => `"${oneLine(rack)}" is ${name}`));
  const message = `A robot needs short, plain and distinct names for its racks. In this worklist, ${changes}.`;
  return {
    transfers: transfers.map((transfer) => {
      const { source } = transfer;
      return { ...transfer, source: { ...source, rack: names.get(source.rack) ?? source.rack } };
    }),
    warnings: [{ code: 'RACKS_RENAMED', message }],
  };
}
