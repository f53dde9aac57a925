<script lang="ts">
  import DatabaseBackup from '@lucide/svelte/icons/database-backup';
  import Download from '@lucide/svelte/icons/download';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { onMount } from 'svelte';
  import Card from '../shared/Card.svelte';
  import EmptyState from '../shared/EmptyState.svelte';
  import { saveFile } from '../shared/files.ts';
  import { Job } from '../shared/job.svelte.ts';
  import JobProgress from '../shared/JobProgress.svelte';
  import Problems from '../shared/Problems.svelte';
  import { formatMoment } from '../shared/time.ts';
  import { toasts } from '../shared/toasts.svelte.ts';
  import { workstation } from '../shared/workstation.svelte.ts';
  import { formatSize } from './file-size.ts';
  import { Restoring } from './restoring.svelte.ts';
  import RestoreStatus from './RestoreStatus.svelte';

  const listing = new Job('listBackups');
  const making = new Job('makeBackup');
  const exporting = new Job('exportBackup');
  const restoring = new Restoring(
    'Everything saved since that backup will leave the runs, the settings and the audit trail. The present database is kept first, so you can come back to it.',
    () => listing.run({}),
  );

  onMount(() => void listing.run({}));

  async function backUp(): Promise<void> {
    if (making.running) return;
    if (await making.run({})) toasts.success('Made and checked a backup');
    await Promise.all([listing.run({}), workstation.refresh()]);
  }

  async function exportBackup(): Promise<void> {
    if (!exporting.running) await saveFile(await exporting.run({}));
  }
</script>

<Card
  title="Backups"
  lead="One is made on each day with changes, and before a restore or an upgrade. They lie on the same disk as the database, so export one regularly and keep it elsewhere. A backup holds patient data and is not encrypted."
>
  <fieldset class="stack" disabled={restoring.running}>
    <div class="row">
      <button type="button" class="primary" onclick={backUp}>
        <DatabaseBackup size={16} aria-hidden="true" />Back up now
      </button>
      <button type="button" onclick={exportBackup}><Download size={16} aria-hidden="true" />Export a backup</button>
      <button type="button" onclick={() => restoring.fromFile()}>
        <FolderOpen size={16} aria-hidden="true" />Restore from a file…
      </button>
    </div>
    <JobProgress job={making} label="Backing up" />
    <JobProgress job={exporting} label="Preparing the backup" />
    <RestoreStatus {restoring} />
    <Problems problems={[...listing.problems, ...making.problems, ...exporting.problems]} />
    {#if listing.value?.length}
      <table aria-label="Backups in the data folder">
        <thead>
          <tr>
            <th>Made</th>
            <th>Occasion</th>
            <th class="number">Size</th>
            <th><span class="visually-hidden">Action</span></th>
          </tr>
        </thead>
        <tbody>
          {#each listing.value as backup (backup.name)}
            <tr>
              <th scope="row" title={backup.name}>{formatMoment(backup.madeAt)}</th>
              <td class="occasion">{backup.occasion}</td>
              <td class="number">{formatSize(backup.sizeBytes)}</td>
              <td class="number">
                <button type="button" class="compact" onclick={() => restoring.fromBackup(backup)}>Restore…</button>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    {:else if listing.value}
      <EmptyState
        icon={DatabaseBackup}
        title="No backup yet"
        message="The first is made once there is a run to keep. You can also back up now."
      />
    {/if}
  </fieldset>
</Card>

<style>
  .occasion::first-letter {
    text-transform: uppercase;
  }
</style>
