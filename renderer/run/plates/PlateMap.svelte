<script lang="ts">
  import { tick } from 'svelte';
  import { parseWell, PLATE_SHAPES, rowLetter, wellName, type PlateFormat } from '../../../core/design/wells.ts';
  import type { WellLook } from './well-look.ts';

  interface Props {
    label: string;
    format: PlateFormat;
    looks: Map<string, WellLook>;
    selected?: string;
    /** Of the window's height, what the rest of the screen takes. */
    reservedPx?: number;
    /** Called when a click or an arrow key reaches a well. Without it the map is a picture. */
    onselect?: (well: string) => void;
    onclick?: (well: string) => void;
    onkeydown?: (event: KeyboardEvent, well: string) => void;
  }

  const { label, format, looks, selected, reservedPx = 0, onselect, onclick, onkeydown }: Props = $props();
  const { rows, columns } = $derived(PLATE_SHAPES[format]);
  const canChoose = (well: string): boolean => onselect !== undefined && looks.has(well) && !looks.get(well)?.inert;
  const tabStop = $derived(selected && canChoose(selected) ? selected : [...looks.keys()].find(canChoose));
  const anyLit = $derived([...looks.values()].some(({ lit }) => lit));
  const ARROWS: Record<string, [number, number]> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };
  /** As many characters as a well has room for. */
  const LONGEST_CAPTION = 6;

  let grid: HTMLElement;

  function shortened(caption: string): string {
    return caption.length > LONGEST_CAPTION ? `…${caption.slice(2 - LONGEST_CAPTION)}` : caption;
  }

  export async function focusWell(well: string | undefined = tabStop): Promise<void> {
    await tick();
    grid?.querySelector<HTMLElement>(`[data-well="${well}"]`)?.focus({ preventScroll: true });
  }

  function press(event: KeyboardEvent, well: string): void {
    const position = parseWell(well);
    if (!(event.key in ARROWS) || event.altKey || !position) return onkeydown?.(event, well);
    event.preventDefault();
    const [down, right] = ARROWS[event.key];
    const next = wellName({ row: position.row + down, column: position.column + right });
    if (canChoose(next)) void focusWell(next);
  }
</script>

<div class="frame" style:max-width="calc(max(100vh - {reservedPx}px, 300px) * {(columns + 0.5) / (rows + 0.5)})">
  <div
    class="plate"
    class:dense={format === 384}
    class:any-lit={anyLit}
    role="group"
    aria-label={label}
    style:--columns={columns}
    bind:this={grid}
  >
    <span></span>
    {#each { length: columns }, column (column)}<span class="axis" aria-hidden="true">{column + 1}</span>{/each}
    {#each { length: rows }, row (row)}
      <span class="axis" aria-hidden="true">{rowLetter(row)}</span>
      {#each { length: columns }, column (column)}
        {@const well = wellName({ row, column })}
        {@const look = looks.get(well)}
        {#if look}
          {@const { description, caption, sign, tone = 'plain', lit, heat, inert } = look}
          <svelte:element
            this={canChoose(well) ? 'button' : 'span'}
            {...canChoose(well) ? { type: 'button', tabindex: well === tabStop ? 0 : -1 } : {}}
            role={canChoose(well) ? undefined : 'img'}
            class={[
              'well',
              `tone-${tone}`,
              { lit, inert, signed: sign, hot: (heat ?? 0) > 0.5, heat: heat !== undefined },
            ]}
            style:--heat={heat}
            data-well={well}
            title="{well}: {description}"
            aria-label="{well}: {description}{lit ? ', lit' : ''}"
            aria-current={well === selected ? 'true' : undefined}
            onfocus={() => onselect?.(well)}
            onclick={() => canChoose(well) && (onclick ?? onselect)?.(well)}
            onkeydown={(event: KeyboardEvent) => press(event, well)}
            data-sign={sign || undefined}
            data-caption={caption && shortened(caption)}
          ></svelte:element>
        {:else}
          <span class="well empty"></span>
        {/if}
      {/each}
    {/each}
  </div>
</div>

<style>
  .frame {
    container-type: inline-size;
    width: 100%;
    margin-inline: auto;
  }

  .plate {
    --pitch: calc(100cqw / (var(--columns) + 0.5));
    display: grid;
    grid-template-columns: 0.5fr repeat(var(--columns), minmax(0, 1fr));
    gap: calc(var(--pitch) * 0.09);
    place-items: center;
  }

  .axis {
    color: var(--muted);
    font-size: clamp(9px, var(--pitch) * 0.3, 16px);
    line-height: 1.2;
  }

  .well {
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 0;
    width: 100%;
    min-height: 0;
    aspect-ratio: 1;
    padding: 0;
    overflow: hidden;
    border: 1px solid var(--tone);
    border-radius: 50%;
    background: var(--tone-soft);
    color: var(--tone);
    line-height: 1;
    white-space: nowrap;
  }

  .well.tone-plain {
    border-color: var(--border-strong);
    color: var(--text);
  }

  .well.tone-positive {
    background: var(--positive);
    color: var(--surface);
  }

  .well::before {
    content: attr(data-sign);
    font-size: calc(var(--pitch) * 0.36);
    font-weight: 700;
  }

  .well::after {
    content: attr(data-caption);
    font-size: calc(var(--pitch) * 0.22);
    font-weight: 550;
  }

  .dense .well::before {
    font-size: calc(var(--pitch) * 0.6);
  }

  .dense .well:not(.inert)::after {
    content: none;
  }

  .dense .inert::after {
    font-size: calc(var(--pitch) * 0.4);
  }

  .empty {
    border: 1px solid var(--border);
    background: none;
  }

  .inert {
    border-style: dashed;
    background: none;
  }

  /* One hue from light to dark, so that its order needs no colour vision. */
  .well.heat {
    border-color: var(--border-strong);
    background: color-mix(in oklab, var(--heat-strong) calc(var(--heat) * 100%), var(--heat-weak));
    color: #000;
  }

  .well.heat.hot {
    color: #fff;
  }

  .well.heat::before {
    font-size: calc(var(--pitch) * 0.27);
  }

  .dense .well.heat::before {
    font-size: calc(var(--pitch) * 0.4);
  }

  /* Empty wells keep their outline, by which the eye counts its way to a lit one. */
  .any-lit .well:not(.lit, .empty, [aria-current]) {
    opacity: 0.4;
  }

  .well.lit {
    box-shadow: 0 0 0 calc(var(--pitch) * 0.06) var(--text);
  }

  .well.lit.tone-plain {
    background: var(--accent);
    color: var(--on-accent);
  }

  .well[aria-current] {
    outline: 2px solid var(--text);
    outline-offset: 1px;
  }

  .well:focus-visible {
    outline: 3px solid var(--accent);
    outline-offset: 1px;
  }
</style>
