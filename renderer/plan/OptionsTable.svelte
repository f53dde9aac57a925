<script lang="ts">
  import type { PlanOption } from '../../core/forecast/planning/option.ts';
  import { counted } from '../../core/wording.ts';
  import Card from '../shared/Card.svelte';
  import FigureCells from './FigureCells.svelte';

  interface Props {
    options: PlanOption[];
    specimenCount: number;
    /** Left out while the search goes on. */
    onsave?: (option: PlanOption) => void;
  }

  const { options, specimenCount, onsave }: Props = $props();
</script>

<Card
  title="All options"
  lead="For a batch of {counted(specimenCount, 'specimen')}, with retests and confirmations counted."
>
  <table aria-label="All options">
    <thead>
      <tr>
        <th scope="col">Protocol</th>
        <FigureCells {specimenCount} />
        <th scope="col"><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each options.toSorted((a, b) => a.testsPerSpecimen - b.testsPerSpecimen) as option (option)}
        <tr class:selected={option.recommended}>
          <td>
            <div>{option.name}</div>
            <span class="muted small">{counted(option.rounds, 'round')}</span>
            {#if option.recommended}
              <span class="tag tone-accent">Recommended</span>
            {:else if option.basis === 'forecast'}
              <span class="tag tone-plain">Forecast</span>
            {:else if !option.meetsRequirements}
              <span class="tag tone-pending">Falls short</span>
            {/if}
          </td>
          <FigureCells figures={option} {specimenCount} />
          <td>
            {#if onsave && option.protocol}
              <button
                type="button"
                class="quiet compact"
                aria-label="Save {option.name}"
                onclick={() => onsave(option)}
              >
                Save
              </button>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Card>
