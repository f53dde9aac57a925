<script lang="ts">
  import { MAX_ROUNDS } from '../../core/forecast/protocol.ts';
  import { MAX_SPECIMENS } from '../../core/limits.ts';
  import Card from '../shared/Card.svelte';
  import NumberField from '../shared/NumberField.svelte';
  import { planning } from './planning.svelte.ts';

  const { form } = planning;
  const count = { integer: true, min: 1, max: MAX_SPECIMENS };
  const rate = { percent: true, min: 0, max: 1 };
  let limitsOpen: boolean = $state(false);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void planning.search();
  }
</script>

<Card>
  <form class="stack tight" aria-label="What to plan for" onsubmit={submit}>
    <label class="field">
      <span>Assay</span>
      <select
        value={planning.assay?.name}
        onchange={({ currentTarget }) => planning.useAssay(planning.assays[currentTarget.selectedIndex])}
      >
        {#each planning.assays as { name } (name)}<option value={name}>{name}</option>{/each}
      </select>
    </label>
    <div class="fields">
      <NumberField label="Batch size" bind:value={form.specimenCount} {...count} />
      <NumberField label="Prevalence" bind:value={form.prevalence} {...rate} />
      <NumberField label="Assay sensitivity" bind:value={form.sensitivity} {...rate} />
      <NumberField label="Assay specificity" bind:value={form.specificity} {...rate} />
      <NumberField label="Rounds at most" bind:value={form.rounds} {...count} max={MAX_ROUNDS} />
      <NumberField label="Largest pool" bind:value={form.maxPoolSize} {...count} />
    </div>
    {#if planning.assay?.sensitivityByPoolSize.length}
      <p class="hint">This assay's sensitivity by pool size is used in place of the one above.</p>
    {/if}
    <h2>Accuracy needed</h2>
    <div class="fields">
      <NumberField label="Positives found" blank="As usual" bind:value={form.minSensitivity} {...rate} />
      <NumberField label="Negatives cleared" blank="As usual" bind:value={form.minSpecificity} {...rate} />
    </div>
    <p class="hint">As usual matches Dorfman pooling, or testing alone where that does not pay.</p>
    <label class="check">
      <input
        type="checkbox"
        checked={form.confirmation === 'required'}
        onchange={({ currentTarget }) => (form.confirmation = currentTarget.checked ? 'required' : 'none')}
      />
      Confirm every positive alone
    </label>
    <!-- A field that is in error must be in view to be mended. -->
    <details bind:open={limitsOpen} oninvalidcapture={() => (limitsOpen = true)}>
      <summary>Bench limits and cost</summary>
      <div class="fields">
        <NumberField label="Pools per specimen" hint="At most" bind:value={form.maxOverlap} {...count} />
        <NumberField label="First-round tests" hint="At most" blank="No limit" bind:value={form.maxPools} {...count} />
        <NumberField label="Cost of one test" blank="Not given" bind:value={planning.testCost} min={0} max={1e9} />
      </div>
    </details>
    <button class="primary">Compare protocols</button>
  </form>
</Card>

<style>
  h2 {
    margin-top: 4px;
  }

  .fields {
    gap: 8px 12px;
  }

  details .fields {
    margin-top: 8px;
  }
</style>
