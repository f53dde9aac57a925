<script lang="ts">
  const { label, value, note }: { label: string; value: string; note?: string } = $props();
</script>

<div>
  <p class="muted small">{label}</p>
  <p class="value">{value}</p>
  {#if note}<p class="hint">{note}</p>{/if}
</div>

<style>
  .value {
    font-size: 20px;
    font-weight: 620;
    font-variant-numeric: tabular-nums;
    line-height: 1.25;
  }
</style>
