<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Check from '@lucide/svelte/icons/check';
  import { isDialogOpen } from '../shared/focus.ts';
  import { linkTo, navigate } from '../shared/route.svelte.ts';
  import { getSession } from './session.svelte.ts';
  import { isDone, STEP_ORDER, STEPS, type Step } from './steps.ts';

  const { step }: { step: Step } = $props();
  const session = getSession();
  const next: Step | undefined = $derived(
    step === 'decisions' && isDone('retests', session.run) ? 'report' : STEP_ORDER[STEP_ORDER.indexOf(step) + 1],
  );

  function jump(event: KeyboardEvent): void {
    const target = STEP_ORDER[Number(/^Digit(\d)$/.exec(event.code)?.[1]) - 1];
    if (!target || !event.altKey || event.ctrlKey || isDialogOpen()) return;
    event.preventDefault();
    navigate('run', session.run.id, target);
  }
</script>

<svelte:window onkeydown={jump} />

<nav class="row" aria-label="Steps of the run">
  <ol class="plain-list grow">
    {#each STEP_ORDER as name, index (name)}
      {@const done = isDone(name, session.run)}
      <li>
        <a
          href={linkTo('run', session.run.id, name)}
          title="Alt+{index + 1}"
          aria-keyshortcuts="Alt+{index + 1}"
          aria-current={name === step ? 'step' : undefined}
        >
          <span class="marker" class:done aria-hidden="true">
            {#if done}<Check size={12} strokeWidth={3} />{:else}{index + 1}{/if}
          </span>
          {STEPS[name]}{#if done}<span class="visually-hidden">, done</span>{/if}
        </a>
      </li>
    {/each}
  </ol>
  {#if next}
    <a class="button" class:primary={isDone(step, session.run)} href={linkTo('run', session.run.id, next)}>
      Next: {STEPS[next]}<ArrowRight size={15} aria-hidden="true" />
    </a>
  {/if}
</nav>

<style>
  nav {
    margin-top: -6px;
    border-bottom: 1px solid var(--border);
  }

  ol {
    display: flex;
    flex-wrap: wrap;
  }

  li a {
    display: flex;
    align-items: center;
    gap: 7px;
    margin-bottom: -1px;
    padding: 11px 11px 10px;
    border-bottom: 3px solid transparent;
    outline-offset: -4px;
    color: var(--muted);
    font-weight: 550;
    text-decoration: none;
  }

  li a:hover,
  li a[aria-current] {
    color: var(--text);
  }

  li a[aria-current] {
    border-color: var(--accent);
  }

  .marker {
    display: grid;
    place-items: center;
    width: 20px;
    height: 20px;
    border: 1px solid var(--border-strong);
    border-radius: 50%;
    font-size: 11px;
  }

  .done {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
