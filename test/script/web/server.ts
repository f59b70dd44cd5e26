import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Echoes each request as JSON. The query sets the response's headers and `status`; `/never` is never answered. */
export async function startEchoServer() {
  const seen: string[] = [];
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? '', 'http://localhost');
    const { status = '200', ...headers } = Object.fromEntries(searchParams);
    const body = Buffer.concat(await request.toArray()).toString();
    seen.push(`${request.method} ${pathname}`);
    if (pathname === '/never') return;
    if (pathname === '/page')
      return void response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html>');
    const {
      method,
      headers: { 'content-type': type, 'x-key': key, cookie },
    } = request;
    response.writeHead(Number(status), { 'content-type': 'application/json', ...headers });
    response.end(JSON.stringify({ method, type, key, cookie, body }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen, close };
}
