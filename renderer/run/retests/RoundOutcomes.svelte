<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { counted, formatCount, listNames } from '../../../core/wording.ts';
  import Card from '../../shared/Card.svelte';
  import { linkTo } from '../../shared/route.svelte.ts';
  import VirtualTable from '../../shared/VirtualTable.svelte';
  import { getImporter } from '../importing/importer.svelte.ts';
  import { markPool, markUnreadNegative } from '../outcomes/outcome-entry.ts';
  import OutcomeButtons from '../outcomes/OutcomeButtons.svelte';
  import { getSession } from '../session.svelte.ts';
  import { isDone } from '../steps.ts';
  import TestMembers from './TestMembers.svelte';

  const { round }: { round: number } = $props();
  const session = getSession();
  const importer = getImporter();
  const { poolRounds } = $derived(session.content);
  const pools = $derived([...poolRounds.keys()].filter((pool) => poolRounds[pool] === round));
  const unread = $derived(pools.filter((pool) => !session.poolReadings.has(pool)));
</script>

<Card
  title="Round {round}"
  lead="{formatCount(pools.length - unread.length)} of {counted(pools.length, 'test')} read{session.forPathogen()}"
>
  {#snippet actions()}
    {#if !session.locked}
      {#if unread.length > 0}
        <a
          class="button"
          class:primary={!isDone('pipetting', session.run)}
          href={linkTo('run', session.run.id, 'pipetting')}
        >
          Pipette this round
        </a>
        <button onclick={() => markUnreadNegative(session, unread)}>
          Mark the {formatCount(unread.length)} unread negative…
        </button>
      {/if}
      <button onclick={() => importer.choose('results')}><FileUp size={15} aria-hidden="true" />Import results</button>
    {/if}
  {/snippet}
  <VirtualTable label="Tests of round {round}" count={pools.length} reservedPx={330}>
    {#snippet head()}
      <th scope="col" style:width="100px">Test</th>
      <th scope="col" style:width="190px">Well</th>
      <th scope="col">Specimens</th>
      <th scope="col" style:width="250px">Outcome</th>
    {/snippet}
    {#snippet cells(row)}
      {@const pool = pools[row]}
      {@const members = listNames(session.memberIdsOf(pool), 24)}
      <th scope="row" class="identifier">{session.poolIdOf(pool)}</th>
      <td>{session.wellsOf(pool)}</td>
      <td><TestMembers ids={session.memberIdsOf(pool)} /></td>
      <td>
        <OutcomeButtons
          label="Outcome of {session.poolIdOf(pool)}, {members}"
          chosen={session.poolReadings.get(pool)?.map(({ outcome }) => outcome) ?? []}
          onchoose={(outcome) => markPool(session, pool, outcome)}
        />
      </td>
    {/snippet}
  </VirtualTable>
</Card>
