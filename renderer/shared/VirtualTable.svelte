<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    count: number;
    /** The heading cells. Their widths are the columns'. */
    head: Snippet;
    /** The cells of one row, by its place in the table. */
    cells: Snippet<[number]>;
    /** Of the window's height, what the rest of the screen takes. */
    reservedPx: number;
  }

  const { label, count, head, cells, reservedPx }: Props = $props();
  /** A million rows of this height stay within the tallest element that Chromium lays out. */
  const ROW_PX = 33;
  /** Drawn beyond each edge, so that Tab always finds the next row. */
  const SPARE_ROWS = 4;
  let viewport: HTMLElement;
  let scrollTop: number = $state(0);
  let windowHeight: number = $state(0);
  const shownCount = $derived(
    Math.min(count, Math.ceil(Math.max(windowHeight - reservedPx, 260) / ROW_PX) + 2 * SPARE_ROWS),
  );
  const first = $derived(Math.max(0, Math.min(Math.floor(scrollTop / ROW_PX) - SPARE_ROWS, count - shownCount)));
  const rows = $derived(Array.from({ length: shownCount }, (_, offset) => first + offset));

  export function scrollToRow(row: number): void {
    viewport.scrollTop = row * ROW_PX;
    scrollTop = viewport.scrollTop;
  }
</script>

<svelte:window bind:innerHeight={windowHeight} />

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the keyboard) -->
<div
  class="viewport"
  role="region"
  aria-label={label}
  tabindex="0"
  style:max-height="max(100vh - {reservedPx}px, 260px)"
  style:--row-height="{ROW_PX}px"
  bind:this={viewport}
  onscroll={() => (scrollTop = viewport.scrollTop)}
>
  <table aria-rowcount={count + 1}>
    <thead><tr aria-rowindex="1">{@render head()}</tr></thead>
    <tbody>
      <tr aria-hidden="true" style:height="{first * ROW_PX}px"></tr>
      {#each rows as row (row)}<tr class="line" aria-rowindex={row + 2}>{@render cells(row)}</tr>{/each}
      <tr aria-hidden="true" style:height="{(count - first - shownCount) * ROW_PX}px"></tr>
    </tbody>
  </table>
</div>

<style>
  .viewport {
    position: relative;
    overflow-y: auto;
    overflow-anchor: none;
    scroll-padding-top: 40px;
  }

  table {
    table-layout: fixed;
    border-collapse: separate;
    border-spacing: 0;
  }

  thead {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
  }

  tr > :global(*) {
    height: var(--row-height);
    padding-block: 0;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .line:hover {
    background: var(--page);
  }
</style>
