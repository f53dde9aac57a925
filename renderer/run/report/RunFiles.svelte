<script lang="ts">
  import Card from '../../shared/Card.svelte';
  import { saveFile } from '../../shared/files.ts';
  import { linkTo } from '../../shared/route.svelte.ts';
  import { attempt } from '../../shared/service.svelte.ts';
  import { formatMoment } from '../../shared/time.ts';
  import { getSession } from '../session.svelte.ts';

  const session = getSession();
  const { id: runId, files } = $derived(session.run);

  async function exportRun(): Promise<void> {
    await session.settled();
    await saveFile(await attempt('exportRun', { runId }));
  }
</script>

<Card title="Records" lead={files.length > 0 ? 'Imported files are kept as they came.' : 'No file was imported.'}>
  {#snippet actions()}
    <a class="button" href={linkTo('settings', 'audit', runId)}>Audit trail</a>
    <button title="One file that another workstation can import" onclick={exportRun}>Export the whole run</button>
  {/snippet}
  {#if files.length > 0}
    <ul class="plain-list">
      {#each files as { id: fileId, name, importedAt } (fileId)}
        <li class="row">
          <button
            class="link identifier"
            onclick={async () => saveFile(await attempt('getOriginalFile', { runId, fileId }))}
          >
            {name}
          </button>
          <span class="hint">{formatMoment(importedAt)}</span>
        </li>
      {/each}
    </ul>
  {/if}
</Card>
