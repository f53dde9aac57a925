<script lang="ts">
  import Card from '../../shared/Card.svelte';
  import { getSession } from '../session.svelte.ts';
  import type { PipettingGuide } from './guide.svelte.ts';
  import SlipDialog from './SlipDialog.svelte';

  const { guide }: { guide: PipettingGuide } = $props();
  const session = getSession();
  const { specimens, deviations, poolRounds } = $derived(session.content);
  const slips = $derived(deviations.filter(({ pool }) => poolRounds[pool] === guide.round));
  let recording: boolean = $state(false);
</script>

{#if !session.locked}<button onclick={() => (recording = true)}>Record a missed or wrong transfer…</button>{/if}
{#if slips.length > 0}
  <Card title="Slips" lead="The results use the pools as they were really pipetted.">
    <ul class="plain-list stack tight">
      {#each slips as deviation (`${deviation.specimen} ${deviation.pool}`)}
        {@const { kind, specimen, pool } = deviation}
        {@const slip = `${specimens[specimen].id} ${kind === 'missed' ? 'missed' : 'went into'} ${session.poolIdOf(pool)} (${session.wellsOf(pool)})`}
        <li class="row">
          <span class="grow identifier">{slip}</span>
          {#if !session.locked}
            <button
              class="compact"
              aria-label="Withdraw: {slip}"
              onclick={() => session.edit({ kind: 'set-deviation', deviation, present: false })}
            >
              Withdraw
            </button>
          {/if}
        </li>
      {/each}
    </ul>
  </Card>
{/if}
{#if recording}<SlipDialog {guide} onclose={() => (recording = false)} />{/if}
