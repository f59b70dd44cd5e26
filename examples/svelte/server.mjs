// Renders a Svelte component on the server, and answers /?title=Hello with its picture.
import { createServer } from 'node:http';
import { register } from 'node:module';
import { ImageResponse } from 'stillpage/og';
import { render } from 'svelte/server';

// SvelteKit and Vite need neither line: there, `import Card from './Card.svelte'`.
register('./loader.mjs', import.meta.url);
const { default: Card } = await import('./Card.svelte');

function drawCard(title) {
  // Svelte escapes the title, and `css="injected"` in the component puts its scoped styles in `head`.
  const { head, body } = render(Card, { props: { title, tags: ['Svelte', 'stillpage'] } });
  // A whole document is laid out as Chrome would.
  return new ImageResponse(`<!doctype html><head>${head}</head><body>${body}</body>`);
}

const server = createServer(async (request, response) => {
  try {
    const title = new URL(request.url, 'http://localhost').searchParams.get('title') ?? 'Hello';
    const image = drawCard(title.slice(0, 80));
    const png = new Uint8Array(await image.arrayBuffer());
    response.writeHead(image.status, Object.fromEntries(image.headers)).end(png);
  } catch (error) {
    console.error(error);
    response.writeHead(500).end();
  }
});

server.listen(process.env.PORT ?? 3000, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${server.address().port}/?title=Hello`);
});
