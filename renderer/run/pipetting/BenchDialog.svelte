<script lang="ts">
  import { usualWellCapacityUl, type BenchSetup, type ControlKind } from '../../../core/design/bench.ts';
  import type { Problem } from '../../../core/result.ts';
  import Dialog from '../../shared/Dialog.svelte';
  import NumberField from '../../shared/NumberField.svelte';
  import Problems from '../../shared/Problems.svelte';
  import { getSession } from '../session.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();
  const session = getSession();
  const VOLUMES = [
    ['transferUl', 'One transfer'],
    ['specimenUl', 'In a tube'],
    ['retestReserveUl', 'Kept for a retest'],
    ['wellCapacityUl', 'A well holds'],
    ['pipetteMinUl', 'Pipette, smallest'],
    ['pipetteMaxUl', 'Pipette, largest'],
  ] as const;
  const CONTROLS: Record<ControlKind, string> = { positive: 'Positive controls', negative: 'Negative controls' };
  const MOST_CONTROLS = 12;
  const bench: BenchSetup = $state(structuredClone(session.content.settings.bench));
  let problems: Problem[] = $state.raw([]);

  function countOf(kind: string): number {
    return bench.controls.filter((control) => control === kind).length;
  }

  function setControls(changed: string, count: number): void {
    bench.controls = (Object.keys(CONTROLS) as ControlKind[]).flatMap((kind) =>
      Array<ControlKind>(kind === changed ? count : countOf(kind)).fill(kind),
    );
  }

  async function save(): Promise<void> {
    problems = await session.tryEdit({ kind: 'settings', settings: { bench } });
    if (problems.length === 0) onclose();
  }
</script>

<Dialog title="Plates and volumes" action={session.locked ? undefined : 'Save'} onsubmit={save} {onclose}>
  <fieldset class="fields" disabled={session.locked}>
    <label class="field">
      <span>Plate</span>
      <select
        bind:value={bench.plateFormat}
        onchange={() => (bench.wellCapacityUl = usualWellCapacityUl(bench.plateFormat))}
      >
        {#each [96, 384] as value (value)}<option {value}>{value} wells</option>{/each}
      </select>
    </label>
    <label class="field">
      <span>Tube rack</span>
      <select bind:value={bench.rackFormat}>
        {#each [24, 48, 96, 384] as value (value)}<option {value}>{value} places</option>{/each}
      </select>
    </label>
    <NumberField label="Wells per pool" integer min={1} bind:value={bench.replicates} />
    {#each Object.entries(CONTROLS) as [kind, label] (kind)}
      <NumberField
        {label}
        integer
        min={0}
        max={MOST_CONTROLS}
        value={countOf(kind)}
        onchange={(count) => setControls(kind, count)}
      />
    {/each}
  </fieldset>
  <fieldset class="fields" disabled={session.locked}>
    {#each VOLUMES as [key, label] (key)}<NumberField {label} unit="µL" min={0} bind:value={bench[key]} />{/each}
  </fieldset>
  <Problems {problems} />
</Dialog>
