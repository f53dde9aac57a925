<script lang="ts">
  import { listNames } from '../../../core/wording.ts';
  import ResultCounts from '../ResultCounts.svelte';
  import { getSession } from '../session.svelte.ts';

  const session = getSession();
  const MOST_NAMED = 24;
</script>

{#each session.results as { pathogen, reported } (pathogen)}
  {@const positives = session.content.specimens.filter((_, specimen) => reported[specimen] === 'positive')}
  <div class="stack tight">
    {#if session.results.length > 1}<h3>{pathogen}</h3>{/if}
    <ResultCounts {reported} />
    {#if positives.length > 0}<p class="identifier">
        Positive: {listNames(
          positives.map(({ id }) => id),
          MOST_NAMED,
        )}.
      </p>{/if}
  </div>
{/each}
