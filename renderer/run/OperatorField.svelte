<script lang="ts">
  import { workstation } from '../shared/workstation.svelte.ts';

  let { label, name = $bindable() }: { label: string; name: string } = $props();
  const id = $props.id();
</script>

<label class="field grow">
  <span>{label}</span>
  <input required pattern=".*\S.*" autocomplete="off" list={id} placeholder="Your full name" bind:value={name} />
</label>
<datalist {id}>
  {#each workstation.settings?.operators ?? [] as value (value)}<option {value}></option>{/each}
</datalist>
