import { onDestroy } from 'svelte';
import type { InputOf, OperationName, OutputOf } from '../../main/service/api/index.ts';
import { Job } from '../shared/job.svelte.ts';

/** How long the settings must rest before slow work starts. */
const REST_MS = 350;

/**
 * Keeps an operation's result up to date with the settings, while the component that made it lives. Quick work is
 * left to finish and then asked again, so that it follows a moving slider. Slow work gives way, and waits for a rest.
 */
export class Follower<Name extends OperationName> {
  readonly job: Job<Name>;
  /** The last result, with the settings that it belongs to. */
  shown: { input: InputOf<Name>; output: OutputOf<Name> } | undefined = $state.raw();

  readonly #inputOf: () => InputOf<Name>;
  /** The settings of the last call, as JSON. */
  #asked: string | null = $state(null);

  constructor(name: Name, pace: 'quick' | 'slow', inputOf: () => InputOf<Name>) {
    this.job = new Job(name);
    this.#inputOf = inputOf;
    onDestroy(() => this.job.cancel());
    $effect(() => {
      if (pace === 'quick' || !this.job.running || this.#wanted === this.#asked) return;
      this.job.cancel();
      this.retry();
    });
    $effect(() => {
      const isDue = this.#wanted !== this.#asked && !this.job.running;
      const timer = isDue ? setTimeout(() => this.#run(), pace === 'slow' ? REST_MS : 0) : undefined;
      return () => clearTimeout(timer);
    });
  }

  get #wanted(): string {
    return JSON.stringify(this.#inputOf());
  }

  /** Whether `shown` belongs to the settings as they are now. */
  get current(): boolean {
    return JSON.stringify(this.shown?.input) === this.#wanted;
  }

  /** The work was cancelled or failed, and nothing is on its way. */
  get stopped(): boolean {
    return !this.current && !this.job.running && this.#asked === this.#wanted;
  }

  retry(): void {
    this.#asked = null;
  }

  async #run(): Promise<void> {
    const input = this.#inputOf();
    this.#asked = JSON.stringify(input);
    const output = await this.job.run(input);
    if (output) this.shown = { input, output };
    else if (this.job.problems.length > 0) this.shown = undefined;
  }
}
