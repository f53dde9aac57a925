<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Reported } from '../../../core/decision/calls.ts';
  import { describeEvidence } from '../../../core/decision/evidence.ts';
  import type { PathogenResult } from '../../../core/run/run.ts';
  import { formatBayesFactor, formatProbability } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import { route } from '../../shared/route.svelte.ts';
  import { takeScans } from '../../shared/take-scans.ts';
  import VirtualTable from '../../shared/VirtualTable.svelte';
  import Identifier from '../Identifier.svelte';
  import { identifierWidthPx } from '../identifier-width.ts';
  import { OUTCOME_LOOKS } from '../looks.ts';
  import ResultBadge from '../ResultBadge.svelte';
  import ResultCounts from '../ResultCounts.svelte';
  import { getSession } from '../session.svelte.ts';
  import { byDescending, byIdentifier, byUrgency } from './row-order.ts';
  import WhyDialog from './WhyDialog.svelte';

  const { result }: { result: PathogenResult } = $props();
  const session = getSession();
  /** What the other columns take. With less room, the evidence in words gives way to the identifiers. */
  const OTHER_COLUMNS_PX = 570;

  type Column = 'specimen' | 'result' | 'chance' | 'factor';
  let sort: { column: Column; reversed: boolean } = $state.raw({ column: 'result', reversed: false });
  let shownResult: Reported | null = $state(null);
  let search: string = $state(route.parts[3] ?? '');
  let explained: number | null = $state(null);
  let widthPx: number = $state(0);
  let table: VirtualTable;

  const { decoding, decisions, reported } = $derived(result);
  const { specimens, overrides, settings } = $derived(session.content);
  const ids = $derived(specimens.map(({ id }) => id));
  const idWidthPx = $derived(identifierWidthPx(ids));
  const showsEvidence = $derived(widthPx >= idWidthPx + OTHER_COLUMNS_PX);
  const searchKeys = $derived(ids.map((id) => id.toLowerCase()));
  const overridden = $derived(
    new Set(overrides.filter(({ pathogen }) => pathogen === session.pathogen).map(({ specimen }) => specimen)),
  );
  // Each order is sorted once for a decoding, when first asked for: the risk slider changes none of them.
  const likeliest = $derived(byDescending(decoding.posterior));
  const strongest = $derived(byDescending(decoding.log10BayesFactor));
  const alphabetical = $derived(byIdentifier(ids));
  const ORDERS: Record<Column, () => number[]> = {
    specimen: () => alphabetical,
    result: () => byUrgency(likeliest, reported),
    chance: () => likeliest,
    factor: () => strongest,
  };
  const rows = $derived.by(() => {
    const [text, keys, only, results] = [search.trim().toLowerCase(), searchKeys, shownResult, reported];
    const order = ORDERS[sort.column]();
    const kept =
      text || only
        ? order.filter((specimen) => (!only || results[specimen] === only) && keys[specimen].includes(text))
        : order;
    return sort.reversed ? kept.toReversed() : kept;
  });

  $effect(() => {
    void [sort, shownResult, search];
    table.scrollToRow(0);
  });

  /** Enter ends a scan. The text is left selected, so that the next scan replaces it. */
  function explainMatch({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (key !== 'Enter') return;
    currentTarget.select();
    const match = session.specimenNumbers.get(search.trim()) ?? (rows.length === 1 ? rows[0] : null);
    // Later, or the same Enter would press a button of the dialog.
    setTimeout(() => (explained = match));
  }
</script>

{#snippet heading(column: Column, label: string)}
  {@const descending = (column !== 'specimen') !== sort.reversed}
  {@const Arrow = descending ? ArrowDown : ArrowUp}
  <th
    scope="col"
    class={column}
    style:width={column === 'specimen' && showsEvidence ? `${idWidthPx}px` : undefined}
    aria-sort={sort.column !== column ? undefined : descending ? 'descending' : 'ascending'}
  >
    <button class="link" onclick={() => (sort = { column, reversed: sort.column === column && !sort.reversed })}>
      {label}{#if sort.column === column}<Arrow size={12} aria-hidden="true" />{/if}
    </button>
  </th>
{/snippet}

<Card>
  <div class="row" bind:clientWidth={widthPx}>
    <div class="grow">
      <ResultCounts {reported} chosen={shownResult} onchoose={(chosen) => (shownResult = chosen)} />
    </div>
    <input
      type="search"
      aria-label="Find a specimen"
      placeholder="Find a specimen"
      bind:value={search}
      {@attach takeScans}
      onkeydown={explainMatch}
    />
  </div>
  <VirtualTable label="Results" count={rows.length} reservedPx={290} bind:this={table}>
    {#snippet head()}
      {@render heading('specimen', 'Specimen')}
      {@render heading('result', 'Result')}
      <th scope="col" class="call" title="By the risk weights, before the safety rules">Call</th>
      {@render heading('chance', 'Chance')}
      {@render heading('factor', 'Bayes factor')}
      {#if showsEvidence}<th scope="col" class="evidence">Evidence</th>{/if}
    {/snippet}
    {#snippet cells(row)}
      {@const specimen = rows[row]}
      {@const call = decisions.calls[specimen]}
      {@const log10Factor = decoding.log10BayesFactor[specimen]}
      <th scope="row">
        <button class="link" onclick={() => (explained = specimen)}><Identifier id={ids[specimen]} /></button>
      </th>
      <td>
        <ResultBadge reported={reported[specimen]} />
        {#if overridden.has(specimen)}<span class="hint">overridden</span>{/if}
      </td>
      {#if call === 'untested' || !decoding.converged}
        <td colspan={showsEvidence ? 4 : 3} class="muted">{call === 'untested' ? 'No valid pool' : 'Not converged'}</td>
      {:else}
        {@const borderline = decisions.borderline.includes(specimen)}
        <td class="call" title="Called {call}{borderline ? ', but within the error of the cutoff' : ''}">
          <span aria-hidden="true">{OUTCOME_LOOKS[call].sign}{borderline ? ' ?' : ''}</span>
          <span class="visually-hidden">{call}{borderline ? ', borderline' : ''}</span>
        </td>
        <td class="number">{formatProbability(decoding.posterior[specimen])}</td>
        <td class="number">{formatBayesFactor(log10Factor)}</td>
        {#if showsEvidence}<td class="evidence small">
            {describeEvidence(log10Factor, settings.evidenceScale).replace(' evidence for', ', for')}
          </td>{/if}
      {/if}
    {/snippet}
  </VirtualTable>
  <p class="hint" role="status">
    {rows.length === 0
      ? 'No specimen matches.'
      : 'Select a specimen to see why it got its call, to override it, or for its own report.'}
  </p>
</Card>
{#if explained !== null}<WhyDialog {result} specimen={explained} onclose={() => (explained = null)} />{/if}

<style>
  th,
  td {
    padding-inline: 6px;
  }

  th[scope='col'] button {
    gap: 3px;
    color: inherit;
    font-weight: inherit;
  }

  .result {
    width: 178px;
  }

  .call {
    width: 40px;
    text-align: center;
  }

  td.call {
    position: relative;
    font-weight: 700;
  }

  .chance {
    width: 76px;
    text-align: right;
  }

  .factor {
    width: 112px;
    text-align: right;
  }

  .evidence {
    padding-left: 12px;
  }

  th[scope='row'] button {
    max-width: 100%;
  }

  input {
    width: 170px;
  }
</style>
