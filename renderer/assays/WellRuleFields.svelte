<script lang="ts">
  import { MAX_CT } from '../../core/inference/check-model.ts';
  import type { WellRules } from '../../core/run/assay.ts';
  import NumberField from '../shared/NumberField.svelte';
  import RowList from './RowList.svelte';

  let { rules = $bindable() }: { rules: WellRules } = $props();

  const CT = { min: 1, max: MAX_CT };

  function useInternalControl(used: boolean): void {
    rules.internalControl = used ? { target: '', maxCt: rules.ctCutoff } : null;
  }
</script>

<fieldset class="stack tight">
  <legend>Reading the instrument's wells</legend>
  <div class="fields">
    <NumberField label="Ct cutoff" {...CT} hint="A Ct below this is positive" bind:value={rules.ctCutoff} />
    <label class="field">
      <span>Replicate wells of a pool</span>
      <select bind:value={rules.replicates}>
        <option value="separate">Each counts as a test</option>
        <option value="any-positive">One outcome: positive if any well is</option>
      </select>
    </label>
  </div>
  <label class="check">
    <input type="checkbox" bind:checked={() => rules.internalControl !== null, useInternalControl} />
    A negative well is valid only if its internal control amplifies
  </label>
  {#if rules.internalControl}
    <div class="fields">
      <label class="field">
        <span>Internal control's target</span>
        <input required placeholder="Such as RNase P" bind:value={rules.internalControl.target} />
      </label>
      <NumberField
        label="Internal control's Ct limit"
        {...CT}
        hint="It must amplify below this"
        bind:value={rules.internalControl.maxCt}
      />
    </div>
  {/if}
</fieldset>

<fieldset class="stack tight">
  <legend>Plate controls</legend>
  <div class="fields">
    <NumberField
      label="Positive control's Ct limit"
      {...CT}
      hint="It must amplify below this"
      bind:value={rules.positiveControlMaxCt}
    />
    <div></div>
  </div>
  <p class="hint">A negative control fails on any amplification, except a late trace that you allow here.</p>
  <RowList bind:rows={rules.negativeControlTraces} noun="trace" newRow={() => ({ target: '', minCt: 35 })}>
    {#snippet children(index)}
      <label class="field">
        <span>Target of the trace</span><input required bind:value={rules.negativeControlTraces[index].target} />
      </label>
      <NumberField label="Allowed from Ct" {...CT} bind:value={rules.negativeControlTraces[index].minCt} />
    {/snippet}
  </RowList>
</fieldset>
