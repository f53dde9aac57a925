<script lang="ts" generics="Name extends OperationName">
  import type { Snippet } from 'svelte';
  import type { InputOf, OperationName, OutputOf } from '../../main/service/api/index.ts';
  import JobProgress from '../shared/JobProgress.svelte';
  import Notice from '../shared/Notice.svelte';
  import type { Follower } from './follower.svelte.ts';

  interface Props {
    title: string;
    follower: Follower<Name>;
    /** Shown above the results, whether or not there are any. */
    controls?: Snippet;
    children: Snippet<[OutputOf<Name>, InputOf<Name>]>;
  }

  const { title, follower, controls, children }: Props = $props();
  const { job, shown, current, stopped } = $derived(follower);
  const id = $props.id();
</script>

<section class="stack tight" aria-labelledby={id} aria-busy={!current && !stopped}>
  <div class="heading row">
    <h2 {id}>{title}</h2>
    {#if shown && !current}<span class="outdated tag tone-pending" class:stopped>For earlier settings</span>{/if}
    <span class="grow"></span>
    <JobProgress {job} label="Working it out" />
  </div>
  {@render controls?.()}
  {#if stopped}
    <Notice kind={job.problems.length > 0 ? 'problem' : 'info'}>
      {job.problems[0]?.message ?? 'This was cancelled.'}
      {#snippet actions()}
        <button type="button" class="compact" onclick={() => follower.retry()}>Try again</button>
      {/snippet}
    </Notice>
  {/if}
  {#if shown}<div class="stack">{@render children(shown.output, shown.input)}</div>{/if}
</section>

<style>
  .heading {
    min-height: 26px;
  }

  h2 {
    font-size: 17px;
  }

  /* Quick work ends before the tag shows, so that nothing flickers. */
  .outdated:not(.stopped) {
    animation: appear 300ms step-end;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
