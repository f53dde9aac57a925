<script lang="ts">
  import { onMount } from 'svelte';
  import RunScreen from '../run/RunScreen.svelte';
  import NewRunDialog from '../runs/NewRunDialog.svelte';
  import { newRun } from '../runs/new-run.svelte.ts';
  import Recovery from '../settings/Recovery.svelte';
  import { handleCommands, runCommand, takeShortcut } from '../shared/commands.ts';
  import { confirmation } from '../shared/confirmation.svelte.ts';
  import Dialog from '../shared/Dialog.svelte';
  import { pickFile } from '../shared/files.ts';
  import { navigate, route } from '../shared/route.svelte.ts';
  import { host } from '../shared/service.svelte.ts';
  import { theme } from '../shared/theme.svelte.ts';
  import { workstation } from '../shared/workstation.svelte.ts';
  import DropZone from './DropZone.svelte';
  import { screenNamed, SCREENS } from './screens.ts';
  import Sidebar from './Sidebar.svelte';
  import Toasts from './Toasts.svelte';

  const runId = $derived(route.parts[0] === 'run' ? route.parts[1] : undefined);
  const screen = $derived(screenNamed(route.parts[0]));
  const CurrentScreen = $derived(SCREENS[screen].component);
  let main: HTMLElement;

  handleCommands({
    ...Object.fromEntries(Object.keys(SCREENS).map((name) => [name, () => navigate(name)])),
    'new-run': () => newRun.begin(),
    drop: (files) => newRun.begin(files),
    import: async () => {
      const file = await pickFile();
      if (file) await newRun.begin([file]);
    },
    find: () => navigate('runs', 'find'),
  });

  onMount(() => {
    host.onMenu(runCommand);
    void workstation.refresh();
  });

  // Before the charts' effects, which read the theme's colours.
  $effect.pre(() => {
    document.documentElement.dataset.theme = theme.current;
  });

  // The keyboard carries on from the new screen's top, unless that screen has placed it.
  $effect(() => {
    void [screen, runId];
    main.scrollTop = 0;
    if (!main.contains(document.activeElement)) main.focus();
  });
</script>

<svelte:head><title>{SCREENS[screen].title} · Poolwise</title></svelte:head>
<svelte:window onkeydown={host.kind === 'browser' ? takeShortcut : undefined} onfocus={() => workstation.refresh()} />

<div class="app">
  <Sidebar current={screen} />
  <main tabindex="-1" bind:this={main}>
    {#if workstation.status?.problem && screen !== 'manual'}
      <Recovery status={workstation.status} />
    {:else if workstation.status && runId}
      {#key runId}<RunScreen {runId} />{/key}
    {:else if workstation.status}
      <CurrentScreen />
    {/if}
  </main>
</div>

{#if newRun.asking}<NewRunDialog />{/if}
{#if confirmation.pending}
  {@const { title, message, action, danger, answer } = confirmation.pending}
  <Dialog {title} {action} {danger} onsubmit={() => answer(true)} onclose={() => answer(false)}>
    <p>{message}</p>
  </Dialog>
{/if}
<DropZone />
<Toasts />

<style>
  .app {
    display: grid;
    grid-template-columns: 168px minmax(0, 1fr);
    height: 100%;
  }

  main {
    position: relative;
    overflow-y: auto;
    outline: none;
    scrollbar-gutter: stable;
  }
</style>
