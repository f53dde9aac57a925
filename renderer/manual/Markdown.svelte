<script lang="ts">
  import type { MarkedToken, Token } from 'marked';
  import { addressOf, anchorOf, bodyOf, imageOf, type Page } from './pages.ts';

  const { page }: { page: Page } = $props();
  const TAGS: Record<string, string> = {
    paragraph: 'p',
    blockquote: 'blockquote',
    strong: 'strong',
    em: 'em',
    del: 'del',
    list_item: 'li',
  };
</script>

{#snippet flow(tokens: Token[])}
  {#each tokens as MarkedToken[] as token, index (index)}
    {#if token.type === 'heading'}
      <svelte:element this={`h${token.depth}`} id={anchorOf(token)} tabindex="-1">
        {@render flow(token.tokens)}
      </svelte:element>
    {:else if token.type === 'list'}
      <svelte:element this={token.ordered ? 'ol' : 'ul'} start={token.start || undefined}>
        {@render flow(token.items)}
      </svelte:element>
    {:else if token.type === 'table'}
      <table>
        <thead>
          <tr>
            {#each token.header as { tokens: cell, align }, column (column)}
              <svelte:element this={cell.length > 0 ? 'th' : 'td'} style:text-align={align}>
                {@render flow(cell)}
              </svelte:element>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each token.rows as cells, row (row)}
            <tr>
              {#each cells as { tokens: cell, align }, column (column)}<td style:text-align={align}>
                  {@render flow(cell)}
                </td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    {:else if token.type === 'code'}
      <pre>{token.text}</pre>
    {:else if token.type === 'codespan'}
      <code>{token.text}</code>
    {:else if token.type === 'image'}
      <img src={imageOf(token.href)} alt={token.text} />
    {:else if token.type === 'link'}
      {@const href = addressOf(token.href, page)}
      <svelte:element this={href ? 'a' : 'span'} {href} title={href ? undefined : token.href}>
        {@render flow(token.tokens)}
      </svelte:element>
    {:else if 'tokens' in token && token.tokens}
      <svelte:element this={TAGS[token.type] ?? 'span'}>{@render flow(token.tokens)}</svelte:element>
    {:else if token.type === 'text' || token.type === 'escape'}
      {token.text}
    {/if}
  {/each}
{/snippet}

<article>{@render flow(bodyOf(page))}</article>

<style>
  article {
    max-width: 860px;
    font-size: 14.5px;
    line-height: 1.6;
    overflow-wrap: break-word;
  }

  article > :global(*) {
    margin-block: 0 12px;
  }

  article > :global(:is(h2, h3):not(:first-child)) {
    margin-block: 26px 8px;
    scroll-margin-top: 16px;
    outline: none;
  }

  article > :global(h2) {
    font-size: 17px;
  }

  pre,
  code {
    border-radius: 4px;
    background: var(--sunken);
    font:
      0.9em/1.5 ui-monospace,
      Consolas,
      monospace;
  }

  code {
    padding: 1px 4px;
  }

  pre {
    padding: 10px 12px;
    white-space: pre-wrap;
  }

  table {
    font-size: 13.5px;
  }

  td {
    vertical-align: top;
  }

  img {
    max-width: 100%;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: #fff;
  }
</style>
