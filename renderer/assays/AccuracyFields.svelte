<script lang="ts">
  import { MAX_CT } from '../../core/inference/check-model.ts';
  import NumberField from '../shared/NumberField.svelte';
  import type { AssayDraft } from './draft.ts';
  import RowList from './RowList.svelte';

  let { draft = $bindable() }: { draft: AssayDraft } = $props();

  const RATE = { percent: true, min: 0, max: 1 };
  const CYCLES = { unit: 'cycles', min: 0, max: MAX_CT };

  function nextPoolSize(): AssayDraft['sensitivityByPoolSize'][number] {
    const last = draft.sensitivityByPoolSize.at(-1);
    return { poolSize: last ? 4 * last.poolSize : 1, sensitivity: (last ?? draft).sensitivity };
  }
</script>

<fieldset class="stack tight">
  <legend>How well one test does</legend>
  <div class="fields">
    <NumberField
      label="Sensitivity"
      {...RATE}
      hint={draft.useCt
        ? 'Of a pool well above the detection limit'
        : 'How often a pool with a positive specimen reads positive'}
      bind:value={draft.sensitivity}
    />
    <NumberField
      label="Specificity"
      {...RATE}
      hint="How often a pool with none reads negative"
      bind:value={draft.specificity}
    />
  </div>
  <label class="check"><input type="checkbox" bind:checked={draft.useCt} />Count Ct values as evidence</label>
  {#if draft.useCt}
    <div class="fields">
      <NumberField label="Usual Ct" {...CYCLES} hint="Of a positive tested alone" bind:value={draft.ct.mean} />
      <NumberField label="Spread" {...CYCLES} hint="SD between specimens" bind:value={draft.ct.spread} />
      <NumberField label="Noise" {...CYCLES} hint="SD between replicates" bind:value={draft.ct.noise} />
      <NumberField label="Detection limit" {...CYCLES} hint="The latest Ct that is seen" bind:value={draft.ct.limit} />
    </div>
  {:else}
    <p class="hint">
      If dilution costs sensitivity, give it for a few pool sizes. These then replace the sensitivity above, and sizes
      between them are interpolated.
    </p>
    <RowList bind:rows={draft.sensitivityByPoolSize} noun="pool size" newRow={nextPoolSize}>
      {#snippet children(index)}
        <NumberField
          label="Pool size"
          unit="specimens"
          integer
          min={1}
          bind:value={draft.sensitivityByPoolSize[index].poolSize}
        />
        <NumberField
          label="Sensitivity at this size"
          {...RATE}
          bind:value={draft.sensitivityByPoolSize[index].sensitivity}
        />
      {/snippet}
    </RowList>
  {/if}
</fieldset>
