<script lang="ts">
  import Decoded from '../Decoded.svelte';
  import { getSession } from '../session.svelte.ts';
  import ReportExports from './ReportExports.svelte';
  import RunFiles from './RunFiles.svelte';
  import SignedCard from './SignedCard.svelte';
  import SignOffCard from './SignOffCard.svelte';

  const session = getSession();
</script>

<div class="columns">
  <div class="stack">
    {#if !session.locked}<Decoded><SignOffCard /></Decoded>{/if}
    {#if session.run.signOffs.length > 0}<SignedCard />{/if}
  </div>
  <div class="stack">
    <ReportExports />
    <RunFiles />
  </div>
</div>
