<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { tick } from 'svelte';
  import { formatCount } from '../../../core/wording.ts';
  import { readNumber, showNumber } from '../../shared/number-entry.ts';
  import { call } from '../../shared/service.svelte.ts';
  import { toasts } from '../../shared/toasts.svelte.ts';
  import VirtualTable from '../../shared/VirtualTable.svelte';
  import Identifier from '../Identifier.svelte';
  import { identifierWidthPx } from '../identifier-width.ts';
  import { getSession } from '../session.svelte.ts';

  const { search }: { search: string } = $props();
  const session = getSession();
  const SHOWN_COLUMNS = 3;
  const PERCENT = { percent: true };
  const { specimens, design } = $derived(session.content);
  const headings = $derived(Object.keys(specimens[0]?.fields ?? {}).slice(0, SHOWN_COLUMNS));
  const placed = $derived(specimens.some(({ position }) => position));
  const removable = $derived(!design && !session.locked);
  const idWidthPx = $derived(identifierWidthPx(session.specimenNumbers.keys()));
  const rows = $derived.by(() => {
    const text = search.trim().toLowerCase();
    return [...specimens.keys()].filter((specimen) => specimens[specimen].id.toLowerCase().includes(text));
  });
  let table: VirtualTable;

  export async function showLast(): Promise<void> {
    await tick();
    table.scrollToRow(specimens.length);
  }

  async function setPrior(specimen: number, input: HTMLInputElement): Promise<void> {
    const prior = input.value.trim() === '' ? null : readNumber(input.value, PERCENT);
    if (typeof prior === 'string') toasts.problems([{ message: `The prior of ${specimens[specimen].id}: ${prior}` }]);
    else await session.edit({ kind: 'set-prior', specimen, prior });
    input.value = showNumber(specimens[specimen]?.prior ?? null, PERCENT);
  }

  /** Looks the specimen up when its turn comes, since an earlier removal moves it. */
  async function remove(id: string): Promise<void> {
    const problems = await session.change(async (version) => {
      const specimen = specimens.findIndex((other) => other.id === id);
      if (specimen < 0) return { ok: true, value: session.run };
      return call('editRun', { ...version, edit: { kind: 'remove-specimen', specimen } });
    });
    toasts.problems(problems);
  }
</script>

<VirtualTable label="Specimens" count={rows.length} reservedPx={275} bind:this={table}>
  {#snippet head()}
    <th scope="col" class="narrow">No.</th>
    <th scope="col" style:width={placed || headings.length > 0 ? `${idWidthPx}px` : undefined}>Specimen</th>
    {#if placed}<th scope="col">Rack position</th>{/if}
    {#each headings as heading (heading)}<th scope="col" title={heading}>{heading}</th>{/each}
    <th scope="col" class="prior">Prior (%)</th>
    {#if removable}<th scope="col" class="narrow"><span class="visually-hidden">Remove</span></th>{/if}
  {/snippet}
  {#snippet cells(row)}
    {@const specimen = rows[row]}
    {@const { id, prior, fields, position } = specimens[specimen]}
    <td class="muted">{formatCount(specimen + 1)}</td>
    <th scope="row"><Identifier {id} /></th>
    {#if placed}<td>{position ? `${position.rack} ${position.well}` : ''}</td>{/if}
    {#each headings as heading (heading)}<td title={fields[heading]}>{fields[heading]}</td>{/each}
    <td>
      <input
        inputmode="decimal"
        aria-label="Prior of {id}, in per cent"
        disabled={session.locked}
        value={showNumber(prior, PERCENT)}
        onchange={({ currentTarget }) => setPrior(specimen, currentTarget)}
      />
    </td>
    {#if removable}
      <td>
        <button class="quiet compact" aria-label="Remove {id}" onclick={() => remove(id)}><Trash size={14} /></button>
      </td>
    {/if}
  {/snippet}
</VirtualTable>
<p class="hint" role="status">
  {rows.length === 0
    ? 'No specimen matches.'
    : "A prior is the chance of being positive before testing. Left empty, it is the group's, or the prevalence."}
</p>

<style>
  .narrow {
    width: 68px;
  }

  .prior {
    width: 100px;
  }

  td input {
    width: 100%;
    min-height: 26px;
    padding-block: 0;
  }
</style>
