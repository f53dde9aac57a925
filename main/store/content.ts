import type { Database } from 'better-sqlite3';
import type { Design } from '../../core/design/design.ts';
import { MAX_MEMBERSHIPS } from '../../core/limits.ts';
import type { RunContent, RunSettings } from '../../core/run/run.ts';
import { altered } from './faults.ts';
import { packJson, unpackJson } from './number-arrays.ts';
import type { PartHash, RunParts } from './parts.ts';

/** One version of a run's content, by its parts. Lists are cut into pages, so that an edit writes only its own. */
interface ContentIndex {
  design: PartHash | null;
  lists: Record<string, PartHash[]>;
  /** The name, the settings, and whatever else is neither the design nor a list. */
  rest: PartHash;
}

/** The specimens' identifiers are in the specimen list already. */
type StoredDesign = Pick<Design, 'poolIds' | 'poolStart' | 'poolMembers'>;

const PAGE_LENGTH = 500;

/** The run as it is, as it was before the edit and as it was decoded, which the edit before that must not push out. */
const REMEMBERED_VERSIONS = 4;
const remembered = new WeakMap<Database, Map<PartHash, RunContent>>();

function remember({ database }: RunParts, hash: PartHash, content: RunContent): void {
  const versions = remembered.get(database) ?? new Map<PartHash, RunContent>();
  versions.delete(hash);
  remembered.set(database, new Map([...versions, [hash, content] as const].slice(-REMEMBERED_VERSIONS)));
}

function listsOf(content: RunContent): Record<string, unknown[]> {
  return Object.fromEntries(Object.entries(content).filter(([, value]) => Array.isArray(value)));
}

function writePages(
  parts: RunParts,
  items: unknown[],
  oldItems: unknown[] = [],
  oldPages: PartHash[] = [],
): PartHash[] {
  return Array.from({ length: Math.ceil(items.length / PAGE_LENGTH) }, (_, page) => {
    const start = page * PAGE_LENGTH;
    const [now, before] = [items, oldItems].map((list) => list.slice(start, start + PAGE_LENGTH));
    const unchanged = now.length === before.length && now.every((item, index) => item === before[index]);
    return unchanged ? oldPages[page] : parts.putJson(now);
  });
}

function writeDesign(parts: RunParts, design: Design | null): PartHash | null {
  if (!design) return null;
  const { poolIds, poolStart, poolMembers } = design;
  return parts.put(packJson({ poolIds, poolStart, poolMembers } satisfies StoredDesign));
}

/** With the version that it was made from, only what differs is serialised. */
export function writeContent(parts: RunParts, content: RunContent, madeFrom?: PartHash): PartHash {
  const oldContent = madeFrom ? readContent(parts, madeFrom) : undefined;
  const oldIndex = madeFrom ? parts.getJson<ContentIndex>(madeFrom) : undefined;
  const oldLists = oldContent ? listsOf(oldContent) : {};
  const lists = listsOf(content);
  const index: ContentIndex = {
    design: oldIndex && oldContent?.design === content.design ? oldIndex.design : writeDesign(parts, content.design),
    lists: Object.fromEntries(
      Object.entries(lists).map(([name, items]) => [
        name,
        writePages(parts, items, oldLists[name], oldIndex?.lists[name]),
      ]),
    ),
    rest: parts.putJson(
      Object.fromEntries(Object.entries(content).filter(([name]) => name !== 'design' && !(name in lists))),
    ),
  };
  const hash = parts.putJson(index);
  remember(parts, hash, content);
  return hash;
}

function readPages(parts: RunParts, pages: PartHash[]): unknown[] {
  // An imported index could name one page again and again.
  if (pages.length * PAGE_LENGTH > MAX_MEMBERSHIPS) throw altered('A list of this run');
  const read = new Map([...new Set(pages)].map((page) => [page, parts.getJson<unknown[]>(page)]));
  const fits = (page: PartHash, index: number): boolean => {
    const length = read.get(page)?.length ?? 0;
    return length === PAGE_LENGTH || (index === pages.length - 1 && length < PAGE_LENGTH);
  };
  if (!pages.every(fits)) throw altered('A list of this run');
  return pages.flatMap((page) => read.get(page));
}

function loadContent(parts: RunParts, hash: PartHash): RunContent {
  const index = parts.getJson<ContentIndex>(hash);
  const lists = Object.fromEntries(Object.entries(index.lists).map(([name, pages]) => [name, readPages(parts, pages)]));
  const content = { ...parts.getJson<RunContent>(index.rest), ...lists, design: null };
  if (index.design === null) return content;
  const specimenIds = content.specimens.map(({ id }) => id);
  const pools = unpackJson<StoredDesign>(String(parts.get(index.design)));
  return { ...content, design: { ...pools, specimenIds, specimenCount: specimenIds.length } };
}

/** The content is shared with later calls, so it must not be changed in place. */
export function readContent(parts: RunParts, hash: PartHash): RunContent {
  const content = remembered.get(parts.database)?.get(hash) ?? loadContent(parts, hash);
  remember(parts, hash, content);
  return content;
}

/** Reads none of the run's lists, however long they are. */
export function readSettingsOf(parts: RunParts, hash: PartHash): RunSettings {
  return parts.getJson<RunContent>(parts.getJson<ContentIndex>(hash).rest).settings;
}

/** A version's own hash, and those of its parts. */
export function partsOfContent(parts: RunParts, hash: PartHash): PartHash[] {
  const { design, lists, rest } = parts.getJson<ContentIndex>(hash);
  return [hash, rest, ...(design === null ? [] : [design]), ...Object.values(lists).flat()];
}
