<script lang="ts">
  import { counted, formatCount } from '../../core/wording.ts';
  import type { GroupLessons } from '../../main/service/api/learning.ts';
  import ScrollRegion from '../shared/ScrollRegion.svelte';
  import { formatInterval, formatRate } from './rates.ts';

  const { lessons }: { lessons: GroupLessons } = $props();
</script>

<ScrollRegion label="Prevalence of each group" maxHeight="220px">
  <table>
    <thead>
      <tr>
        <th scope="col">Group</th>
        <th scope="col" class="number">Specimens</th>
        <th scope="col" class="number">Prior</th>
        <th scope="col" class="number">95% interval</th>
      </tr>
    </thead>
    <tbody>
      {#each lessons.groups as group (group.group)}
        <tr>
          <th scope="row" class="identifier">{group.group}</th>
          <td class="number">{formatCount(group.specimenCount)}</td>
          <td class="number">{formatRate(group.estimate)}</td>
          <td class="number">{formatInterval(group)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
</ScrollRegion>
<p class="hint">
  From {counted(lessons.runCount, 'run')}. A small group is drawn towards the whole, which is
  {formatRate(lessons.whole.estimate)}.
  {#if !lessons.whole.informed}<strong>These runs have too few tests to tell the prevalence well.</strong>{/if}
</p>
