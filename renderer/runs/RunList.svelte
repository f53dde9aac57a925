<script lang="ts">
  import { untrack } from 'svelte';
  import { formatCount } from '../../core/wording.ts';
  import type { RunStage, RunSummary } from '../../main/service/api/runs.ts';
  import type { Tone } from '../run/looks.ts';
  import Card from '../shared/Card.svelte';
  import { Job } from '../shared/job.svelte.ts';
  import Problems from '../shared/Problems.svelte';
  import { linkTo, navigate, route } from '../shared/route.svelte.ts';
  import { takeScans } from '../shared/take-scans.ts';
  import { formatMoment } from '../shared/time.ts';

  const PAGE_SIZE = 10;
  const STAGES: Record<RunStage, [string, Tone]> = {
    specimens: ['Needs specimens', 'plain'],
    pools: ['Needs pools', 'plain'],
    outcomes: ['Needs outcomes', 'pending'],
    decode: ['Needs a review', 'pending'],
    retests: ['Needs retests', 'pending'],
    sign: ['Ready to sign', 'negative'],
    signed: ['Signed', 'accent'],
  };
  const listing = new Job('listRuns');
  const finding = new Job('findSpecimen');
  let field: HTMLInputElement;
  let search: string = $state('');
  let waiting: boolean = $state(false);
  /** The last run of each page before this one. */
  let pageEnds: string[] = $state.raw([]);
  const specimenId = $derived(search.trim());
  const runs = $derived(specimenId ? finding.value : listing.value?.runs);

  function load(): void {
    const page = { limit: PAGE_SIZE, before: pageEnds.at(-1), waiting };
    const sought = specimenId;
    untrack(() => (sought ? finding.run({ specimenId: sought }) : listing.run(page)));
  }

  $effect(load);

  $effect(() => {
    if (route.parts[1] === 'find') field.focus();
  });

  /** A decoded run opens at the specimen that was sought. */
  function addressOf({ id, positiveCount }: RunSummary): string[] {
    return specimenId && positiveCount !== null ? ['run', id, 'decisions', specimenId] : ['run', id];
  }

  async function openOnlyMatch(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    field.select();
    const found = specimenId ? await finding.run({ specimenId }) : [];
    if (found?.length === 1) navigate(...addressOf(found[0]));
  }
</script>

<svelte:window onfocus={load} />

<Card>
  <form class="row" role="search" onsubmit={openOnlyMatch}>
    <input
      type="search"
      class="identifier"
      aria-label="Find a specimen by its barcode"
      placeholder="Scan or type a specimen's barcode"
      bind:value={search}
      {@attach takeScans}
      bind:this={field}
    />
    <span class="grow"></span>
    <label class="check">
      <input type="checkbox" disabled={specimenId !== ''} bind:checked={waiting} onchange={() => (pageEnds = [])} />Only
      runs that wait for action
    </label>
  </form>
  <Problems problems={specimenId ? finding.problems : listing.problems} />
  {#if runs?.length === 0}
    <p class="muted identifier" role="status">
      {specimenId ? `No run holds a specimen named exactly ${specimenId}.` : 'No run waits for action.'}
    </p>
  {:else if runs}
    <table>
      <thead>
        <tr>
          {#each ['Run', 'Status', 'Started', 'Assay'] as heading (heading)}<th scope="col">{heading}</th>{/each}
          {#each ['Specimens', 'Tests', 'Positive', 'Pending'] as heading (heading)}<th scope="col" class="number">
              {heading}
            </th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each runs as run (run.id)}
          {@const [stage, tone] = STAGES[run.stage]}
          <tr>
            <th scope="row">
              <a class="identifier" href={linkTo(...addressOf(run))}>{run.name}</a>
              {#if run.simulated}<span class="tag tone-doubt">Simulated</span>{/if}
            </th>
            <td><span class="tag tone-{tone}">{stage}</span></td>
            <td class="muted unbroken">{formatMoment(run.createdAt)}</td>
            <td class="muted identifier">{run.assay}</td>
            {#each [run.specimenCount, run.testCount, run.positiveCount, run.pendingCount] as count, index (index)}
              <td class="number">{count === null ? '–' : formatCount(count)}</td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
    {#if !specimenId && (pageEnds.length > 0 || listing.value?.more)}
      <div class="row end">
        <button class="compact" disabled={pageEnds.length === 0} onclick={() => (pageEnds = pageEnds.slice(0, -1))}>
          Newer
        </button>
        <button
          class="compact"
          disabled={!listing.value?.more || listing.running}
          onclick={() => (pageEnds = [...pageEnds, runs[runs.length - 1].id])}
        >
          Older
        </button>
      </div>
    {/if}
  {/if}
</Card>

<style>
  [type='search'] {
    width: 320px;
  }
</style>
