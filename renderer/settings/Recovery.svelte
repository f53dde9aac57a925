<script lang="ts">
  import type { Status } from '../../main/service/api/records.ts';
  import Card from '../shared/Card.svelte';
  import Problems from '../shared/Problems.svelte';
  import Screen from '../shared/Screen.svelte';
  import { toasts } from '../shared/toasts.svelte.ts';
  import { workstation } from '../shared/workstation.svelte.ts';
  import WayBack from './WayBack.svelte';

  const TITLES: Record<string, string> = {
    DATABASE_DAMAGED: 'The database is damaged',
    DATABASE_TOO_NEW: 'The database needs a newer Poolwise',
  };

  const { status }: { status: Status } = $props();
  const code = $derived(status.problem?.code ?? '');

  async function tryAgain(): Promise<void> {
    const before = code;
    await workstation.refresh();
    if (workstation.status?.problem?.code === before)
      toasts.problems([{ message: 'The database still cannot be used.' }]);
  }
</script>

<Screen title={TITLES[code] ?? 'The database cannot be used just now'}>
  <div class="recovery stack">
    <Problems problems={status.problem ? [status.problem] : []} />
    {#if code === 'DATABASE_DAMAGED'}
      <WayBack backup={status.lastGoodBackup} />
    {:else if code === 'DATABASE_TOO_NEW'}
      <Card title="Update Poolwise">
        <p>This is version {status.version}. Install the newer version, and every run will be there as it was left.</p>
      </Card>
      <Card title="Or go back to the last good backup" lead="Work done in the newer version will not be in it.">
        <ol>
          <li>
            Close any other Poolwise that uses the data folder, <span class="identifier">{status.dataDirectory}</span>.
          </li>
          <li>
            Move every file whose name begins with <strong>poolwise.db</strong> out of that folder, and keep them.
          </li>
          <li>Choose "Try again". Poolwise then offers the last backup that this version can read.</li>
        </ol>
      </Card>
    {/if}
    {#if code !== 'DATABASE_DAMAGED'}
      <div class="row"><button type="button" class="primary" onclick={tryAgain}>Try again</button></div>
    {/if}
  </div>
</Screen>

<style>
  .recovery {
    max-width: 760px;
  }

  ol {
    margin: 0;
    padding-left: 20px;
  }
</style>
