<script lang="ts">
  import { OUTCOME_LOOKS } from '../looks.ts';
  import type { CtRange } from '../plates/outcome-looks.ts';

  const { ctRange }: { ctRange: CtRange | null } = $props();
</script>

<p class="row small muted">
  {#if ctRange}
    Ct {ctRange.earliest}, strong<span class="ramp"></span>Ct {ctRange.latest}, weak
  {:else}
    {#each Object.values(OUTCOME_LOOKS) as { label, sign, tone } (label)}
      <span class="tag tone-{tone}">{sign} {label}</span>
    {/each}
    <span>PC, NC: controls</span>
  {/if}
</p>

<style>
  p {
    justify-content: center;
    min-height: 20px;
  }

  .ramp {
    width: 160px;
    height: 10px;
    border-radius: 5px;
    background: linear-gradient(to right in oklab, var(--heat-strong), var(--heat-weak));
  }
</style>
