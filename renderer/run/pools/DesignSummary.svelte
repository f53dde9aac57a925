<script lang="ts">
  import { graphFromPools, listPools, poolCountOf, type Design } from '../../../core/design/design.ts';
  import { designQuality } from '../../../core/design/quality.ts';
  import { formatCount } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import Stat from '../../shared/Stat.svelte';
  import { getSession } from '../session.svelte.ts';

  const { design }: { design: Design } = $props();
  const session = getSession();
  const firstRound = $derived(
    graphFromPools(
      design.specimenCount,
      listPools(design).filter((_, pool) => session.content.poolRounds[pool] === 1),
    ),
  );
  const quality = $derived(designQuality(firstRound));

  const { mostSharedPools, resolvablePositives } = $derived(quality);

  function span(least: number, greatest: number): string {
    return least === greatest ? formatCount(least) : `${formatCount(least)} to ${formatCount(greatest)}`;
  }

  function poolsWord(count: number | null): string {
    return count === 1 ? 'pool' : 'pools';
  }

  function counts(count: number | null): string {
    return count === null ? 'Not counted' : formatCount(count);
  }
</script>

<Card>
  <div class="stats">
    <Stat
      label="Pools"
      value={formatCount(poolCountOf(firstRound))}
      note="{(poolCountOf(firstRound) / design.specimenCount).toFixed(2)} per specimen"
    />
    <Stat label="Pool size" value={span(quality.smallestPool, quality.largestPool)} note="specimens" />
    <Stat
      label="Each specimen is in"
      value={span(quality.leastOverlap, quality.greatestOverlap)}
      note={poolsWord(quality.greatestOverlap)}
    />
    <Stat label="Any two share" value={counts(mostSharedPools)} note="{poolsWord(mostSharedPools)} at most" />
    {#if resolvablePositives === 0}
      <Stat label="Sure to resolve" value="By retest" note="of a positive pool" />
    {:else}
      <Stat
        label="Sure to resolve"
        value={counts(resolvablePositives)}
        note="{resolvablePositives === 1 ? 'positive' : 'positives'} at once"
      />
    {/if}
  </div>
</Card>
