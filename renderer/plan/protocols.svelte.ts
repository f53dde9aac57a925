import type { Protocol } from '../../core/forecast/protocol.ts';
import type { Saved } from '../../main/service/api/library.ts';
import type { Reply } from '../../main/service/api/index.ts';
import { defaultRunName } from '../runs/new-run.svelte.ts';
import { pickFile, saveFile } from '../shared/files.ts';
import { navigate } from '../shared/route.svelte.ts';
import { attempt, call } from '../shared/service.svelte.ts';
import { toasts } from '../shared/toasts.svelte.ts';

/** Leaves room for a number within the longest name that can be stored. */
const LONGEST_STEM = 190;

/** Tries "Name", "Name (2)" and so on, until one is free. A failure of another kind becomes a toast. */
async function underFreeName<T>(stem: string, create: (name: string) => Promise<Reply<T>>): Promise<T | undefined> {
  for (let number = 1; ; number++) {
    const reply = await create(number === 1 ? stem : `${stem.slice(0, LONGEST_STEM)} (${number})`);
    if (reply.ok) return reply.value;
    if (reply.problems[0].code === 'DUPLICATE_NAME') continue;
    toasts.problems(reply.problems);
    return undefined;
  }
}

/** Everything but the name, with keys in one order whichever way the protocol has travelled. */
function substanceOf(protocol: Protocol): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object'
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
      : value;
  return JSON.stringify({ ...protocol, name: '' }, sorted);
}

/** The lab's saved protocols. */
class Protocols {
  saved: Saved<Protocol>[] = $state.raw([]);
  /** A run is being made, so a second click must not make another. */
  starting: boolean = $state(false);

  async refresh(): Promise<void> {
    const listed = await call('listProtocols', {});
    if (listed.ok) this.saved = listed.value;
  }

  /** Gives the protocol's saved copy, and saves one first if there is none. */
  async #keep(protocol: Protocol): Promise<Saved<Protocol> | undefined> {
    await this.refresh();
    const known = this.saved.find(({ value }) => substanceOf(value) === substanceOf(protocol));
    const kept =
      known ?? (await underFreeName(protocol.name, (name) => call('saveProtocol', { value: { ...protocol, name } })));
    await this.refresh();
    return kept;
  }

  async startRun(protocol: Protocol, savedId?: number): Promise<void> {
    if (this.starting) return;
    this.starting = true;
    const protocolId = savedId ?? (await this.#keep(protocol))?.id;
    const run =
      protocolId === undefined
        ? undefined
        : await underFreeName(defaultRunName(), (name) => call('createRun', { name, protocolId }));
    this.starting = false;
    if (run) navigate('run', run.id);
  }

  async export(protocol: Protocol): Promise<void> {
    await saveFile(await attempt('exportProtocol', { protocol }));
  }

  async import(): Promise<void> {
    const file = await pickFile();
    const protocol = file && (await attempt('readProtocol', { file }));
    const kept = protocol && (await this.#keep(protocol));
    if (kept) toasts.success(`Saved the protocol "${kept.value.name}"`);
  }

  async delete(id: number): Promise<void> {
    await attempt('deleteProtocol', { id });
    await this.refresh();
  }
}

export const protocols = new Protocols();
