<script lang="ts">
  import { onMount } from 'svelte';
  import type { Rule } from '../../../core/decision/rule.ts';
  import { mean } from '../../../core/probability.ts';
  import type { PathogenResult } from '../../../core/run/run.ts';
  import { formatCount, formatProbability } from '../../../core/wording.ts';
  import type { NamedRule } from '../../../main/service/api/library.ts';
  import Card from '../../shared/Card.svelte';
  import RuleEditor from '../../shared/RuleEditor.svelte';
  import { attempt } from '../../shared/service.svelte.ts';
  import Slider from '../../shared/Slider.svelte';
  import Stat from '../../shared/Stat.svelte';
  import { toasts } from '../../shared/toasts.svelte.ts';
  import { getSession } from '../session.svelte.ts';

  const { result }: { result: PathogenResult } = $props();
  const session = getSession();
  const { decoding, decisions } = $derived(result);
  const prevalence = $derived(mean(decoding.prior));
  let namedRules: NamedRule[] = $state.raw([]);
  let newName: string = $state('');
  const current = $derived(namedRules.find(({ rule }) => JSON.stringify(rule) === JSON.stringify(session.rule)));

  function costing(falseAlarms: number): Rule {
    return { kind: 'costs', falseNegative: falseAlarms, falsePositive: 1 };
  }

  function formatAlarms(count: number): string {
    return `${count < 10 ? Number(count.toPrecision(2)) : formatCount(count)} false ${Math.abs(count - 1) < 0.005 ? 'alarm' : 'alarms'}`;
  }

  function formatExpected(count: number): string {
    if (!decoding.converged) return 'Unknown';
    return count < 0.005 ? '< 0.01' : count.toFixed(count < 10 ? 2 : 0);
  }

  async function loadRules(): Promise<void> {
    namedRules = (await attempt('listRules', {}))?.map(({ value }) => value) ?? [];
  }

  async function keep(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!(await attempt('saveRule', { value: { name: newName, rule: session.rule } }))) return;
    toasts.success(`Saved the risk weights "${newName}"`);
    newName = '';
    await loadRules();
  }

  onMount(loadRules);
</script>

<Card>
  <Slider
    label="One miss is as bad as"
    value={Math.exp(-decisions.cutoff.logOdds)}
    min={0.1}
    max={10000}
    step={0.05}
    logarithmic
    format={formatAlarms}
    disabled={session.locked}
    oninput={(falseAlarms) => (session.draftRule = costing(falseAlarms))}
    onchange={(falseAlarms) => session.setRule(costing(falseAlarms))}
  />
  <div class="figures">
    <Stat label="Flag above" value={formatProbability(decisions.cutoff.posterior)} note="chance" />
    <Stat label="Misses" value={formatExpected(decisions.expected.falseNegatives)} note="expected" />
    <Stat label="False alarms" value={formatExpected(decisions.expected.falsePositives)} note="expected" />
  </div>
  <details>
    <summary>Risk weights{current ? `: ${current.name}` : ''}</summary>
    <fieldset class="stack" disabled={session.locked}>
      {#if namedRules.length > 0}
        <label class="field">
          <span>Saved weights</span>
          <select bind:value={() => current, (chosen) => chosen && session.setRule(chosen.rule)}>
            <option value={undefined} disabled>This run's own</option>
            {#each namedRules as named (named.name)}<option value={named}>{named.name}</option>{/each}
          </select>
        </label>
      {/if}
      <RuleEditor rule={session.rule} {prevalence} onchange={(rule) => session.setRule(rule)} />
      {#if !current}
        <form class="row bottom" onsubmit={keep}>
          <label class="field grow"><span>Save them as</span><input required bind:value={newName} /></label>
          <button>Save</button>
        </form>
      {/if}
    </fieldset>
  </details>
</Card>

<style>
  .figures {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 8px;
  }
</style>
