<script lang="ts">
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { onDestroy } from 'svelte';
  import { counted, formatCount } from '../../core/wording.ts';
  import Card from '../shared/Card.svelte';
  import { Job } from '../shared/job.svelte.ts';
  import JobProgress from '../shared/JobProgress.svelte';
  import Notice from '../shared/Notice.svelte';
  import Problems from '../shared/Problems.svelte';
  import { workstation } from '../shared/workstation.svelte.ts';

  const MOST_SHOWN = 10;
  const checking = new Job('verify');
  let recompute: boolean = $state(true);

  onDestroy(() => checking.cancel());

  async function check(): Promise<void> {
    const checked = await checking.run({ quick: !recompute });
    // A damaged file takes the whole window to recovery.
    if (checked?.findings.length) await workstation.refresh();
  }
</script>

{#snippet messages(items: { message: string }[])}
  {#each items.slice(0, MOST_SHOWN) as { message }, index (index)}<p>{message}</p>{/each}
  {#if items.length > MOST_SHOWN}<p>And {formatCount(items.length - MOST_SHOWN)} more.</p>{/if}
{/snippet}

<Card title="Check the records" lead="Finds damage, and changes that were made to the database outside Poolwise.">
  <label class="check">
    <input type="checkbox" bind:checked={recompute} />Compute each decoding again
  </label>
  <div class="row">
    <button type="button" onclick={check}><ShieldCheck size={16} aria-hidden="true" />Check now</button>
  </div>
  <JobProgress job={checking} label="Checking the records" />
  {#if !checking.running}<Problems problems={checking.problems} />{/if}
  {#if checking.value && !checking.running}
    {@const { findings, notes, runs, auditEntries, recomputedDecodings, lastAuditHash } = checking.value}
    {#if findings.length > 0}
      <Notice kind="problem">
        <p><strong>The records failed the check.</strong></p>
        {@render messages(findings)}
      </Notice>
      <p>Tell the laboratory's director, and issue no report until you know what was changed.</p>
    {:else}
      <Notice kind="success">
        <strong>The records are intact.</strong>
        Checked {counted(runs, 'run')} and {counted(auditEntries, 'audit entry', 'audit entries')}{recomputedDecodings
          ? `, and computed ${counted(recomputedDecodings, 'decoding')} again`
          : ''}.
      </Notice>
      <div>
        <p class="muted small">Fingerprint of the audit trail</p>
        <p class="identifier small fingerprint">{lastAuditHash}</p>
      </div>
    {/if}
    {#if notes.length > 0}<Notice>{@render messages(notes)}</Notice>{/if}
  {/if}
  <details>
    <summary>What the check cannot show</summary>
    <p class="muted small">
      Someone who can write to the data folder could rewrite the whole trail, or put an older copy in its place. To
      guard against that, note the fingerprint somewhere else: it must be in the hash column of every later export of
      the whole trail. The check does not prove who was at the keyboard, nor that the clock was right.
    </p>
  </details>
</Card>

<style>
  .fingerprint {
    user-select: all;
  }
</style>
