<script lang="ts">
  import Card from '../shared/Card.svelte';
  import { linkTo, route } from '../shared/route.svelte.ts';
  import Screen from '../shared/Screen.svelte';
  import Markdown from './Markdown.svelte';
  import { PAGES } from './pages.ts';

  let search: string = $state('');
  const page = $derived(PAGES.find(({ name }) => name === route.parts[1]) ?? PAGES[0]);
  const listed = $derived(PAGES.filter(({ source }) => source.toLowerCase().includes(search.trim().toLowerCase())));

  $effect(() => {
    void page;
    const heading = document.getElementById(route.parts[2] ?? '');
    if (heading) heading.scrollIntoView();
    else document.querySelector('main')?.scrollTo(0, 0);
  });
</script>

<Screen title={page.title} lead="The Poolwise manual">
  <div class="manual">
    <nav class="stack tight" aria-label="Pages of the manual">
      <input type="search" aria-label="Search the manual" placeholder="Search the manual" bind:value={search} />
      <ul class="plain-list">
        {#each listed as { name, title } (name)}
          <li>
            <a class="list-link" href={linkTo('manual', name)} aria-current={name === page.name ? 'page' : undefined}>
              {title}
            </a>
          </li>
        {:else}
          <li class="muted">No page has those words.</li>
        {/each}
      </ul>
    </nav>
    <Card>
      {#key page}<Markdown {page} />{/key}
    </Card>
  </div>
</Screen>

<style>
  .manual {
    display: grid;
    grid-template-columns: 220px minmax(0, 900px);
    align-items: start;
    gap: 18px;
  }

  nav {
    position: sticky;
    top: 16px;
  }
</style>
