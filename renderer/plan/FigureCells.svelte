<script lang="ts">
  import { formatAccuracy, formatTests } from '../../core/forecast/planning/describe.ts';
  import type { Figures } from '../../core/forecast/planning/option.ts';
  import { formatCount } from '../../core/wording.ts';
  import { planning } from './planning.svelte.ts';

  /** Without figures, the columns' headings. */
  const { figures, specimenCount }: { figures?: Figures; specimenCount: number } = $props();

  function intervalOf(rate: 'sensitivity' | 'specificity'): string | undefined {
    const interval = figures?.intervals?.[rate];
    return interval && `95% interval: ${formatAccuracy(interval.low)} to ${formatAccuracy(interval.high)}`;
  }
</script>

{#if figures}
  {@const { testsPerSpecimen, transfersPerSpecimen } = figures}
  <td class="number">{formatTests(figures, specimenCount)}</td>
  {#if planning.testCost !== null}
    <td class="number">{formatCount(testsPerSpecimen * specimenCount * planning.testCost)}</td>
  {/if}
  <td class="number" title={intervalOf('sensitivity')}>{formatAccuracy(figures.sensitivity)}</td>
  <td class="number" title={intervalOf('specificity')}>{formatAccuracy(figures.specificity)}</td>
  <td class="number">{transfersPerSpecimen === null ? '–' : formatCount(transfersPerSpecimen * specimenCount)}</td>
{:else}
  <th scope="col" class="number">Tests</th>
  {#if planning.testCost !== null}<th scope="col" class="number">Cost</th>{/if}
  <th scope="col" class="number">Positives found</th>
  <th scope="col" class="number">Negatives cleared</th>
  <th scope="col" class="number">Pipetting steps</th>
{/if}

<style>
  th {
    width: 5.5em;
    white-space: normal;
  }
</style>
