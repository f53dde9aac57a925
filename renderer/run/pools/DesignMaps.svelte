<script lang="ts">
  import type { Plate } from '../../../core/design/bench.ts';
  import { membersOf, poolsOf, transpose, type Design } from '../../../core/design/design.ts';
  import { counted, listNames } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import Picker from '../../shared/Picker.svelte';
  import PlateMap from '../plates/PlateMap.svelte';
  import { plateLooks, poolAt, poolsOn, type WellLook } from '../plates/well-look.ts';
  import { getSession } from '../session.svelte.ts';

  const { design }: { design: Design } = $props();
  const session = getSession();
  const RESERVED_PX = 420;
  const transposed = $derived(transpose(design));
  const racks = $derived([...Map.groupBy(session.tubes.keys(), (specimen) => session.tubes[specimen].rack)]);
  let rackIndex: number = $state(0);
  let plateIndex: number = $state(0);
  let choice: { specimen?: number; pool?: number } = $state.raw({});
  const [rack, tubes] = $derived(racks[rackIndex] ?? racks[0]);
  const plate = $derived(session.plates[plateIndex] ?? session.plates[0]);
  // A new design may be smaller than the one in which the choice was made.
  const specimen = $derived((choice.specimen ?? Infinity) < design.specimenCount ? choice.specimen : undefined);
  const pool = $derived((choice.pool ?? Infinity) < design.poolIds.length ? choice.pool : undefined);
  const litPools = $derived(specimen === undefined ? [] : [...poolsOf(transposed, specimen)]);
  const litSpecimens = $derived(new Set(pool === undefined ? [] : membersOf(design, pool)));

  const tubeLooks = $derived(
    new Map(
      tubes.map((tube): [string, WellLook] => [
        session.tubes[tube].well,
        { description: design.specimenIds[tube], lit: litSpecimens.has(tube) },
      ]),
    ),
  );
  const poolLooks = $derived(
    plateLooks(plate, (each) => ({ description: `pool ${design.poolIds[each]}`, lit: litPools.includes(each) })),
  );
  const caption = $derived.by(() => {
    if (specimen !== undefined) {
      const pools = litPools.map((each) => `${design.poolIds[each]} (${session.wellsOf(each)})`);
      return `${design.specimenIds[specimen]} goes into ${listNames(pools) || 'no pool'}.`;
    }
    if (pool === undefined) return 'Select a tube to light its pools, or a pool to light its specimens.';
    const members = session.memberIdsOf(pool);
    return `${design.poolIds[pool]} holds ${counted(members.length, 'specimen')}: ${listNames(members, 64)}.`;
  });

  /** Turns to a plate with one of the tube's pools, unless the one in view has some. */
  function chooseTube(well: string): void {
    choice = { specimen: tubes.find((tube) => session.tubes[tube].well === well) };
    const isLit = (each: Plate): boolean => poolsOn(each).some((held) => litPools.includes(held));
    if (!isLit(plate)) plateIndex = Math.max(0, session.plates.findIndex(isLit));
  }

  function choosePool(well: string): void {
    choice = { pool: poolAt(plate, well) };
    const isLit = (held: number[]): boolean => held.some((tube) => litSpecimens.has(tube));
    if (!isLit(tubes))
      rackIndex = Math.max(
        0,
        racks.findIndex(([, held]) => isLit(held)),
      );
  }
</script>

<Card>
  <div class="maps">
    <div class="stack tight">
      <div class="row">
        <h2 class="grow identifier">Specimens in {rack}</h2>
        <Picker label="Rack" names={racks.map(([name]) => name)} bind:index={rackIndex} />
      </div>
      <PlateMap
        label="Rack {rack}"
        format={session.tubes[tubes[0]].format}
        looks={tubeLooks}
        reservedPx={RESERVED_PX}
        selected={specimen !== undefined && tubes.includes(specimen) ? session.tubes[specimen].well : undefined}
        onselect={chooseTube}
      />
    </div>
    <div class="stack tight">
      <div class="row">
        <h2 class="grow">Pools in {plate.name}</h2>
        <Picker label="Plate" names={session.plates.map(({ name }) => name)} bind:index={plateIndex} />
      </div>
      <PlateMap
        label="Plate {plate.name}"
        format={plate.format}
        looks={poolLooks}
        reservedPx={RESERVED_PX}
        selected={plate.wells.find((well) => 'pool' in well && well.pool === pool)?.well}
        onselect={choosePool}
      />
    </div>
  </div>
  <p class="identifier" role="status">{caption}</p>
</Card>

<style>
  .maps {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 24px;
  }

  .row {
    min-height: 32px;
  }
</style>
