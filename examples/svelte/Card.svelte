<svelte:options css="injected" />

<script>
  let { title, tags = [] } = $props();
</script>

<main>
  <h1>{title}</h1>
  <ul>
    {#each tags as tag}
      <li>{tag}</li>
    {/each}
  </ul>
</main>

<style>
  :global(body) { margin: 0; }

  main {
    display: grid;
    align-content: space-between;
    box-sizing: border-box;
    height: 100vh;
    padding: 80px;
    border-top: 24px solid #ff3e00;
    background: #fff7f2;
    color: #24140e;
    font-family: sans-serif;
  }

  h1 { margin: 0; font-size: 84px; line-height: 1.1; letter-spacing: -0.03em; overflow-wrap: anywhere; }
  ul { display: flex; gap: 16px; margin: 0; padding: 0; list-style: none; }
  li { padding: 10px 26px; border-radius: 30px; background: #24140e; color: white; font-size: 30px; }
</style>
