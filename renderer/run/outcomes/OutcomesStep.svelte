<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { untrack } from 'svelte';
  import type { Outcome } from '../../../core/inference/model.ts';
  import { counted, formatCount } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import Picker from '../../shared/Picker.svelte';
  import { toasts } from '../../shared/toasts.svelte.ts';
  import { soundAlarm } from '../alarm.ts';
  import { getImporter } from '../importing/importer.svelte.ts';
  import { lookOfReadings, OUTCOME_LOOKS, OUTCOMES } from '../looks.ts';
  import PlateMap from '../plates/PlateMap.svelte';
  import { plateLooks, poolAt, poolsOn } from '../plates/well-look.ts';
  import { getSession } from '../session.svelte.ts';
  import { ctRangeOf, heatLook, outcomeLook } from '../plates/outcome-looks.ts';
  import { markKeyReader } from './mark-keys.ts';
  import { markPool, markUnreadNegative } from './outcome-entry.ts';
  import OutcomeLegend from './OutcomeLegend.svelte';
  import PoolPanel from './PoolPanel.svelte';

  const session = getSession();
  const importer = getImporter();
  const readKey = markKeyReader();
  const isUnread = (pool: number): boolean => !session.poolReadings.has(pool);
  const lastRound = session.plates.at(-1)?.round;
  let plateIndex: number = $state(
    Math.max(
      0,
      session.plates.findIndex((each) => each.round === lastRound && poolsOn(each).some(isUnread)),
    ),
  );
  let well: string | undefined = $state();
  /** What a click marks. Over outcomes that are already there, a click only selects until the user says otherwise. */
  let brush: Outcome | null = $state(session.content.readings.length === 0 ? 'positive' : null);
  let heatMap: boolean = $state(false);
  /** The plate's last pool was just marked by key, so that one key too many must not change it. */
  let pastEnd = false;
  let map: PlateMap;

  const { pathogen } = $derived(session);
  const plate = $derived(session.plates[plateIndex] ?? session.plates[0]);
  const pools = $derived(poolsOn(plate));
  const pool = $derived(well === undefined ? undefined : poolAt(plate, well));
  const unread = $derived(pools.filter(isUnread));
  const otherUnreadPlates = $derived(
    [...session.plates.keys()].filter((index) => index !== plateIndex && poolsOn(session.plates[index]).some(isUnread)),
  );
  const ctRange = $derived(ctRangeOf(pools.flatMap((each) => session.poolReadings.get(each) ?? [])));
  const shownRange = $derived(heatMap ? ctRange : null);
  const looks = $derived(
    plateLooks(plate, (each) => {
      const [poolId, readings] = [session.poolIdOf(each), session.poolReadings.get(each) ?? []];
      return (shownRange && heatLook(poolId, readings, shownRange)) ?? outcomeLook(poolId, readings);
    }),
  );

  function focusPool(target: number | undefined): void {
    if (target !== undefined) void map.focusWell(session.places.get(target)?.[0].well);
  }

  function showPlate(index: number): void {
    plateIndex = index;
    pastEnd = false;
    focusPool(unread[0] ?? pools[0]);
  }

  function select(chosen: string): void {
    pastEnd &&= chosen === well;
    well = chosen;
  }

  function warn(message: string): void {
    soundAlarm();
    toasts.problems([{ message }]);
  }

  function click(clicked: string): void {
    [well, pastEnd] = [clicked, false];
    if (pool === undefined || !brush || session.locked) return;
    const again = lookOfReadings(session.poolReadings.get(pool)) === OUTCOME_LOOKS[brush];
    void markPool(session, pool, again ? null : brush);
  }

  function press(event: KeyboardEvent, pressed: string): void {
    const [meaning, target] = [readKey(event), poolAt(plate, pressed)];
    if (meaning === 'other' || target === undefined || session.locked) return;
    event.preventDefault();
    if (meaning === 'barcode-after-marks')
      warn('A barcode was scanned onto the plate, and its first letters marked wells. Undo them.');
    if (typeof meaning === 'string') return;
    const undone = session.unsaved === 0 && isUnread(target);
    if (pastEnd && meaning.mark && !undone)
      return warn(
        `${session.poolIdOf(target)} is the plate's last pool, and keeps its outcome. To change it, press Delete first.`,
      );
    // Enter on a well is a click, which must not mark it for someone who is typing.
    brush = null;
    void markPool(session, target, meaning.mark);
    const next = pools.at(pools.indexOf(target) + 1);
    pastEnd = meaning.mark !== null && next === undefined;
    if (meaning.mark) focusPool(next);
  }

  // Another pathogen is typed from its own first unread pool.
  $effect(() => {
    void pathogen;
    untrack(() => showPlate(plateIndex));
  });

  $effect(() => {
    if (importer.imported.some(({ kind }) => kind === 'results')) brush = null;
  });
</script>

<div class="with-panel-right">
  <Card>
    <div class="row">
      <Picker
        label="Plate"
        names={session.plates.map(({ name }) => name)}
        bind:index={() => plateIndex, (index) => ([plateIndex, pastEnd] = [index, false])}
      />
      <div class="row grow" role="group" aria-label="A click on a well">
        {#if !session.locked}
          <span class="muted">A click</span>
          <button class="compact" aria-pressed={brush === null} onclick={() => (brush = null)}>Selects</button>
          {#each OUTCOMES as outcome (outcome)}
            <button class="compact" aria-pressed={brush === outcome} onclick={() => (brush = outcome)}>
              Marks {outcome}
            </button>
          {/each}
        {/if}
      </div>
      {#if ctRange}<label class="check"><input type="checkbox" bind:checked={heatMap} />Ct heat map</label>{/if}
    </div>
    <PlateMap
      label="Plate {plate.name}"
      format={plate.format}
      {looks}
      selected={well}
      reservedPx={280}
      onselect={select}
      onclick={click}
      onkeydown={press}
      bind:this={map}
    />
    <OutcomeLegend ctRange={shownRange} />
  </Card>
  <div class="stack">
    <Card
      title="{formatCount(pools.length - unread.length)} of {counted(pools.length, 'pool')} read"
      lead={session.plates.length > 1 ? `On ${plate.name}` : undefined}
    >
      {#if !session.locked}
        <button class:primary={unread.length === pools.length} onclick={() => importer.choose('results')}>
          <FileUp size={15} aria-hidden="true" />Import results or an instrument export
        </button>
        {#if unread.length > 0}
          <button onclick={() => markUnreadNegative(session, unread)}>
            Mark the {formatCount(unread.length)} unread negative…
          </button>
        {/if}
        {#if otherUnreadPlates.length > 0}
          {@const next = otherUnreadPlates.find((index) => index > plateIndex) ?? otherUnreadPlates[0]}
          <button class:primary={unread.length === 0} onclick={() => showPlate(next)}>
            Next unread plate: {session.plates[next].name}
          </button>
        {/if}
        <p class="hint">
          Or type on the plate: <kbd>P</kbd> or <kbd>+</kbd> positive, <kbd>N</kbd> or <kbd>−</kbd> negative,
          <kbd>I</kbd> invalid, <kbd>Delete</kbd> not read. The arrow keys move.
        </p>
      {/if}
    </Card>
    {#if pool !== undefined}<PoolPanel {pool} />{/if}
  </div>
</div>
