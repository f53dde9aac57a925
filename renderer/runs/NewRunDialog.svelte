<script lang="ts">
  import { onMount } from 'svelte';
  import type { Protocol } from '../../core/forecast/protocol.ts';
  import type { AssayProfile } from '../../core/run/assay.ts';
  import { listNames } from '../../core/wording.ts';
  import type { Saved } from '../../main/service/api/library.ts';
  import Dialog from '../shared/Dialog.svelte';
  import { Job } from '../shared/job.svelte.ts';
  import Problems from '../shared/Problems.svelte';
  import { navigate } from '../shared/route.svelte.ts';
  import { attempt } from '../shared/service.svelte.ts';
  import { defaultRunName, newRun } from './new-run.svelte.ts';

  let name: string = $state(defaultRunName());
  let assays: Saved<AssayProfile>[] = $state.raw([]);
  let protocols: Saved<Protocol>[] = $state.raw([]);
  let assayId: number | undefined = $state();
  let protocolId: number | undefined = $state();
  const creating = new Job('createRun');

  onMount(async () => {
    const [allAssays = [], allProtocols = [], latest] = await Promise.all([
      attempt('listAssays', {}),
      attempt('listProtocols', {}),
      attempt('listRuns', { limit: 10 }),
    ]);
    const lastUsed = latest?.runs.find(({ simulated }) => !simulated)?.assay;
    [assays, protocols] = [allAssays, allProtocols];
    assayId = (assays.find(({ value }) => value.name === lastUsed) ?? assays[0])?.id;
  });

  async function create(): Promise<void> {
    const run = await creating.run({ name, assayId, protocolId });
    if (!run) return;
    newRun.asking = false;
    navigate('run', run.id);
  }
</script>

<Dialog title="New run" action="Start run" onsubmit={create} onclose={() => newRun.abandon()}>
  <label class="field"><span>Run name</span><input required data-select bind:value={name} /></label>
  <label class="field">
    <span>Assay</span>
    <select bind:value={assayId}>
      {#each assays as { id, value } (id)}<option value={id}>{value.name}</option>{/each}
    </select>
  </label>
  {#if protocols.length > 0}
    <label class="field">
      <span>Protocol</span>
      <select bind:value={protocolId}>
        <option value={undefined}>None: choose the pools in the run</option>
        {#each protocols as { id, value } (id)}<option value={id}>{value.name}</option>{/each}
      </select>
    </label>
  {/if}
  {#if newRun.files.length > 0}
    <p class="muted">The run will import {listNames(newRun.files.map((file) => file.name))}.</p>
  {/if}
  <Problems problems={creating.problems} />
</Dialog>
