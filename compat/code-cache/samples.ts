/** What cards commonly use. Code that these leave unused is compiled when a page first needs it. */

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><circle cx="12" cy="12" r="10" fill="teal"/><path d="M7 12l3 4 7-8" fill="none" stroke="#fff" stroke-width="2"/></svg>';
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

export const SAMPLE_PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>Sample</title>
<style>
  :root { --accent: #0f766e; --gap: 1.5rem }
  *, *::before { box-sizing: border-box }
  body { margin: 0; height: 100vh; font: 20px/1.4 system-ui, sans-serif; color: rgb(20 30 40); background: #f8fafc }
  main { position: relative; display: flex; flex-direction: column; justify-content: space-between; gap: var(--gap);
    height: 100%; padding: 48px 64px; overflow: hidden; border-bottom: 8px solid var(--accent) }
  main::before { content: ''; position: absolute; top: -40px; right: -40px; width: 200px; height: 200px; opacity: .5;
    border-radius: 50%; background: radial-gradient(circle, hsl(170 80% 60%), transparent 70%); filter: blur(8px) }
  h1 { margin: 0; max-width: calc(100% - 4em); font-size: 64px; font-weight: 700; letter-spacing: -1px }
  header > span:first-child { padding: 4px 12px; border-radius: 99px; color: white; text-transform: uppercase;
    background-image: linear-gradient(135deg, #0ea5e9 0%, #6366f1 100%) }
  .row { display: flex; align-items: center; justify-content: space-between; white-space: nowrap }
  .row img { width: 48px; height: 48px; border-radius: 50%; object-fit: cover; transform: rotate(3deg) }
  #tiles { display: grid; grid-template-columns: repeat(2, 1fr); gap: 16px }
  #tiles div { flex: 1; padding: 16px; border: 1px solid #e2e8f0; border-radius: 12px; text-align: center;
    background-color: #fff; box-shadow: 0 4px 12px rgba(0, 0, 0, .1) }
  @media (min-width: 600px) { a { color: inherit; text-shadow: 0 1px 2px #0003 } }
</style>
</head>
<body>
<main>
  <header class="row"><span>Release</span>${ICON}</header>
  <h1>A heading that is long enough to wrap, as the headings of most cards do</h1>
  <p style="font-family: serif">Text &amp; <b>bold</b>, <em>italic</em> — and a <a href="#">link</a>.<br>Café · 12:30</p>
  <section id="tiles"><div>1,024</div><div>99.9%</div></section>
  <footer class="row"><img src="data:image/png;base64,${PIXEL}" alt=""><small>example.com</small></footer>
</main>
</body>
</html>`;

export const SAMPLE_SCRIPT = `<p id="out"></p><script>document.querySelector('#out').textContent = 'Ready'</script>`;

const box = (style: object, children: unknown): { type: string; props: Record<string, unknown> } => ({
  type: 'div',
  props: { style: { display: 'flex', ...style }, children },
});

export const SAMPLE_ELEMENT = box(
  { flexDirection: 'column', justifyContent: 'center', width: '100%', height: '100%', padding: 64, background: '#fff' },
  [
    box({ fontSize: 64, fontWeight: 700, lineHeight: 1.2 }, 'A heading that is long enough to wrap, as most do'),
    box({ border: '1px solid gray', borderRadius: 12, backgroundImage: 'linear-gradient(90deg, red, blue)' }, 'Tag'),
  ],
);
