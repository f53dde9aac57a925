<script lang="ts">
  import { riskWeightsOf, type Rule } from '../../core/decision/rule.ts';
  import NumberField from './NumberField.svelte';

  interface Props {
    rule: Rule;
    /** Lets a change of kind keep the cutoff where it is. */
    prevalence: number;
    disabled?: boolean;
    onchange: (rule: Rule) => void;
  }

  const { rule, prevalence, disabled = false, onchange }: Props = $props();

  const KINDS: Record<Rule['kind'], string> = {
    youden: 'Balanced error rates (Youden)',
    mpm: 'Fewest wrong calls (MPM)',
    costs: 'Costs of a wrong call',
    weights: 'Weights of the error rates',
    utilities: 'Utilities',
  };
  const OUTCOMES: Record<string, string> = {
    truePositive: 'Found positive',
    falseNegative: 'Missed positive',
    trueNegative: 'Cleared negative',
    falsePositive: 'False alarm',
  };
  const numbers = $derived(Object.entries(rule).filter(([key]) => key !== 'kind') as [string, number][]);

  function converted(kind: Rule['kind']): Rule {
    const short = (value: number): number => Number(value.toPrecision(3));
    const weights = riskWeightsOf(rule, prevalence);
    const ratio = weights.falseNegative / weights.falsePositive;
    const cost = short((ratio * (1 - prevalence)) / prevalence);
    if (kind === 'weights') return { kind, falseNegative: short(ratio), falsePositive: 1 };
    if (kind === 'costs') return { kind, falseNegative: cost, falsePositive: 1 };
    if (kind === 'utilities')
      return { kind, truePositive: 0, falseNegative: -cost, trueNegative: 0, falsePositive: -1 };
    return { kind };
  }
</script>

<label class="field">
  <span>Rule</span>
  <select {disabled} bind:value={() => rule.kind, (kind) => onchange(converted(kind))}>
    {#each Object.entries(KINDS) as [kind, label] (kind)}<option value={kind}>{label}</option>{/each}
  </select>
</label>
{#if numbers.length > 0}
  <div class="fields">
    {#each numbers as [key, value] (key)}
      <NumberField
        label={OUTCOMES[key]}
        {value}
        {disabled}
        min={rule.kind === 'utilities' ? undefined : 0.000001}
        onchange={(entered) => onchange({ ...rule, [key]: entered })}
      />
    {/each}
  </div>
{/if}
