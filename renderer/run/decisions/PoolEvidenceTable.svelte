<script lang="ts">
  import type { PoolEvidence } from '../../../core/inference/model.ts';
  import { formatBayesFactor, formatCount, formatProbability } from '../../../core/wording.ts';
  import { lookOfReadings } from '../looks.ts';
  import { getSession } from '../session.svelte.ts';

  const { evidence, converged }: { evidence: PoolEvidence[]; converged: boolean } = $props();
  const session = getSession();
  const longest = $derived(Math.max(1, ...evidence.map(({ log10Ratio }) => Math.abs(log10Ratio))));

  function describeSuspects({ otherSuspects }: PoolEvidence): string {
    const { specimens } = session.content;
    return otherSuspects
      .map(({ specimen, posterior }) => `${specimens[specimen].id} (${formatProbability(posterior)})`)
      .join(', ');
  }
</script>

<table>
  <thead>
    <tr>
      <th scope="col">Pool</th>
      <th scope="col" class="number">Size</th>
      <th scope="col">Outcome</th>
      {#if converged}
        <th scope="col" colspan="2">Changed its odds by</th>
        <th scope="col">Others that could explain it</th>
      {/if}
    </tr>
  </thead>
  <tbody>
    {#each evidence as part (part.pool)}
      {@const readings = session.poolReadings.get(part.pool) ?? []}
      {@const { label, sign, tone } = lookOfReadings(readings)}
      {@const cts = readings.flatMap(({ ct }) => (ct === null ? [] : [ct.toFixed(1)]))}
      <tr>
        <th scope="row" class="identifier">{session.poolIdOf(part.pool)}</th>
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
          <td class="small identifier">{describeSuspects(part) || (tone === 'positive' ? 'None' : '')}</td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .unbroken {
    white-space: nowrap;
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
