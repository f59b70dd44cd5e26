/** Serves a checkout on the loopback interface, with its XHTML as HTML. */
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import { extname, join, posix } from 'node:path';
import { isXhtml, xhtmlToHtml } from './reftests.ts';

/** Images and fonts are known by their bytes. */
const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.htm': 'text/html; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.xht': 'text/html; charset=utf-8',
  '.xhtml': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

export async function serve(root: string): Promise<Server> {
  const server = createServer(async (request, response) => {
    try {
      // Normalising an absolute path leaves no step that leads out of the root.
      const path = posix.normalize(
        decodeURIComponent(new URL(request.url ?? '', 'http://host').pathname).replaceAll('\\', '/'),
      );
      const bytes = await readFile(join(root, path));
      const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
      const declaresEncoding = /<meta[^>]+charset/i.test(bytes.toString('latin1', 0, 1024));
      response.setHeader('content-type', declaresEncoding ? type.split(';')[0] : type);
      response.end(
        isXhtml(path)
          ? Buffer.from(xhtmlToHtml(bytes.toString('latin1').replace(/^\xef\xbb\xbf/, '')), 'latin1')
          : bytes,
      );
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
