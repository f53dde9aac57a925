import { orDamaged, refuseDamaged } from './zip.ts';

const HEADER_ENTRIES = 109;
const ENTRY_BYTES = 128;

/** Whether following the links never comes to the same node twice. Links to no node end a path. */
function isForest(count: number, linksOf: (node: number) => number[]): boolean {
  const links = Array.from({ length: count }, (_, node) => linksOf(node).filter((next) => next >= 0 && next < count));
  const linked = new Set(links.flat());
  if (linked.size < links.flat().length) return false;
  const reached = [...links.keys()].filter((node) => !linked.has(node));
  for (const node of reached) reached.push(...links[node]);
  return reached.length === count;
}

/**
 * An xls file is a small file system, as Microsoft's [MS-CFB] lays it out. SheetJS follows its chains of sectors and
 * its directory without looking for circles, so that one damaged byte can make it run for ever.
 */
export function refuseCircularCompoundFile(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const numberAt = (at: number): number => (at >= 0 && at + 4 <= bytes.length ? view.getInt32(at, true) : -1);
  const sectorBytes = orDamaged(() => (view.getUint16(26, true) === 4 ? 4096 : 512));
  const [sectorCount, perSector] = [Math.ceil(bytes.length / sectorBytes) - 1, sectorBytes / 4];
  const startOf = (sector: number = -1): number => (sector >= 0 ? (sector + 1) * sectorBytes : NaN);
  const numbersFrom = (at: number, length: number): number[] =>
    Array.from({ length }, (_, index) => numberAt(at + 4 * index));

  const tables = numbersFrom(76, HEADER_ENTRIES);
  for (let more = numberAt(68); more >= 0 && tables.length * perSector < sectorCount;) {
    tables.push(...numbersFrom(startOf(more), perSector));
    more = tables.pop() ?? -1;
  }
  const nextOf = (sector: number): number =>
    numberAt(startOf(tables[Math.floor(sector / perSector)]) + 4 * (sector % perSector));
  if (!isForest(sectorCount, (sector) => [nextOf(sector)])) refuseDamaged();

  const entries: number[] = [];
  for (let sector = numberAt(48); sector >= 0 && sector < sectorCount; sector = nextOf(sector)) {
    for (let at = 0; at < sectorBytes; at += ENTRY_BYTES) entries.push(startOf(sector) + at);
  }
  // An entry's two neighbours and its child. Unused entries may hold zeros in their place.
  const relativesOf = (entry: number): number[] =>
    numbersFrom(entries[entry] + 68, 3).filter((other) => other !== 0 || bytes[entries[entry] + 66] !== 0);
  if (!isForest(entries.length, relativesOf)) refuseDamaged();
}
