/** Loads `@vercel/og` outside a bundler and off the network, to compare with. It changes the process's globals. */
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

const SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="red"/></svg>';

/** Every emoji is then a red square, and no font is found. */
export function importVercelOg(): Promise<typeof import('@vercel/og')> {
  const { fetch: fetchData } = globalThis;
  const require = createRequire(import.meta.url);
  Object.assign(globalThis, {
    // Its module holds HarfBuzz's CommonJS loader, which looks for hb.wasm in `__dirname`.
    require,
    __dirname: dirname(
      createRequire(require.resolve('satori', { paths: [require.resolve('@vercel/og')] })).resolve('harfbuzzjs'),
    ),
    async fetch(address: string | URL): Promise<Response> {
      if (String(address).startsWith('data:')) return fetchData(address);
      return String(address).endsWith('.svg') ? new Response(SQUARE) : new Response(null, { status: 404 });
    },
  });
  return import('@vercel/og');
}
