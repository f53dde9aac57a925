<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Plate } from '../../../core/design/bench.ts';
  import type { BenchDocument } from '../../../main/service/api/bench.ts';
  import { saveFile } from '../../shared/files.ts';
  import { Job } from '../../shared/job.svelte.ts';
  import JobProgress from '../../shared/JobProgress.svelte';
  import { toasts } from '../../shared/toasts.svelte.ts';
  import PlatePicker from '../plates/PlatePicker.svelte';
  import { getSession } from '../session.svelte.ts';

  const { round, plates }: { round: number; plates: Plate[] } = $props();
  const session = getSession();
  const SET_UPS = { quantstudio: 'QuantStudio plate set-up', cfx: 'Bio-Rad CFX plate set-up' };
  const GROUPS: Record<string, Partial<Record<BenchDocument, string>>> = {
    'To print': { 'pipetting-sheet': 'Pipetting sheet', 'plate-map': 'Plate map', labels: 'Barcode labels' },
    'For a robot': {
      tecan: 'Tecan worklist',
      echo: 'Echo worklist',
      hamilton: 'Hamilton worklist',
      opentrons: 'Opentrons protocol',
    },
    'For the cycler': SET_UPS,
    'For other programs': { design: 'Design as CSV' },
  };
  const STORAGE_KEY = 'bench-document';
  const exporting = new Job('exportBenchDocument');
  let document: BenchDocument = $state(
    (localStorage.getItem(STORAGE_KEY) as BenchDocument | null) ?? 'pipetting-sheet',
  );
  let plateIndex: number = $state(0);

  async function exportDocument(): Promise<void> {
    localStorage.setItem(STORAGE_KEY, document);
    await session.settled();
    const plate = document in SET_UPS ? plates[plateIndex]?.name : undefined;
    await saveFile(await exporting.run({ runId: session.run.id, document, round, plate }));
    toasts.problems(exporting.problems);
  }
</script>

<div class="row">
  <select aria-label="Document for the bench" bind:value={document}>
    {#each Object.entries(GROUPS) as [label, documents] (label)}
      <optgroup {label}>
        {#each Object.entries(documents) as [value, name] (value)}<option {value}>{name}</option>{/each}
      </optgroup>
    {/each}
  </select>
  {#if document in SET_UPS}<PlatePicker
      label="Plate"
      names={plates.map(({ name }) => name)}
      bind:index={plateIndex}
    />{/if}
  <button onclick={exportDocument}><Download size={15} aria-hidden="true" />Export</button>
  <JobProgress job={exporting} label="Writing the document" />
</div>
