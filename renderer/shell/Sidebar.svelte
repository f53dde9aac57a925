<script lang="ts">
  import UserRound from '@lucide/svelte/icons/user-round';
  import mark from '../../assets/icons/icon.svg?no-inline';
  import { linkTo } from '../shared/route.svelte.ts';
  import { workstation } from '../shared/workstation.svelte.ts';
  import { SCREENS, type ScreenName } from './screens.ts';

  const { current }: { current: ScreenName } = $props();
  const operator = $derived(workstation.settings?.currentOperator);
</script>

<nav aria-label="Main">
  <p class="brand"><img src={mark} alt="" width="30" height="30" />Poolwise</p>
  {#each Object.entries(SCREENS) as [name, { title, icon: Icon }] (name)}
    <a class="list-link" href={linkTo(name)} aria-current={name === current ? 'page' : undefined}>
      <Icon size={18} aria-hidden="true" />{title}
    </a>
  {/each}
  <a class="list-link operator small" href={linkTo('settings')} title="The operator at this workstation">
    <UserRound size={16} aria-hidden="true" /><span class="one-line">{operator ?? 'Choose operator'}</span>
  </a>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 14px 10px 10px;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }

  .brand,
  a {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 8px 10px;
  }

  .brand {
    margin-bottom: 10px;
    padding: 4px 6px;
    font-size: 17px;
    font-weight: 680;
    letter-spacing: -0.01em;
  }

  a:not([aria-current]) {
    color: var(--muted);
    font-weight: 550;
  }

  .operator {
    gap: 6px;
    margin-top: auto;
  }
</style>
