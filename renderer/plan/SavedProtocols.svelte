<script lang="ts">
  import { describeProtocol, formatAccuracy, formatTests } from '../../core/forecast/planning/describe.ts';
  import Card from '../shared/Card.svelte';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import { protocols } from './protocols.svelte.ts';

  async function remove(id: number, name: string): Promise<void> {
    const message = 'Runs that were started from it keep their own copy.';
    if (await confirmation.ask({ title: `Delete "${name}"?`, message, action: 'Delete', danger: true }))
      await protocols.delete(id);
  }
</script>

<Card title="Saved protocols">
  {#snippet actions()}
    <button type="button" class="compact" onclick={() => protocols.import()}>Import file</button>
  {/snippet}
  {#if protocols.saved.length === 0}
    <p class="muted">None yet. Save a protocol, and it starts a run in one click.</p>
  {:else}
    <ul class="plain-list stack" aria-label="Saved protocols">
      {#each protocols.saved as { id, value: protocol } (id)}
        {@const { name, expected } = protocol}
        <li class="row">
          <div class="grow">
            <h3>{name}</h3>
            <p class="muted small">
              {describeProtocol(protocol)}
              {#if protocol.confirmation === 'none'}Confirmation is waived.{/if}
              {#if expected}
                About {formatTests(expected, protocol.specimenCount)} tests; finds {formatAccuracy(
                  expected.sensitivity,
                )} of positives.
              {/if}
            </p>
          </div>
          <button
            type="button"
            class="compact"
            aria-label="Start a run: {name}"
            disabled={protocols.starting}
            onclick={() => protocols.startRun(protocol, id)}
          >
            Start a run
          </button>
          <button
            type="button"
            class="quiet compact"
            aria-label="Export {name}"
            onclick={() => protocols.export(protocol)}
          >
            Export
          </button>
          <button type="button" class="quiet compact" aria-label="Delete {name}" onclick={() => remove(id, name)}>
            Delete
          </button>
        </li>
      {/each}
    </ul>
  {/if}
</Card>

<style>
  h3 {
    overflow-wrap: anywhere;
  }
</style>
