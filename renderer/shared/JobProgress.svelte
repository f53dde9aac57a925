<script lang="ts">
  import type { Progress } from '../../core/progress.ts';

  interface Props {
    job: { running: boolean; progress: Progress | null; cancel(): void };
    /** Shown until the job names its stage. */
    label: string;
  }

  const { job, label }: Props = $props();
</script>

{#if job.running}
  <div class="job row">
    <span class="muted small">{job.progress?.stage ?? label}</span>
    {#if job.progress}
      <progress class="grow" aria-label={label} value={job.progress.fraction}></progress>
    {:else}
      <progress class="grow" aria-label={label}></progress>
    {/if}
    <button type="button" class="compact" onclick={() => job.cancel()}>Cancel</button>
  </div>
{/if}

<style>
  /* Quick work ends before the bar shows, so that nothing flickers. */
  .job {
    min-width: 260px;
    animation: appear 300ms step-end;
  }

  @keyframes appear {
    from {
      position: absolute;
      visibility: hidden;
    }

    to {
      position: absolute;
    }
  }
</style>
