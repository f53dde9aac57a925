<script lang="ts">
  import type { LearnedRate } from '../../core/inference/model.ts';
  import type { AssayProfile } from '../../core/run/assay.ts';
  import { counted, formatPercent, listNames } from '../../core/wording.ts';
  import type { AssayLessons } from '../../main/service/api/learning.ts';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import { formatInterval, formatRate, rateOf, RATES } from './rates.ts';

  interface Props {
    assay: AssayProfile;
    pathogen: string;
    lessons: AssayLessons;
    onupdate: (suggested: AssayProfile) => Promise<void>;
  }

  const { assay, pathogen, lessons, onupdate }: Props = $props();
  const rows = $derived(
    RATES.map(({ name, label }) => ({
      label,
      learned: lessons.pooled[name],
      now: rateOf(assay, pathogen, name),
      offered: rateOf(lessons.suggested, pathogen, name),
    })),
  );
  const changes = $derived(rows.filter(({ now, offered }) => now !== offered));
  const specimenCount = $derived(lessons.runs.reduce((sum, run) => sum + run.specimenCount, 0));

  function verdict({ informed, low, high }: LearnedRate, now: number): { words: string; tone: string } {
    if (!informed) return { words: 'The data cannot tell', tone: 'plain' };
    if (now < low) return { words: 'Higher than the profile', tone: 'pending' };
    if (now > high) return { words: 'Lower than the profile', tone: 'pending' };
    return { words: 'Fits the profile', tone: 'accent' };
  }

  async function offer(): Promise<void> {
    const listed = changes.map(
      ({ label, now, offered }) => `the ${label.toLowerCase()} from ${formatPercent(now)} to ${formatPercent(offered)}`,
    );
    const shared =
      assay.pathogens.length > 1 ? " All of the assay's pathogens share its sensitivity and specificity." : '';
    const message = `This changes ${listNames(listed)}.${shared} Runs already begun keep their own copy.`;
    if (await confirmation.ask({ title: 'Update the profile?', message, action: 'Update profile' }))
      await onupdate(lessons.suggested);
  }
</script>

<table>
  <thead>
    <tr>
      <th scope="col">Rate</th>
      <th scope="col" class="number">Profile</th>
      <th scope="col" class="number">Past runs</th>
      <th scope="col" class="number">95% interval</th>
      <th scope="col">Finding</th>
    </tr>
  </thead>
  <tbody>
    {#each rows as { label, learned, now } (label)}
      {@const { words, tone } = verdict(learned, now)}
      <tr>
        <th scope="row">{label}</th>
        <td class="number">{formatPercent(now)}</td>
        <td class="number">{learned.informed ? formatRate(learned.estimate) : '–'}</td>
        <td class="number">{formatInterval(learned)}</td>
        <td><span class="tag tone-{tone}">{words}</span></td>
      </tr>
    {/each}
  </tbody>
</table>
<div class="row">
  <p class="hint grow">
    From {counted(lessons.runs.length, 'run')} with {counted(specimenCount, 'specimen')}.
    {#if rows.some(({ learned }) => !learned.informed)}
      Where the data cannot tell, the profile keeps its value; more runs, replicates and retests help.
    {/if}
  </p>
  {#if changes.length > 0}<button onclick={offer}>Update the profile…</button>{/if}
</div>
