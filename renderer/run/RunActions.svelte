<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import Undo from '@lucide/svelte/icons/undo-2';
  import Picker from '../shared/Picker.svelte';
  import RunSettingsDialog from './RunSettingsDialog.svelte';
  import { getSession } from './session.svelte.ts';

  const session = getSession();
  let editingSettings: boolean = $state(false);
  const REPLAYS = [
    { direction: 'undo', label: 'Undo', icon: Undo },
    { direction: 'redo', label: 'Redo', icon: Redo },
  ] as const;
</script>

{#if session.pathogens.length > 1}
  <label class="row">
    <span class="muted">Pathogen</span>
    <Picker label="Pathogen" names={session.pathogens} bind:index={session.pathogenIndex} />
  </label>
{/if}
{#if !session.locked}
  <span class="saved muted small">{session.unsaved > 0 ? 'Saving…' : 'Saved'}</span>
  {#each REPLAYS as { direction, label, icon: Icon } (direction)}
    {@const action = session.run[direction]}
    <button
      class="quiet"
      aria-label={label}
      title={action ? `${label}: ${action}` : label}
      disabled={!action}
      onclick={() => session.replay(direction)}
    >
      <Icon size={17} />
    </button>
  {/each}
{/if}
<button onclick={() => (editingSettings = true)}><Sliders size={15} aria-hidden="true" />Run settings</button>
{#if editingSettings}<RunSettingsDialog onclose={() => (editingSettings = false)} />{/if}

<style>
  .saved {
    min-width: 4em;
    text-align: right;
  }
</style>
