<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { onMount } from 'svelte';
  import { DEFAULT_ASSAY, type AssayProfile } from '../../core/run/assay.ts';
  import type { Saved, SaveInput } from '../../main/service/api/library.ts';
  import Card from '../shared/Card.svelte';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import { linkTo, navigate, route } from '../shared/route.svelte.ts';
  import Screen from '../shared/Screen.svelte';
  import { attempt } from '../shared/service.svelte.ts';
  import { toasts } from '../shared/toasts.svelte.ts';
  import AssayDialog from './AssayDialog.svelte';
  import AssayFacts from './AssayFacts.svelte';
  import PastRuns from './PastRuns.svelte';
  import RiskWeights from './RiskWeights.svelte';

  let assays: Saved<AssayProfile>[] = $state.raw([]);
  let editing: SaveInput<AssayProfile> | null = $state.raw(null);
  const shown = $derived(assays.find(({ id }) => String(id) === route.parts[1]) ?? assays.at(0));

  async function refresh(): Promise<void> {
    assays = (await attempt('listAssays', {})) ?? assays;
  }

  async function showSaved({ id, value }: Saved<AssayProfile>): Promise<void> {
    editing = null;
    await refresh();
    navigate('assays', String(id));
    toasts.success(`Saved the profile "${value.name}"`);
  }

  async function update({ id, revision }: Saved<AssayProfile>, value: AssayProfile): Promise<void> {
    const saved = await attempt('saveAssay', { value, replaces: { id, revision } });
    await (saved ? showSaved(saved) : refresh());
  }

  async function remove({ id, value }: Saved<AssayProfile>): Promise<void> {
    const message = `"${value.name}" will no longer be offered for new runs. Runs that used it keep their own copy.`;
    if (!(await confirmation.ask({ title: 'Delete this profile?', message, action: 'Delete profile', danger: true })))
      return;
    await attempt('deleteAssay', { id });
    await refresh();
  }

  onMount(refresh);
</script>

<Screen title="Assays" lead="What each assay detects and how well. A change here never changes a run already begun.">
  {#if shown}
    {@const { id, revision, value } = shown}
    <div class="with-panel-left">
      <div class="stack">
        <Card title="Assay profiles">
          <ul class="plain-list">
            {#each assays as assay (assay.id)}
              <li>
                <a
                  class="list-link identifier"
                  href={linkTo('assays', String(assay.id))}
                  aria-current={assay.id === id ? 'page' : undefined}
                >
                  {assay.value.name}
                </a>
              </li>
            {/each}
          </ul>
          <button onclick={() => (editing = { value: { ...DEFAULT_ASSAY, name: '' } })}>
            <Plus size={15} aria-hidden="true" />New profile
          </button>
        </Card>
        <RiskWeights prevalence={value.pathogens[0].prevalence} />
      </div>
      <div class="stack">
        <Card title={value.name} lead={value.specimenSource}>
          {#snippet actions()}
            <button onclick={() => (editing = { value, replaces: { id, revision } })}>Edit</button>
            <button onclick={() => (editing = { value: { ...value, name: `${value.name} (copy)` } })}>Duplicate</button>
            {#if assays.length > 1}<button class="danger" onclick={() => remove(shown)}>Delete…</button>{/if}
          {/snippet}
          <AssayFacts assay={value} />
        </Card>
        {#key id}
          <PastRuns profile={shown} onupdate={(suggested) => update(shown, suggested)} />
        {/key}
      </div>
    </div>
  {/if}
</Screen>

{#if editing}
  <AssayDialog {editing} onsaved={showSaved} onclose={() => ((editing = null), refresh())} />
{/if}
