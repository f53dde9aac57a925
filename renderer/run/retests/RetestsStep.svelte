<script lang="ts">
  import { lastRoundOf } from '../../../core/run/round-edits.ts';
  import { awaitsOutcomes } from '../../../core/run/unread.ts';
  import Decoded from '../Decoded.svelte';
  import { getSession } from '../session.svelte.ts';
  import NextTests from './NextTests.svelte';
  import RoundOutcomes from './RoundOutcomes.svelte';

  const session = getSession();
  const lastRound = $derived(lastRoundOf(session.content));
  const waiting = $derived(lastRound > 1 && awaitsOutcomes(session.content));
</script>

{#if lastRound > 1}<RoundOutcomes round={lastRound} />{/if}
{#if session.locked}
  <p class="muted">The run is signed. To add tests, amend it under Report.</p>
{:else if waiting}
  <p class="muted">Once each of these has an outcome, Poolwise says whether more tests are worth it.</p>
{:else}
  <Decoded><NextTests /></Decoded>
{/if}
