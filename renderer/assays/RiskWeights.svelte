<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { onMount } from 'svelte';
  import { checkRule, cutoffOf, describeRule } from '../../core/decision/rule.ts';
  import type { Problem } from '../../core/result.ts';
  import { formatPercent, formatProbability } from '../../core/wording.ts';
  import type { NamedRule, Saved, SaveInput } from '../../main/service/api/library.ts';
  import Card from '../shared/Card.svelte';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import Dialog from '../shared/Dialog.svelte';
  import Problems from '../shared/Problems.svelte';
  import RuleEditor from '../shared/RuleEditor.svelte';
  import { attempt, call } from '../shared/service.svelte.ts';

  const { prevalence }: { prevalence: number } = $props();
  const FIRST_DRAFT: NamedRule = { name: '', rule: { kind: 'costs', falseNegative: 100, falsePositive: 1 } };
  let rules: Saved<NamedRule>[] = $state.raw([]);
  let editing: SaveInput<NamedRule> | null = $state(null);
  let problems: Problem[] = $state.raw([]);

  async function refresh(): Promise<void> {
    rules = (await attempt('listRules', {})) ?? rules;
  }

  async function close(): Promise<void> {
    editing = null;
    problems = [];
    await refresh();
  }

  async function save(input: SaveInput<NamedRule>): Promise<void> {
    const reply = await call('saveRule', input);
    if (reply.ok) await close();
    else problems = reply.problems;
  }

  async function remove({ id, value }: Saved<NamedRule>): Promise<void> {
    const message = `"${value.name}" will no longer be offered. Runs that used these weights keep them.`;
    if (
      await confirmation.ask({ title: 'Delete these risk weights?', message, action: 'Delete weights', danger: true })
    )
      await attempt('deleteRule', { id });
    await refresh();
  }

  onMount(refresh);
</script>

<Card title="Risk weights" lead="How much a missed positive counts against a false alarm. Any run can use them.">
  {#each rules as saved (saved.id)}
    {@const { id, revision, value } = saved}
    <div class="row">
      <div class="grow">
        <p class="identifier"><strong>{value.name}</strong></p>
        <p class="hint">{describeRule(value.rule)}</p>
      </div>
      <button
        class="quiet compact"
        aria-label="Edit {value.name}"
        onclick={() => (editing = { value: { ...value }, replaces: { id, revision } })}
      >
        <Pencil size={14} aria-hidden="true" />
      </button>
      <button class="quiet compact" aria-label="Delete {value.name}" onclick={() => remove(saved)}>
        <Trash size={14} aria-hidden="true" />
      </button>
    </div>
  {:else}
    <p class="muted small">None is saved yet. Name the weights that your laboratory has agreed on.</p>
  {/each}
  <button onclick={() => (editing = { value: { ...FIRST_DRAFT } })}>
    <Plus size={15} aria-hidden="true" />New risk weights
  </button>
</Card>

{#if editing}
  {@const input = editing}
  {@const { rule } = editing.value}
  <Dialog title="Risk weights" action="Save weights" onsubmit={() => save(input)} onclose={close}>
    <label class="field"><span>Name</span><input required bind:value={editing.value.name} /></label>
    <RuleEditor {rule} {prevalence} onchange={(changed) => (input.value.rule = changed)} />
    {#if checkRule(rule).ok}
      <p class="muted small">
        At a prevalence of {formatPercent(prevalence)}, a specimen is flagged when its chance of being positive is above
        {formatProbability(cutoffOf(rule, prevalence).posterior)}.
      </p>
    {/if}
    <Problems {problems} />
  </Dialog>
{/if}
