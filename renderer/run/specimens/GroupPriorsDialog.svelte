<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Problem } from '../../../core/result.ts';
  import type { AssayProfile } from '../../../core/run/assay.ts';
  import { priorsOf } from '../../../core/run/decode-inputs.ts';
  import { counted, formatCount } from '../../../core/wording.ts';
  import ColumnLessons from '../../assays/ColumnLessons.svelte';
  import Dialog from '../../shared/Dialog.svelte';
  import { Job } from '../../shared/job.svelte.ts';
  import Notice from '../../shared/Notice.svelte';
  import Problems from '../../shared/Problems.svelte';
  import { toasts } from '../../shared/toasts.svelte.ts';
  import { getSession } from '../session.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  const session = getSession();
  const job = new Job('learnRunPriors');
  let chosen: string = $state('');
  let problems: Problem[] = $state.raw([]);
  const { specimens, settings } = $derived(session.content);
  const pathogen = $derived(session.pathogens.includes(chosen) ? chosen : session.pathogen);
  const columns = $derived([...new Set(specimens.flatMap(({ fields }) => Object.keys(fields)))]);
  const inUse = $derived(settings.assay.groupPriors.find((grouping) => grouping.pathogen === pathogen));
  const suggested = $derived(job.running ? undefined : job.value?.suggested);
  const reached = $derived(
    suggested
      ? priorsOf(specimens, suggested, pathogen).filter((prior, at) => specimens[at].prior === null && prior > 0).length
      : 0,
  );

  function choosePathogen(name: string): void {
    chosen = name;
    job.cancel();
    job.value = undefined;
  }

  async function save(assay: AssayProfile, done: string): Promise<void> {
    problems = await session.tryEdit({ kind: 'settings', settings: { assay } });
    if (problems.length > 0) return;
    toasts.success(done);
    onclose();
  }

  function stopUsing(): Promise<void> {
    const groupPriors = settings.assay.groupPriors.filter((grouping) => grouping !== inUse);
    return save({ ...settings.assay, groupPriors }, 'This run no longer takes priors by group.');
  }

  onDestroy(() => job.cancel());
</script>

<Dialog
  title="Priors by group"
  action={columns.length > 0 ? 'Use these priors' : undefined}
  disabled={reached === 0}
  onsubmit={() => suggested && save(suggested, `Gave ${counted(reached, 'specimen')} the prior of their group.`)}
  {onclose}
>
  <p class="muted">
    The other runs of "{settings.assay.name}" tell how common positives are in each group, such as a site or ward. A
    specimen's own prior always comes first.
  </p>
  {#if session.pathogens.length > 1}
    <label class="field">
      <span>Pathogen</span>
      <select bind:value={() => pathogen, choosePathogen}>
        {#each session.pathogens as name (name)}<option value={name}>{name}</option>{/each}
      </select>
    </label>
  {/if}
  {#if inUse}
    <Notice>
      This run takes priors by {inUse.column}, for {counted(inUse.priors.length, 'group')}.
      <button type="button" class="link" onclick={stopUsing}>Stop using them</button>
    </Notice>
  {/if}
  {#if columns.length === 0}
    <Notice>This run's specimen list has no column to group by. Import a list with one.</Notice>
  {:else}
    {#key pathogen}
      <ColumnLessons {columns} {job} onchoose={(column) => job.run({ runId: session.run.id, pathogen, column })} />
    {/key}
  {/if}
  {#if suggested}
    <p role="status">
      This gives a prior to {formatCount(reached)} of {counted(specimens.length, 'specimen')}.
      {reached < specimens.length ? 'The others keep their own, or the prevalence.' : ''}
    </p>
  {/if}
  <Problems {problems} />
</Dialog>
