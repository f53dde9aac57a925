<script lang="ts">
  import { casesOf, describeHeld } from '../../core/forecast/planning/describe.ts';
  import type { Plan } from '../../core/forecast/planning/plan.ts';
  import Card from '../shared/Card.svelte';
  import FigureCells from './FigureCells.svelte';

  const { plan }: { plan: Plan } = $props();
  const { specimenCount } = $derived(plan);
  const held = $derived(describeHeld(plan));
</script>

<Card
  title="What if"
  lead="The recommended protocol, unchanged, in other conditions. If prevalence does change, plan again."
>
  <table aria-label="What if">
    <thead>
      <tr><th scope="col">Case</th><FigureCells {specimenCount} /></tr>
    </thead>
    <tbody>
      {#each casesOf(plan) as { name, figures } (name)}
        <tr><td>{name}</td><FigureCells {figures} {specimenCount} /></tr>
      {/each}
    </tbody>
  </table>
  {#if held}<p class="hint">{held}</p>{/if}
</Card>
