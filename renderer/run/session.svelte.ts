import { createContext } from 'svelte';
import { checkRule, type Rule } from '../../core/decision/rule.ts';
import type { Plate } from '../../core/design/bench.ts';
import { membersOf, type Design } from '../../core/design/design.ts';
import { layOutPlates } from '../../core/design/plates.ts';
import { tubePositions, type TubePosition } from '../../core/design/transfers.ts';
import type { ReadProblem } from '../../core/formats/files.ts';
import { pipettedDesign, readingsOf } from '../../core/run/decode-inputs.ts';
import { resultsOf } from '../../core/run/results.ts';
import type { PathogenResult, RunContent, RunEdit, RunReading } from '../../core/run/run.ts';
import { unreadPools } from '../../core/run/unread.ts';
import type { Reply } from '../../main/service/api/index.ts';
import type { Run, RunVersion } from '../../main/service/api/runs.ts';
import { Job } from '../shared/job.svelte.ts';
import { call } from '../shared/service.svelte.ts';
import { toasts } from '../shared/toasts.svelte.ts';
import { numbersOfSpecimens, placesOfPools, type PoolPlace } from './lookups.ts';

/** The open run. Changes go to the service one at a time, each on the revision that the one before left. */
export class RunSession {
  run: Run = $state.raw() as Run;
  pathogenIndex: number = $state(0);
  /** The rule under a slider that is still moving. */
  draftRule: Rule | null = $state.raw(null);
  unsaved: number = $state(0);
  readonly decoding: Job<'decodeRun'> = new Job('decodeRun');

  readonly content: RunContent = $derived(this.run.content);
  readonly locked: boolean = $derived(this.run.locked);
  readonly rule: Rule = $derived(this.draftRule ?? this.content.settings.rule);
  readonly pathogens: string[] = $derived(this.content.settings.assay.pathogens.map(({ name }) => name));
  readonly pathogen: string = $derived(this.pathogens[this.pathogenIndex] ?? this.pathogens[0]);
  /** As it was really pipetted. */
  readonly design: Design | null = $derived(pipettedDesign(this.content));
  readonly plates: Plate[] = $derived(layOutPlates(this.content.poolRounds, this.content.settings.bench));
  readonly places: Map<number, PoolPlace[]> = $derived(placesOfPools(this.plates));
  readonly tubes: TubePosition[] = $derived(tubePositions(this.content.specimens, this.content.settings.bench));
  readonly specimenNumbers: Map<string, number> = $derived(numbersOfSpecimens(this.content.specimens));
  readonly poolReadings: Map<number, RunReading[]> = $derived(
    Map.groupBy(readingsOf(this.content, this.pathogen), ({ pool }) => pool),
  );
  /** One list of pools for each pathogen. */
  readonly unread: number[][] = $derived(unreadPools(this.content));
  /** One for each pathogen; none without a fresh decoding. */
  readonly results: PathogenResult[] = $derived.by(() => {
    const { content, rule, run } = this;
    if (run.signedResults) return run.signedResults;
    return run.decoded ? resultsOf({ ...content, settings: { ...content.settings, rule } }, run.decoded.decodings) : [];
  });
  readonly result: PathogenResult | undefined = $derived(
    this.results.find(({ pathogen }) => pathogen === this.pathogen),
  );

  #queue: Promise<unknown> = Promise.resolve();

  constructor(run: Run) {
    this.run = run;
  }

  /** Sends a change once those before it are saved. Gives its problems: none if it was saved. */
  change(send: (version: RunVersion) => Promise<Reply<Run>>): Promise<ReadProblem[]> {
    this.decoding.cancel();
    this.unsaved++;
    return this.#enqueue(async (version) => {
      const reply = await send(version);
      if (reply.ok) this.run = reply.value;
      else await this.#fetch();
      this.unsaved--;
      return reply.ok ? [] : reply.problems;
    });
  }

  tryEdit(edit: RunEdit): Promise<ReadProblem[]> {
    return this.change((version) => call('editRun', { ...version, edit }));
  }

  /** Gives whether the edit was saved; if not, a toast says why. */
  async edit(edit: RunEdit): Promise<boolean> {
    const problems = await this.tryEdit(edit);
    toasts.problems(problems);
    return problems.length === 0;
  }

  /** Shows the rule's calls at once. Of rules that follow faster than they are saved, only the last is. */
  async setRule(rule: Rule): Promise<void> {
    const checked = checkRule(rule);
    if (!checked.ok) return toasts.problems(checked.problems);
    this.draftRule = rule;
    const problems = await this.change(async (version) =>
      this.draftRule === rule
        ? call('editRun', { ...version, edit: { kind: 'settings', settings: { rule } } })
        : { ok: true, value: this.run },
    );
    toasts.problems(problems);
    if (this.draftRule === rule) this.draftRule = null;
  }

  /** " for Influenza A", where the run has several pathogens. */
  forPathogen(pathogen: string = this.pathogen): string {
    return this.pathogens.length > 1 ? ` for ${pathogen}` : '';
  }

  poolIdOf(pool: number): string {
    return this.design?.poolIds[pool] ?? '';
  }

  /** "A3", or "A3, A4" with replicates. The plate is named where the run has several. */
  wellsOf(pool: number): string {
    const places = this.places.get(pool) ?? [];
    const wells = places.map(({ well }) => well).join(', ');
    return this.plates.length > 1 && places.length > 0 ? `${wells} of ${places[0].plate}` : wells;
  }

  memberIdsOf(pool: number): string[] {
    const { design } = this;
    return design ? Array.from(membersOf(design, pool), (specimen) => design.specimenIds[specimen]) : [];
  }

  async replay(direction: 'undo' | 'redo'): Promise<void> {
    await this.#queue;
    const action = this.run[direction];
    if (!action || this.locked) return;
    const problems = await this.change((version) => call(`${direction}Edit`, version));
    if (problems.length > 0) toasts.problems(problems);
    else toasts.success(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${action}`);
  }

  async decode(): Promise<void> {
    await this.#enqueue(async (version) => {
      // A change that waits behind would make this decoding stale at once.
      if (this.unsaved > 0) return;
      const run = await this.decoding.run(version);
      if (run) this.run = run;
      else await this.#fetch();
    });
  }

  /** Takes in what another window or the command line has changed. */
  async refresh(): Promise<void> {
    await this.#enqueue(() => this.#fetch());
  }

  /** Resolves once all that was asked for so far is done. */
  async settled(): Promise<void> {
    await this.#queue;
  }

  #enqueue<T>(work: (version: RunVersion) => Promise<T>): Promise<T> {
    const done = this.#queue.then(() => work({ runId: this.run.id, revision: this.run.revision }));
    this.#queue = done.catch(() => null);
    return done;
  }

  async #fetch(): Promise<void> {
    const reply = await call('getRun', { runId: this.run.id });
    if (reply.ok && reply.value.revision !== this.run.revision) this.run = reply.value;
  }
}

export const [getSession, setSession] = createContext<RunSession>();
