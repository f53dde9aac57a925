<script lang="ts">
  import { cutoffOf } from '../../core/decision/rule.ts';
  import { MAX_OVERLAP } from '../../core/forecast/design-shape.ts';
  import { ruleAtCutoff } from '../../core/forecast/rates.ts';
  import { sensitivityAt } from '../../core/inference/pool-sensitivity.ts';
  import { MAX_SPECIMENS } from '../../core/limits.ts';
  import { formatPercent } from '../../core/wording.ts';
  import Card from '../shared/Card.svelte';
  import NumberField from '../shared/NumberField.svelte';
  import RuleEditor from '../shared/RuleEditor.svelte';
  import Slider from '../shared/Slider.svelte';
  import { exploration } from './exploration.svelte.ts';

  const { model, rule, profiles, poolSize } = $derived(exploration);
  const sensitivity = $derived(sensitivityAt(model, poolSize));
  const cutoff = $derived(cutoffOf(rule, model.prevalence).posterior);
  const accuracy = { min: 0.5, max: 1, step: 0.001, format: formatPercent };
  const share = { logarithmic: true, min: 0.001, step: 0.05, format: formatPercent };
  const rate = { percent: true, min: 0, max: 1 };
  const setSensitivity = (value: number): void => exploration.setSensitivity(value);
</script>

<div class="panel">
  <Card>
    <div class="stack tight" role="group" aria-label="What to forecast">
      <label class="field">
        <span>Start from the assay</span>
        <select
          bind:value={
            () => profiles.findIndex(({ name }) => name === exploration.profile?.name),
            (index) => exploration.useProfile(profiles[index])
          }
        >
          {#each profiles as { name }, index (index)}<option value={index}>{name}</option>{/each}
        </select>
      </label>
      <Slider label="Prevalence" bind:value={exploration.model.prevalence} {...share} max={0.5} />
      <Slider label="Assay sensitivity" value={sensitivity} oninput={setSensitivity} {...accuracy} />
      {#if model.sensitivityByPoolSize}
        <p class="hint">
          This is the assay's sensitivity in pools of {poolSize}; alone it is {formatPercent(sensitivityAt(model, 1))}.
          Changing it sets one sensitivity for every size.
        </p>
      {/if}
      <Slider label="Assay specificity" bind:value={exploration.model.specificity} {...accuracy} />
      <Slider label="Pool size" bind:value={exploration.poolSize} min={1} max={100} step={1} format={String} />
      <Slider label="Pools per specimen" bind:value={exploration.overlap} min={1} max={10} step={0.5} format={String} />

      <Slider
        label="Flag above a probability of"
        value={cutoff}
        oninput={(moved) => (exploration.rule = ruleAtCutoff(moved))}
        {...share}
        max={0.9}
      />
      <RuleEditor {rule} prevalence={model.prevalence} onchange={(changed) => (exploration.rule = changed)} />
      <details>
        <summary>Type exact values</summary>
        <div class="fields">
          <NumberField label="Prevalence" bind:value={exploration.model.prevalence} {...rate} />
          <NumberField label="Sensitivity" value={sensitivity} onchange={setSensitivity} {...rate} />
          <NumberField label="Specificity" bind:value={exploration.model.specificity} {...rate} />
          <NumberField label="Pool size" bind:value={exploration.poolSize} min={1} max={MAX_SPECIMENS} />
          <NumberField label="Pools per specimen" bind:value={exploration.overlap} min={1} max={MAX_OVERLAP} />
        </div>
      </details>
    </div>
  </Card>
</div>

<style>
  /* The sliders stay in reach of every chart. */
  @media (width >= 1000px) {
    .panel {
      position: sticky;
      top: 12px;
      max-height: calc(100vh - 24px);
      overflow-y: auto;
    }
  }
</style>
