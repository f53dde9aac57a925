import type { ReadProblem } from '../../core/formats/files.ts';
import type { Progress } from '../../core/progress.ts';
import type { InputOf, OperationName, OutputOf } from '../../main/service/api/index.ts';
import { call } from './service.svelte.ts';

/** One operation that a screen runs and shows. Running it again cancels the call before, so the latest wins. */
export class Job<Name extends OperationName> {
  /** Kept while a new call runs, so that a chart does not blink; dropped if that call fails or is cancelled. */
  value: OutputOf<Name> | undefined = $state.raw();
  problems: ReadProblem[] = $state.raw([]);
  progress: Progress | null = $state.raw(null);
  running: boolean = $state(false);

  readonly #name: Name;
  #current: AbortController | null = null;

  constructor(name: Name) {
    this.#name = name;
  }

  /** Gives undefined if the call failed, was cancelled or was overtaken. */
  async run(input: InputOf<Name>, onPartial?: (partial: unknown) => void): Promise<OutputOf<Name> | undefined> {
    this.#current?.abort();
    const current = (this.#current = new AbortController());
    this.running = true;
    this.progress = null;
    const reply = await call(this.#name, input, {
      signal: current.signal,
      onProgress: (progress) => {
        if (current !== this.#current) return;
        this.progress = progress;
        if (progress.partial !== undefined) onPartial?.(progress.partial);
      },
    });
    if (current !== this.#current) return undefined;
    this.#current = null;
    this.running = false;
    this.problems = reply.ok ? [] : reply.problems.filter(({ code }) => code !== 'CANCELLED');
    this.value = reply.ok ? reply.value : undefined;
    return this.value;
  }

  cancel(): void {
    this.#current?.abort();
  }
}
