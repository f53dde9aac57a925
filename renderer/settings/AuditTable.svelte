<script lang="ts">
  import type { AuditEntry } from '../../main/service/api/records.ts';
  import Dialog from '../shared/Dialog.svelte';
  import ScrollRegion from '../shared/ScrollRegion.svelte';
  import { formatMoment } from '../shared/time.ts';

  const { entries }: { entries: AuditEntry[] } = $props();
  let opened: AuditEntry | null = $state.raw(null);

  /** A cell shows one line of each value, and a value can list a whole plate. */
  const MOST_CHARACTERS_IN_CELL = 300;

  function changesOf({ before, after, reason }: AuditEntry): { label: string; value: string }[] {
    const labelled = { From: before, [before === null ? 'What' : 'To']: after, Why: reason };
    return Object.entries(labelled).flatMap(([label, value]) => (value === null ? [] : { label, value }));
  }
</script>

<table aria-label="Audit entries, newest first">
  <thead>
    <tr>
      <th style:width="156px">When</th>
      <th style:width="15%">Operator</th>
      <th style:width="21%">Action</th>
      <th style:width="16%">Subject</th>
      <th>Change</th>
    </tr>
  </thead>
  <tbody>
    {#each entries as entry (entry.sequence)}
      <tr>
        <td>{formatMoment(entry.at)}</td>
        <td class="identifier">{entry.operator}</td>
        <th scope="row"><button type="button" class="link" onclick={() => (opened = entry)}>{entry.action}</button></th>
        <td class="identifier one-line" title={entry.subject}>{entry.subject}</td>
        <td class="small">
          {#each changesOf(entry) as { label, value } (label)}
            <p class="one-line">
              <span class="muted">{label}</span> <bdi>{value.slice(0, MOST_CHARACTERS_IN_CELL)}</bdi>
            </p>
          {/each}
        </td>
      </tr>
    {/each}
  </tbody>
</table>

{#if opened}
  <Dialog wide title={opened.action} onclose={() => (opened = null)}>
    <ScrollRegion label="The whole entry" maxHeight="60vh">
      <dl class="facts">
        <dt>Entry</dt>
        <dd>{opened.sequence}</dd>
        <dt>When</dt>
        <dd>{opened.at}</dd>
        <dt>Operator</dt>
        <dd class="identifier">{opened.operator}</dd>
        <dt>Subject</dt>
        <dd class="identifier">{opened.subject}</dd>
        {#each changesOf(opened) as { label, value } (label)}
          <dt>{label}</dt>
          <dd class="identifier">{value}</dd>
        {/each}
      </dl>
    </ScrollRegion>
  </Dialog>
{/if}

<style>
  table {
    table-layout: fixed;
  }

  tbody tr > * {
    vertical-align: baseline;
  }

  button {
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }

  p span {
    display: inline-block;
    width: 36px;
  }
</style>
