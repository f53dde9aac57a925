<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Settings } from '../../main/service/api/records.ts';
  import Card from '../shared/Card.svelte';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import { changeSettings } from './change-settings.ts';

  const { settings }: { settings: Settings } = $props();
  let newName: string = $state('');
  let nameField: HTMLInputElement;
  let chosen: string | null = $derived(settings.currentOperator);

  async function choose(name: string): Promise<void> {
    if (!(await changeSettings(() => ({ currentOperator: name })))) chosen = settings.currentOperator;
  }

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const name = newName.trim();
    const added = await changeSettings(({ operators, currentOperator }) => ({
      operators: [...operators, name],
      currentOperator: currentOperator ?? name,
    }));
    if (added && newName.trim() === name) newName = '';
  }

  async function remove(name: string): Promise<void> {
    const message = 'Their name stays on the reports that they signed, and in the audit trail.';
    if (!(await confirmation.ask({ title: `Remove ${name}?`, message, action: 'Remove operator', danger: true })))
      return;
    await changeSettings(({ operators, currentOperator }) => ({
      operators: operators.filter((other) => other !== name),
      currentOperator: currentOperator === name ? null : currentOperator,
    }));
    nameField.focus();
  }
</script>

<Card title="Operators" lead="Sign-offs and the audit trail name whoever is chosen here.">
  {#if settings.operators.length > 0}
    <fieldset>
      <legend class="visually-hidden">Who is working now</legend>
      {#each settings.operators as name (name)}
        <div class="row">
          <label class="check grow">
            <input type="radio" name="operator" value={name} bind:group={chosen} onchange={() => choose(name)} />
            <span class="identifier">{name}</span>
          </label>
          {#if name === settings.currentOperator}<span class="tag tone-accent">Working now</span>{/if}
          <button type="button" class="quiet" aria-label="Remove {name}" title="Remove" onclick={() => remove(name)}>
            <X size={16} aria-hidden="true" />
          </button>
        </div>
      {/each}
    </fieldset>
  {:else}
    <p class="muted">Nobody is listed yet. Add your own name first.</p>
  {/if}
  <form class="row bottom" onsubmit={add}>
    <label class="field grow">
      <span>New operator</span>
      <input required dir="auto" autocomplete="off" bind:this={nameField} bind:value={newName} />
    </label>
    <button>Add operator</button>
  </form>
</Card>
