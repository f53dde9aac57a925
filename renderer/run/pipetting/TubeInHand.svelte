<script lang="ts">
  import OctagonX from '@lucide/svelte/icons/octagon-x';
  import { formatVolume } from '../../../core/design/volumes.ts';
  import { counted, formatCount, listNames } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import ScanField from '../ScanField.svelte';
  import { getSession } from '../session.svelte.ts';
  import type { PipettingGuide } from './guide.svelte.ts';

  const { guide }: { guide: PipettingGuide } = $props();
  const session = getSession();
  const FEW_ENOUGH_TO_NAME = 8;
  const { specimens, settings } = $derived(session.content);
  const { inHand, remaining } = $derived(guide);
  const places = $derived(
    inHand === undefined ? [] : guide.poolsFor(inHand).flatMap((pool) => session.places.get(pool) ?? []),
  );
  const byPlate = $derived([...Map.groupBy(places, ({ plate }) => plate)]);
  const severalPlates = $derived(session.plates.filter(({ round }) => round === guide.round).length > 1);
  let field: ScanField | undefined = $state();

  /** A button must hand the keyboard back, or the scanner's next Enter would press it again. */
  function thenScan(action: Promise<void>): Promise<void> {
    field?.focus();
    return action;
  }
</script>

<Card>
  {#if !session.locked}
    <ScanField label="Scan a tube" placeholder="Its wells light up" onscan={(id) => guide.scan(id)} bind:this={field} />
  {/if}
  <div class="tube" class:stopped={guide.stop !== null} aria-live="assertive">
    {#if guide.stop !== null}
      <p class="large row"><OctagonX size={34} aria-hidden="true" />Stop</p>
      <p class="name identifier">{guide.stop}</p>
      <p class="small">Scan the next tube, or press Enter to see the last one's wells.</p>
    {:else if inHand !== undefined}
      <p class="name identifier">{specimens[inHand].id}</p>
      {#each byPlate as [plate, wells] (plate)}
        <p>{formatVolume(settings.bench.transferUl)} into {severalPlates ? plate : ''}</p>
        <p class="large">{wells.map(({ well }) => well).join('  ')}</p>
      {/each}
    {:else}
      <p class="muted">Scan the first tube. If a robot pipettes, export its worklist and go on to Outcomes.</p>
    {/if}
  </div>
  <div class="field">
    <label for="tubes-done">{formatCount(guide.done.length)} of {counted(guide.tubes.length, 'tube')} scanned</label>
    <progress id="tubes-done" max={guide.tubes.length} value={guide.done.length}></progress>
    {#if remaining.length > 0 && remaining.length <= FEW_ENOUGH_TO_NAME}
      <p class="hint identifier">Still to scan: {listNames(remaining.map((specimen) => specimens[specimen].id))}.</p>
    {/if}
  </div>
  {#if !session.locked}
    {#if remaining.length > 0}
      {@const { rack, well } = session.tubes[remaining[0]]}
      <button
        title="Take {specimens[remaining[0]].id} without scanning it"
        onclick={() => thenScan(guide.scan(specimens[remaining[0]].id))}
      >
        Next tube: {rack}
        {well}
      </button>
    {/if}
    {#if inHand !== undefined}
      <button class="quiet compact" onclick={() => thenScan(guide.putBack(inHand))}>I did not pipette this tube</button>
    {/if}
  {/if}
</Card>

<style>
  .tube {
    min-height: 128px;
    padding: 10px 12px;
    border-radius: var(--radius);
    background: var(--sunken);
  }

  .stopped {
    background: var(--positive);
    color: var(--surface);
  }

  .name {
    font-size: 20px;
    font-weight: 620;
    line-height: 1.3;
  }

  .large {
    font-size: 38px;
    font-weight: 700;
    line-height: 1.2;
    white-space: pre-wrap;
  }

  progress {
    width: 100%;
  }
</style>
