<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { counted } from '../../core/wording.ts';
  import type { AuditEntry } from '../../main/service/api/records.ts';
  import Card from '../shared/Card.svelte';
  import EmptyState from '../shared/EmptyState.svelte';
  import { saveFile } from '../shared/files.ts';
  import { Job } from '../shared/job.svelte.ts';
  import JobProgress from '../shared/JobProgress.svelte';
  import Notice from '../shared/Notice.svelte';
  import Problems from '../shared/Problems.svelte';
  import { linkTo } from '../shared/route.svelte.ts';
  import AuditTable from './AuditTable.svelte';

  const PAGE_SIZE = 50;
  const TYPING_PAUSE_MS = 200;

  /** With `runId`, the trail of that run alone. */
  const { runId }: { runId?: string } = $props();
  const searching = new Job('searchAudit');
  const exporting = new Job('exportAudit');
  let typed: string = $state('');
  const text = $derived(typed.trim());
  let shown: { text: string; entries: AuditEntry[]; more: boolean } | undefined = $state.raw();

  async function search(text: string, newer: AuditEntry[]): Promise<void> {
    const page = await searching.run({ text, runId, before: newer.at(-1)?.sequence, limit: PAGE_SIZE });
    if (page) shown = { text, entries: [...newer, ...page.entries], more: page.more };
  }

  $effect(() => {
    void runId;
    const timer = setTimeout(search, text ? TYPING_PAUSE_MS : 0, text, []);
    return () => clearTimeout(timer);
  });
</script>

<Card title="Audit trail" lead="Who changed what, when, from what and why. Entries are only ever added.">
  <div class="row">
    <input
      class="grow"
      type="search"
      aria-label="Search the audit trail"
      placeholder="Search by run, specimen, operator, action or date (2026-03-31)"
      bind:value={typed}
    />
    <button type="button" onclick={async () => saveFile(await exporting.run({ text, runId }))}>
      <Download size={16} aria-hidden="true" />{text || runId ? 'Export the matches' : 'Export the whole trail'}
    </button>
  </div>
  {#if runId}
    <Notice>These are one run's entries. <a href={linkTo('settings', 'audit')}>Show the whole trail</a></Notice>
  {/if}
  <JobProgress job={exporting} label="Exporting the audit trail" />
  <Problems problems={[...searching.problems, ...exporting.problems]} />
  {#if shown?.entries.length}
    {@const { entries, more } = shown}
    <AuditTable {entries} />
    <div class="row">
      <p class="muted small grow" role="status">
        {more ? 'The newest ' : ''}{counted(entries.length, 'entry', 'entries')}{shown.text && ` with "${shown.text}"`}
      </p>
      {#if more && shown.text === text}
        <button type="button" onclick={() => search(text, entries)}>Show older entries</button>
      {/if}
    </div>
  {:else if shown}
    <EmptyState icon={SearchX} title="No entry matches" message="Try a shorter part of a name or an identifier." />
  {/if}
</Card>
