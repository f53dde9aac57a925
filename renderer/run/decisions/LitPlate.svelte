<script lang="ts">
  import Picker from '../../shared/Picker.svelte';
  import { outcomeLook } from '../plates/outcome-looks.ts';
  import PlateMap from '../plates/PlateMap.svelte';
  import { plateLooks, poolsOn } from '../plates/well-look.ts';
  import { getSession } from '../session.svelte.ts';

  /** The outcomes of the plates that hold these pools, with the pools lit. */
  const { pools }: { pools: number[] } = $props();
  const session = getSession();
  let index: number = $state(0);
  const plates = $derived(session.plates.filter((plate) => poolsOn(plate).some((pool) => pools.includes(pool))));
  const plate = $derived(plates[index]);
</script>

{#if plate}
  <div class="stack tight">
    <PlateMap
      label="Its pools on {plate.name}"
      format={plate.format}
      looks={plateLooks(plate, (pool) => ({
        ...outcomeLook(session.poolIdOf(pool), session.poolReadings.get(pool) ?? []),
        caption: undefined,
        lit: pools.includes(pool),
      }))}
    />
    <Picker label="Plate" names={plates.map(({ name }) => name)} bind:index />
  </div>
{/if}
