<script lang="ts">
  import Sliders from '@lucide/svelte/icons/sliders-horizontal';
  import { checkVolumes } from '../../../core/design/volumes.ts';
  import { lastRoundOf } from '../../../core/run/round-edits.ts';
  import Card from '../../shared/Card.svelte';
  import Picker from '../../shared/Picker.svelte';
  import Problems from '../../shared/Problems.svelte';
  import PlateMap from '../plates/PlateMap.svelte';
  import { plateLooks } from '../plates/well-look.ts';
  import { getSession } from '../session.svelte.ts';
  import BenchDialog from './BenchDialog.svelte';
  import BenchDocuments from './BenchDocuments.svelte';
  import { PipettingGuide } from './guide.svelte.ts';
  import Slips from './Slips.svelte';
  import TubeInHand from './TubeInHand.svelte';

  const session = getSession();
  const guide = new PipettingGuide(session);
  let editingBench: boolean = $state(false);
  const { design, poolRounds, settings } = $derived(session.content);
  const lastRound = $derived(lastRoundOf(session.content));
  const volumeProblems = $derived(design ? checkVolumes(design, poolRounds, guide.round, settings.bench) : []);
  const litPools = $derived(guide.inHand === undefined ? [] : guide.poolsFor(guide.inHand));
  const plates = $derived(session.plates.filter(({ round }) => round === guide.round));
  const litPlates = $derived(
    plates.filter(({ wells }) => wells.some((well) => 'pool' in well && litPools.includes(well.pool))),
  );
  const shownPlates = $derived(litPlates.length > 0 ? litPlates : plates.slice(0, 1));

  // Undo can take a round away.
  $effect(() => {
    if (guide.round > lastRound) guide.round = lastRound;
  });
</script>

<div class="row">
  <Picker
    label="Round"
    names={Array.from({ length: lastRound }, (_, index) => `Round ${index + 1}`)}
    bind:index={() => guide.round - 1, (index) => (guide.round = index + 1)}
  />
  <div class="grow"><BenchDocuments round={guide.round} {plates} /></div>
  <button onclick={() => (editingBench = true)}><Sliders size={15} aria-hidden="true" />Plates and volumes</button>
</div>
<Problems problems={volumeProblems} />
<div class="with-panel-left">
  <div class="stack">
    <TubeInHand {guide} />
    <Slips {guide} />
  </div>
  <div class="columns">
    {#each shownPlates as plate (plate.name)}
      <Card title={plate.name}>
        <PlateMap
          label="Plate {plate.name}"
          format={plate.format}
          reservedPx={275}
          looks={plateLooks(plate, (pool, well) => {
            const lit = litPools.includes(pool);
            const poolId = session.poolIdOf(pool);
            return {
              description: `pool ${poolId}`,
              lit,
              ...(lit && plate.format < 384 ? { sign: well } : { caption: poolId }),
            };
          })}
        />
      </Card>
    {/each}
  </div>
</div>
{#if editingBench}<BenchDialog onclose={() => (editingBench = false)} />{/if}
