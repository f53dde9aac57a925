<script lang="ts">
  import type { Backup } from '../../main/service/api/records.ts';
  import Card from '../shared/Card.svelte';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import { attempt } from '../shared/service.svelte.ts';
  import { formatMoment } from '../shared/time.ts';
  import { workstation } from '../shared/workstation.svelte.ts';
  import { formatSize } from './file-size.ts';
  import { Restoring } from './restoring.svelte.ts';
  import RestoreStatus from './RestoreStatus.svelte';

  const SET_ASIDE = 'The damaged file is set aside in the data folder, not deleted.';

  /** The last backup in the data folder that passes its check. */
  const { backup }: { backup: Backup | null } = $props();
  const restoring = new Restoring(`${SET_ASIDE} Whatever was saved after the backup must be entered again.`);

  async function startAfresh(): Promise<void> {
    const title = 'Start with an empty database?';
    const message = `It will hold no runs, assays or settings. ${SET_ASIDE}`;
    if (!(await confirmation.ask({ title, message, action: 'Start afresh', danger: true }))) return;
    await attempt('startAfresh', {});
    await workstation.refresh();
  }
</script>

<fieldset class="stack" disabled={restoring.running}>
  {#if backup}
    <Card title="Go back to the last good backup">
      <p>
        The backup of <strong>{formatMoment(backup.madeAt)}</strong> ({backup.occasion}, {formatSize(backup.sizeBytes)})
        has just passed its check. It holds everything that was saved until then.
      </p>
      <div class="row">
        <button type="button" class="primary" onclick={() => restoring.fromBackup(backup)}>Restore this backup…</button>
      </div>
    </Card>
  {/if}
  <Card title={backup ? 'Or restore one that you kept elsewhere' : 'Restore a backup that you kept elsewhere'}>
    <p>
      {backup ? '' : 'The data folder holds no good backup.'} Choose a file that Poolwise exported. It is checked before anything
      changes.
    </p>
    <div class="row">
      <button type="button" class:primary={!backup} onclick={() => restoring.fromFile()}>Restore from a file…</button>
    </div>
  </Card>
  {#if !backup}
    <Card title="Or start afresh">
      <p>With no backup at all, begin with an empty database. Runs that were exported can then be imported again.</p>
      <div class="row"><button type="button" onclick={startAfresh}>Start with an empty database…</button></div>
    </Card>
  {/if}
  <RestoreStatus {restoring} />
</fieldset>
