<script lang="ts">
  /** On one line. Where it does not fit it loses its start, since barcodes differ in their ends. */
  const { id }: { id: string } = $props();
</script>

<span class="identifier one-line" title={id}><bdi dir="ltr">{id}</bdi></span>

<style>
  span {
    display: block;
    direction: rtl;
    text-align: left;
  }
</style>
