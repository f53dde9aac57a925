<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { FileKind } from '../../../core/formats/files.ts';
  import { counted } from '../../../core/wording.ts';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Notice from '../../shared/Notice.svelte';
  import { getSession } from '../session.svelte.ts';
  import type { Step } from '../steps.ts';
  import ImportDialog from './ImportDialog.svelte';
  import { getImporter } from './importer.svelte.ts';

  const { step }: { step: Step } = $props();
  const session = getSession();
  const importer = getImporter();
  const THINGS: Record<FileKind, string> = { specimens: 'specimen', design: 'pool', results: 'outcome' };
  const last = $derived(importer.imported.at(-1));
  const isLatest = $derived(last?.revision === session.run.revision);
  // A warning stays until it is dismissed. Good news goes when the user moves on.
  const shown = $derived(
    importer.imported.filter(({ warnings }) => warnings.length > 0 || (isLatest && step === last?.step)),
  );
</script>

<JobProgress job={importer.job} label="Reading the file" />
{#each shown as entry (entry)}
  {@const { request, kind, count, warnings, replaced } = entry}
  <Notice kind={warnings.length > 0 || replaced > 0 ? 'warning' : 'success'}>
    <p>
      Read {counted(count, THINGS[kind])} from {request.file.name}{#if replaced > 0}, in place of
        {counted(replaced, `earlier ${THINGS[kind]}`)}{/if}.
    </p>
    {#each warnings as { message }, index (index)}<p>{message}</p>{/each}
    {#snippet actions()}
      {#if replaced > 0 && isLatest && entry === last}
        <button class="compact" onclick={() => importer.addInstead(entry)}>
          {kind === 'results' ? 'Keep both, as replicates' : 'Keep both lists'}
        </button>
      {/if}
      <button
        class="quiet compact"
        aria-label="Dismiss"
        onclick={() => (importer.imported = importer.imported.filter((other) => other !== entry))}
      >
        <X size={15} />
      </button>
    {/snippet}
  </Notice>
{/each}
{#if importer.refused.length > 0}
  {#key importer.refused[0]}<ImportDialog {...importer.refused[0]} />{/key}
{/if}
