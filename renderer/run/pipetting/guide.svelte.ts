import { SvelteSet } from 'svelte/reactivity';
import { poolsOf, transpose, type SpecimenPools } from '../../../core/design/design.ts';
import { lastRoundOf } from '../../../core/run/round-edits.ts';
import { soundAlarm } from '../alarm.ts';
import type { RunSession } from '../session.svelte.ts';

/** Guides one round, tube by tube. A tube is recorded as it is scanned, so that no restart lets it in twice. */
export class PipettingGuide {
  round: number = $state(1);
  /** Why the last scan was stopped. No well is lit meanwhile. */
  stop: string | null = $state(null);

  readonly #session: RunSession;
  /** Scanned, but not saved yet. */
  readonly #underWay: SvelteSet<number> = new SvelteSet();
  readonly #planned: SpecimenPools | null = $derived.by(() => {
    const { design } = this.#session.content;
    return design && transpose(design);
  });

  /** The round's tubes, in the list's order. */
  readonly tubes: number[] = $derived.by(() =>
    [...this.#session.content.specimens.keys()].filter((specimen) => this.poolsFor(specimen).length > 0),
  );
  /** In the order in which they were scanned. */
  readonly done: number[] = $derived.by(() => {
    const saved = this.#session.content.pipetted
      .filter(({ round }) => round === this.round)
      .map(({ specimen }) => specimen);
    return [...saved, ...[...this.#underWay].filter((specimen) => !saved.includes(specimen))];
  });
  readonly remaining: number[] = $derived.by(() => {
    const isDone = new Uint8Array(this.#session.content.specimens.length);
    for (const specimen of this.done) isDone[specimen] = 1;
    return this.tubes.filter((specimen) => !isDone[specimen]);
  });
  readonly inHand: number | undefined = $derived(this.stop === null ? this.done.at(-1) : undefined);

  constructor(session: RunSession) {
    this.#session = session;
    this.round = lastRoundOf(session.content);
  }

  /** The pools of this round that the design gives a specimen. */
  poolsFor(specimen: number): number[] {
    const { poolRounds } = this.#session.content;
    return this.#planned ? [...poolsOf(this.#planned, specimen)].filter((pool) => poolRounds[pool] === this.round) : [];
  }

  /** Enter alone only lifts a stop: a scanner that sends it twice must not skip a tube. */
  async scan(id: string): Promise<void> {
    this.stop = null;
    if (id === '') return;
    const specimen = this.#session.specimenNumbers.get(id);
    if (specimen === undefined) return this.#halt(`${id} is not in this run. Put it aside.`);
    if (this.poolsFor(specimen).length === 0) return this.#halt(`${id} is not tested in round ${this.round}.`);
    if (specimen === this.done.at(-1)) return this.#halt(`${id} was scanned just now. Do not pipette it twice.`);
    if (this.done.includes(specimen)) return this.#halt(`${id} has already been pipetted.`);
    this.#underWay.add(specimen);
    const problems = await this.#session.tryEdit({ kind: 'mark-pipetted', round: this.round, specimen, done: true });
    this.#underWay.delete(specimen);
    if (problems.length > 0) this.#halt(`${id} was not recorded. ${problems[0].message}`);
  }

  async putBack(specimen: number): Promise<void> {
    const saved = await this.#session.edit({ kind: 'mark-pipetted', round: this.round, specimen, done: false });
    if (saved) this.stop = `${this.#session.content.specimens[specimen].id} is still to be pipetted.`;
  }

  #halt(reason: string): void {
    this.stop = reason;
    soundAlarm();
  }
}
