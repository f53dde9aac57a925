<script lang="ts">
  import { untrack } from 'svelte';
  import type { ColumnRole, FileKind, ReadOptions, ReadProblem } from '../../../core/formats/files.ts';
  import { LIMIT_CODES } from '../../../core/formats/table/refusal.ts';
  import Dialog from '../../shared/Dialog.svelte';
  import { Job } from '../../shared/job.svelte.ts';
  import Problems from '../../shared/Problems.svelte';
  import ScrollRegion from '../../shared/ScrollRegion.svelte';
  import { getImporter, type ImportRequest } from './importer.svelte.ts';

  const { request, problems }: { request: ImportRequest; problems: ReadProblem[] } = $props();
  const importer = getImporter();
  const KINDS: Record<FileKind, { label: string; roles: Partial<Record<ColumnRole, string>> }> = {
    specimens: { label: 'A specimen list or rack scan', roles: { specimen: 'Specimen', prior: 'Prior' } },
    design: { label: 'A pooling design', roles: { specimen: 'Specimen', pool: 'Pool' } },
    results: { label: "The pools' outcomes", roles: { pool: 'Pool', result: 'Result', ct: 'Ct', target: 'Target' } },
  };
  const SHOWN_ROWS = 8;
  const SHOWN_COLUMNS = 40;

  let kind: FileKind | undefined = $state(untrack(() => request.kind));
  const options: ReadOptions = $state(untrack(() => ({ ...request.options })));
  const preview = new Job('previewTable');
  const rows = $derived(preview.value?.rows ?? []);
  const firstShown = $derived(Math.max(0, (options.headerRow ?? 0) - 1));
  const width = $derived(Math.min(SHOWN_COLUMNS, Math.max(0, ...rows.map((row) => row.length))));
  const choices = $derived(problems.flatMap((problem) => problem.choices ?? []));

  $effect(() => {
    // No answer would make the file smaller.
    if (problems.some(({ code }) => LIMIT_CODES.has(code))) return;
    const { sheet, encoding } = options;
    untrack(() => preview.run({ file: request.file, options: { sheet, encoding } }));
  });

  function roleOf(column: number): string {
    return Object.entries(options.columns ?? {}).find(([, chosen]) => chosen === column)?.[0] ?? '';
  }

  function assign(column: number, role: string): void {
    const others = Object.entries(options.columns ?? {}).filter(([, chosen]) => chosen !== column);
    options.columns = Object.fromEntries(role ? [...others, [role, column]] : others);
  }

  function retry(answer: ReadOptions = {}): Promise<void> {
    const columns = { ...options.columns, ...answer.columns };
    const merged = { ...options, ...answer, columns: Object.keys(columns).length > 0 ? columns : undefined };
    return importer.retry({ ...request, kind, options: merged });
  }
</script>

<Dialog
  title="{request.file.name} was not imported"
  wide
  action={rows.length > 0 ? 'Import again' : undefined}
  onsubmit={() => retry()}
  onclose={() => (importer.refused = importer.refused.slice(1))}
>
  <Problems {problems} />
  {#if choices.length > 0}
    <div class="row">
      {#each choices as choice, index (index)}
        <button type="button" class="primary" onclick={() => retry(choice.options)}>{choice.label}</button>
      {/each}
    </div>
  {/if}
  <p class="muted">
    Nothing in the run has changed.
    {rows.length > 0 ? 'Mend the file, or say here how to read it.' : ''}
  </p>
  {#if rows.length > 0}
    <div class="fields">
      <label class="field">
        <span>This file is</span>
        <select bind:value={kind} onchange={() => (options.columns = undefined)}>
          <option value={undefined}>Tell from its content</option>
          {#each Object.entries(KINDS) as [value, { label }] (value)}<option {value}>{label}</option>{/each}
        </select>
      </label>
      <label class="field">
        <span>Headings are in</span>
        <select bind:value={options.headerRow}>
          <option value={undefined}>Tell from its content</option>
          <option value={null}>No row</option>
          {#each rows, value (value)}<option {value}>Row {value + 1}</option>{/each}
        </select>
      </label>
      {#if (preview.value?.sheets.length ?? 0) > 1}
        <label class="field">
          <span>Sheet</span>
          <select bind:value={options.sheet}>
            <option value={undefined}>Tell from its content</option>
            {#each preview.value?.sheets ?? [] as value (value)}<option>{value}</option>{/each}
          </select>
        </label>
      {/if}
    </div>
    <ScrollRegion label="The file's first rows">
      <table class="small">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {#each { length: width }, column (column)}
              <th scope="col">
                {#if kind}
                  <select
                    aria-label="Column {column + 1} holds"
                    bind:value={() => roleOf(column), (role) => assign(column, role)}
                  >
                    <option value="">Column {column + 1}</option>
                    {#each Object.entries(KINDS[kind].roles) as [value, label] (value)}<option {value}>
                        {label}
                      </option>{/each}
                  </select>
                {:else}
                  Column {column + 1}
                {/if}
              </th>
            {/each}
          </tr>
        </thead>
        <tbody>
          {#each rows.slice(firstShown, firstShown + SHOWN_ROWS) as row, offset (offset)}
            <tr class:selected={firstShown + offset === options.headerRow}>
              <th scope="row" class="muted">{firstShown + offset + 1}</th>
              {#each { length: width }, column (column)}<td class="one-line">{row[column]}</td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </ScrollRegion>
  {/if}
</Dialog>

<style>
  table {
    border: 1px solid var(--border);
  }

  td,
  th {
    max-width: 220px;
    padding-block: 3px;
  }
</style>
