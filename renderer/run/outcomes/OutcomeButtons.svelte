<script lang="ts">
  import type { Outcome } from '../../../core/inference/model.ts';
  import { OUTCOME_LOOKS, OUTCOMES } from '../looks.ts';
  import { getSession } from '../session.svelte.ts';

  interface Props {
    label: string;
    /** Several where replicates differ. */
    chosen: Outcome[];
    onchoose: (outcome: Outcome) => void;
  }

  const { label, chosen, onchoose }: Props = $props();
  const session = getSession();
</script>

<div role="group" aria-label={label}>
  {#each OUTCOMES as outcome (outcome)}
    {@const look = OUTCOME_LOOKS[outcome]}
    <button
      class="compact tone-{look.tone}"
      aria-pressed={chosen.includes(outcome)}
      disabled={session.locked}
      onclick={() => onchoose(outcome)}
    >
      {look.label}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 4px;
  }

  button[aria-pressed='true'] {
    border-color: var(--tone);
    background: var(--tone);
    color: var(--surface);
    opacity: 1;
  }
</style>
