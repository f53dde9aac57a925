<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import TestTubes from '@lucide/svelte/icons/test-tubes';
  import { SvelteSet } from 'svelte/reactivity';
  import { counted, listNames } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import EmptyState from '../../shared/EmptyState.svelte';
  import { textFile } from '../../shared/files.ts';
  import Notice from '../../shared/Notice.svelte';
  import { soundAlarm } from '../alarm.ts';
  import { getImporter } from '../importing/importer.svelte.ts';
  import ScanField from '../ScanField.svelte';
  import { getSession } from '../session.svelte.ts';
  import GroupPriorsDialog from './GroupPriorsDialog.svelte';
  import SpecimenTable from './SpecimenTable.svelte';

  const session = getSession();
  const importer = getImporter();
  const { specimens, design, readings, pipetted } = $derived(session.content);
  const poolsInUse = $derived(readings.length > 0 || pipetted.length > 0);
  /** Scanned, but not saved yet. */
  const underWay = new SvelteSet<string>();
  /** A fast hand may scan on past a warning, so the duplicates stay on screen. */
  let duplicates: string[] = $state.raw([]);
  let lastAdded: string = $state('');
  let search: string = $state('');
  let choosingPriors: boolean = $state(false);
  let table: SpecimenTable | undefined = $state();

  async function add(id: string): Promise<void> {
    if (id === '') return;
    if (underWay.has(id) || session.specimenNumbers.has(id)) {
      duplicates = [id, ...duplicates.filter((other) => other !== id)];
      return soundAlarm();
    }
    underWay.add(id);
    const saved = await session.edit({ kind: 'add-specimens', specimens: [{ id, prior: null, fields: {} }] });
    underWay.delete(id);
    if (!saved) return soundAlarm();
    [lastAdded, search] = [id, ''];
    table?.showLast();
  }

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\n\t]/.test(text.trim())) return;
    event.preventDefault();
    const { name, bytes } = textFile('the pasted cells', 'text/plain', text);
    void importer.importAll([{ file: { name, bytes }, kind: 'specimens', mode: 'add' }]);
  }
</script>

<div class={session.locked ? 'stack' : 'with-panel-left'}>
  {#if !session.locked}
    <Card title="Add specimens">
      {#if poolsInUse}
        <Notice>Work on the pools has begun, so no specimen can be added or removed. Priors can still change.</Notice>
      {:else if design}
        <Notice>The specimens are in pools. To add or remove one, remove the pools first.</Notice>
        <button onclick={() => session.edit({ kind: 'set-design', design: null })}>Remove the pools</button>
      {:else}
        <ScanField label="Scan or type an identifier" placeholder="Then press Enter" onscan={add} onpaste={paste} />
        {#if duplicates.length > 0}
          <Notice kind="problem">
            <strong>Duplicate.</strong>
            {listNames(duplicates)}
            {duplicates.length === 1 ? 'is' : 'are'} already in the list, and not added again.
            <button class="link" onclick={() => (duplicates = [])}>Dismiss</button>
          </Notice>
        {/if}
        <p class="muted small" role="status">
          {session.specimenNumbers.has(lastAdded)
            ? `Added ${lastAdded}.`
            : 'You can also paste a column or a table from a spreadsheet here.'}
        </p>
      {/if}
      <button onclick={() => importer.choose('specimens')}>
        <FileUp size={15} aria-hidden="true" />Import a list or rack scan
      </button>
      <p class="hint">CSV, text or Excel. A file can also be dropped anywhere in the window.</p>
    </Card>
  {/if}
  {#if specimens.length > 0}
    <Card title={counted(specimens.length, 'specimen')}>
      {#snippet actions()}
        <input type="search" aria-label="Find a specimen" placeholder="Find a specimen" bind:value={search} />
        {#if !session.locked}<button onclick={() => (choosingPriors = true)}>Priors by group…</button>{/if}
      {/snippet}
      <SpecimenTable {search} bind:this={table} />
    </Card>
  {:else}
    <Card>
      <EmptyState
        icon={TestTubes}
        title="No specimens yet"
        message="Scan the tubes one by one, paste a list, or import a file. If you already have a design file, import it under Pools: it brings its specimens with it."
      />
    </Card>
  {/if}
</div>

{#if choosingPriors}<GroupPriorsDialog onclose={() => (choosingPriors = false)} />{/if}
