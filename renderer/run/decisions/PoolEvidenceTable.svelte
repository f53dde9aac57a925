<script lang="ts">
  import type { PoolEvidence } from '../../../core/inference/model.ts';
  import { formatBayesFactor, formatCount, formatProbability } from '../../../core/wording.ts';
  import Identifier from '../Identifier.svelte';
  import { lookOfReadings } from '../looks.ts';
  import { getSession } from '../session.svelte.ts';

  const { evidence, converged }: { evidence: PoolEvidence[]; converged: boolean } = $props();
  const session = getSession();
  const longest = $derived(Math.max(1, ...evidence.map(({ log10Ratio }) => Math.abs(log10Ratio))));
</script>

<table>
  <thead>
    <tr>
      <th scope="col">Pool</th>
      <th scope="col" class="number">Size</th>
      <th scope="col">Outcome</th>
      {#if converged}
        <th scope="col" colspan="2">Changed its odds by</th>
        <th scope="col">Likeliest others to explain it</th>
      {/if}
    </tr>
  </thead>
  <tbody>
    {#each evidence as part (part.pool)}
      {@const readings = session.poolReadings.get(part.pool) ?? []}
      {@const { label, sign, tone } = lookOfReadings(readings)}
      {@const cts = readings.flatMap(({ ct }) => (ct === null ? [] : [ct.toFixed(1)]))}
      <tr>
        <th scope="row"><Identifier id={session.poolIdOf(part.pool)} /></th>
        <td class="number">{formatCount(session.memberIdsOf(part.pool).length)}</td>
        <td class="unbroken">
          <span class="tag tone-{tone}">{sign} {label}</span>
          {#if cts.length > 0}<span class="hint">Ct {cts.join(', ')}</span>{/if}
        </td>
        {#if converged}
          <td class="unbroken">× {formatBayesFactor(part.log10Ratio)}</td>
          <td>
            <div class="axis">
              <div
                class:against={part.log10Ratio < 0}
                style:width="{(50 * Math.abs(part.log10Ratio)) / longest}%"
              ></div>
            </div>
          </td>
          <td class="small">
            <ul class="plain-list row">
              {#each part.otherSuspects as { specimen, posterior } (specimen)}
                <li class="identifier">
                  {session.content.specimens[specimen].id} <span class="muted">({formatProbability(posterior)})</span>
                </li>
              {:else}{#if tone === 'positive'}<li>None</li>{/if}
              {/each}
            </ul>
          </td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th[scope='row'] :global(span) {
    max-width: 120px;
  }

  ul {
    gap: 0 12px;
  }

  .axis {
    width: 110px;
    padding-block: 3px;
    background: linear-gradient(var(--border-strong) 0 0) center / 1px 100% no-repeat;
  }

  .axis div {
    height: 10px;
    margin-left: 50%;
    background: var(--positive);
  }

  .axis .against {
    margin-inline: auto 50%;
    background: var(--negative);
  }
</style>
