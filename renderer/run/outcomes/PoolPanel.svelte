<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Reading } from '../../../core/inference/model.ts';
  import type { RunReading } from '../../../core/run/run.ts';
  import { counted } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import NumberField from '../../shared/NumberField.svelte';
  import IdentifierList from '../IdentifierList.svelte';
  import { getSession } from '../session.svelte.ts';
  import OutcomeButtons from './OutcomeButtons.svelte';

  const { pool }: { pool: number } = $props();
  const session = getSession();
  const readings = $derived(session.poolReadings.get(pool) ?? []);
  const members = $derived(session.memberIdsOf(pool));

  /** Builds on the readings as they are once earlier changes are saved. */
  async function update(change: (before: RunReading[]) => Omit<Reading, 'pool'>[]): Promise<void> {
    const [target, { pathogen }] = [pool, session];
    await session.settled();
    await session.edit({
      kind: 'set-outcomes',
      pathogen,
      pool: target,
      readings: change(session.poolReadings.get(target) ?? []),
    });
  }

  function amend(index: number, changes: Partial<Reading>): Promise<void> {
    return update((before) => before.map((reading, at) => (at === index ? { ...reading, ...changes } : reading)));
  }
</script>

<Card title="Pool {session.poolIdOf(pool)}" lead="Well {session.wellsOf(pool)} · {counted(members.length, 'specimen')}">
  {#each readings as { outcome, ct, note, file, well }, index (`${pool} ${index}`)}
    <div class="stack tight reading">
      <div class="row">
        <div class="grow">
          <OutcomeButtons
            label="Reading {index + 1}"
            chosen={[outcome]}
            onchoose={(chosen) => chosen !== outcome && amend(index, { outcome: chosen, ct: null })}
          />
        </div>
        {#if !session.locked}
          <button
            class="quiet compact"
            aria-label="Remove reading {index + 1}"
            onclick={() => update((before) => before.toSpliced(index, 1))}
          >
            <Trash size={14} />
          </button>
        {/if}
      </div>
      {#if outcome === 'positive' || ct !== null}
        <NumberField
          label="Ct"
          min={0.1}
          max={100}
          blank="None"
          disabled={session.locked}
          value={ct}
          onchange={(entered) => amend(index, { ct: entered })}
        />
      {/if}
      {#if note}<p class="small">{note}</p>{/if}
      {#if file}<p class="hint identifier">From {file}{well ? `, well ${well}` : ''}</p>{/if}
    </div>
  {/each}
  {#if !session.locked}
    <div class="field">
      <span>{readings.length === 0 ? 'Not read yet. It is' : 'Add a replicate'}</span>
      <OutcomeButtons
        label="New reading"
        chosen={[]}
        onchoose={(outcome) => update((before) => [...before, { outcome, ct: null }])}
      />
    </div>
  {/if}
  <IdentifierList ids={members} />
</Card>

<style>
  .reading {
    padding-bottom: 10px;
    border-bottom: 1px solid var(--border);
  }
</style>
