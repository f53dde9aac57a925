<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { nameNewPools } from '../../../core/decision/next-tests/round-names.ts';
  import type { RetestPolicy } from '../../../core/forecast/protocol.ts';
  import { lastRoundOf } from '../../../core/run/round-edits.ts';
  import { counted, listNames } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import { Job } from '../../shared/job.svelte.ts';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Notice from '../../shared/Notice.svelte';
  import NumberField from '../../shared/NumberField.svelte';
  import Problems from '../../shared/Problems.svelte';
  import VirtualTable from '../../shared/VirtualTable.svelte';
  import { getSession } from '../session.svelte.ts';
  import TestMembers from './TestMembers.svelte';

  interface Test {
    specimenIds: string[];
    reason: string;
  }

  const STRATEGIES: Record<RetestPolicy['strategy'], string> = {
    risk: 'Cut the risk most',
    dorfman: 'Test members alone (Dorfman)',
    splitting: 'Halve positive pools',
  };
  const session = getSession();
  const proposing = new Job('proposeNextTests');
  let strategy: RetestPolicy['strategy'] = $state(session.content.settings.protocol?.retest.strategy ?? 'risk');
  let budget: number | null = $state(null);
  let ownTests: Test[] = $state.raw([]);
  let typed: string = $state('');
  let unknownId: string | null = $state(null);
  const leftOut = new SvelteSet<Test>();
  const { id: runId, revision } = $derived(session.run);
  const round = $derived(lastRoundOf(session.content) + 1);
  const tests: Test[] = $derived([...ownTests, ...(proposing.value?.pools ?? [])]);
  const chosen = $derived(tests.filter((test) => !leftOut.has(test)));

  $effect(() => {
    void revision;
    const request = { runId, strategy, budget: budget ?? undefined };
    untrack(() => proposing.run(request));
    return () => proposing.cancel();
  });

  function addOwn(event: SubmitEvent): void {
    event.preventDefault();
    const id = typed.trim();
    unknownId = session.specimenNumbers.has(id) ? null : id;
    if (unknownId === null) ownTests = [{ specimenIds: [id], reason: 'Your choice' }, ...ownTests];
    typed = '';
  }

  async function addRound(): Promise<void> {
    const names = nameNewPools(session.design?.poolIds ?? [], round, chosen.length);
    await session.edit({
      kind: 'add-round',
      pools: chosen.map(({ specimenIds }, index) => ({ id: names[index], specimenIds })),
    });
  }
</script>

<div class="with-panel-right">
  <Card title="Next tests">
    {#snippet actions()}
      {#if tests.length > 0}
        <button
          class="primary"
          disabled={chosen.length === 0 || proposing.running || session.unsaved > 0}
          onclick={addRound}
        >
          Add {counted(chosen.length, 'test')} as round {round}
        </button>
      {/if}
    {/snippet}
    <JobProgress job={proposing} label="Choosing the next tests" />
    <Problems problems={proposing.problems} />
    {#if proposing.value}
      <Notice kind={proposing.value.pools.length === 0 && session.run.stage === 'sign' ? 'success' : 'info'}>
        {proposing.value.advice}
      </Notice>
    {/if}
    {#if tests.length > 0}
      <VirtualTable label="Proposed tests" count={tests.length} reservedPx={330}>
        {#snippet head()}
          <th scope="col" style:width="48px">Run</th>
          <th scope="col" style:width="36%">Specimens</th>
          <th scope="col">Why</th>
        {/snippet}
        {#snippet cells(row)}
          {@const test = tests[row]}
          {@const members = listNames(test.specimenIds, 24)}
          <td>
            <input
              type="checkbox"
              aria-label="Test {members}"
              bind:checked={() => !leftOut.has(test), (on) => (on ? leftOut.delete(test) : leftOut.add(test))}
            />
          </td>
          <th scope="row"><TestMembers ids={test.specimenIds} /></th>
          <td class="small" title={test.reason}>{test.reason}</td>
        {/snippet}
      </VirtualTable>
    {/if}
  </Card>
  <Card title="Choose differently">
    <div class="stack">
      <label class="field">
        <span>Strategy</span>
        <select bind:value={strategy}>
          {#each Object.entries(STRATEGIES) as [value, label] (value)}<option {value}>{label}</option>{/each}
        </select>
      </label>
      <NumberField label="At most" unit="tests" integer min={1} blank="No limit" bind:value={budget} />
    </div>
    <form class="row bottom" onsubmit={addOwn}>
      <label class="field grow">
        <span>Also test a specimen alone</span>
        <input class="identifier" required autocomplete="off" placeholder="Scan or type it" bind:value={typed} />
      </label>
      <button>Add</button>
    </form>
    {#if unknownId !== null}<Notice kind="problem">{unknownId} is not in this run.</Notice>{/if}
  </Card>
</div>
