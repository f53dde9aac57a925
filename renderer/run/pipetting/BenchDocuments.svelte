<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Plate } from '../../../core/design/bench.ts';
  import { HAMILTON_HEADINGS } from '../../../core/formats/worklists/hamilton.ts';
  import { OPENTRONS_MODELS, type RobotOptions } from '../../../core/formats/worklists/worklist.ts';
  import type { BenchDocument } from '../../../main/service/api/bench.ts';
  import { saveFile } from '../../shared/files.ts';
  import { Job } from '../../shared/job.svelte.ts';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Picker from '../../shared/Picker.svelte';
  import { toasts } from '../../shared/toasts.svelte.ts';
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
  /** A bench keeps its robot, so the last choices are offered again. */
  const STORAGE_KEY = 'bench-document';
  const last: { document?: BenchDocument; robot?: RobotOptions } = JSON.parse(
    localStorage.getItem(STORAGE_KEY) ?? '{}',
  );
  const exporting = new Job('exportBenchDocument');
  let document: BenchDocument = $state(last.document ?? 'pipetting-sheet');
  const robot: RobotOptions = $state(last.robot ?? {});
  let plateIndex: number = $state(0);

  async function exportDocument(): Promise<void> {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ document, robot }));
    await session.settled();
    const plate = document in SET_UPS ? plates[plateIndex]?.name : undefined;
    await saveFile(await exporting.run({ runId: session.run.id, document, round, plate, robot }));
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
  {#if document in SET_UPS}
    <Picker label="Plate" names={plates.map(({ name }) => name)} bind:index={plateIndex} />
  {:else if document === 'opentrons'}
    <select aria-label="Opentrons model" bind:value={robot.opentronsModel}>
      {#each OPENTRONS_MODELS as model (model)}<option>{model}</option>{/each}
    </select>
  {:else if document === 'tecan'}
    <input aria-label="Liquid class" placeholder="Liquid class, if any" bind:value={robot.tecanLiquidClass} />
  {:else if document === 'hamilton'}
    <input
      class="grow"
      aria-label="Your method's column headings, with commas between them"
      placeholder="Headings: {HAMILTON_HEADINGS.join(',')}"
      bind:value={() => robot.hamiltonHeadings?.join(',') ?? '', (text) => (robot.hamiltonHeadings = text.split(','))}
    />
  {/if}
  <button onclick={exportDocument}><Download size={15} aria-hidden="true" />Export</button>
  <JobProgress job={exporting} label="Writing the document" />
</div>
