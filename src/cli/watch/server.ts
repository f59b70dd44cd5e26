import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UsageError } from '../errors.ts';
import { describeWarning } from '../warnings.ts';
import { PAGE, SCRIPT, STYLE } from './page.ts';
import type { View } from './view.ts';

/** Any other name is a site that has pointed its own DNS at this machine. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;
const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};
/** An SVG picture needs its inline styles and data, and nothing else. */
const PICTURE_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";
const ASSETS = new Map([
  ['/', ['text/html', PAGE]],
  ['/preview.css', ['text/css', STYLE]],
  ['/preview.js', ['text/javascript', SCRIPT]],
]);
const TYPES_BY_FIRST_BYTE: Record<number, string> = { 137: 'image/png', 255: 'image/jpeg', 82: 'image/webp' };

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(body);
}

/** Serves the preview page, the pictures, and a stream of each view's state. It never reads a file. */
export class PreviewServer {
  readonly #views: readonly View[];
  readonly #server = createServer((request, response) => this.#answer(request, response));
  readonly #listeners = new Set<ServerResponse>();
  /** Keeps a tab that outlives the command from taking the next run's pictures for ones that it has. */
  readonly #run = randomUUID();

  constructor(views: readonly View[]) {
    this.#views = views;
  }

  /** Gives the page's address. */
  async listen(port: number): Promise<string> {
    try {
      await once(this.#server.listen(port, '127.0.0.1'), 'listening');
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const problem = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
      throw new UsageError(`Port ${port} ${problem}. Choose another, or leave --port out to get a free one.`);
    }
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  announce(view: View): void {
    for (const listener of this.#listeners) listener.write(this.#eventOf(view));
  }

  close(): Promise<void> {
    return new Promise((resolve) => {
      this.#server.close(() => resolve());
      this.#server.closeAllConnections();
    });
  }

  #answer({ headers, method, url = '/' }: IncomingMessage, response: ServerResponse): void {
    const [path] = url.split('?', 1);
    const asset = ASSETS.get(path);
    const picture = this.#views[Number(/^\/pictures\/(\d+)$/.exec(path)?.[1])]?.drawing?.bytes;
    if (!OWN_HOST.test(headers.host ?? '')) send(response, 403, 'text/plain', 'Open the preview at 127.0.0.1.');
    else if (method !== 'GET' && method !== 'HEAD') send(response, 405, 'text/plain', 'The preview is read-only.');
    else if (asset) send(response, 200, asset[0], asset[1]);
    else if (path === '/events') this.#subscribe(response);
    else if (picture) {
      const type = TYPES_BY_FIRST_BYTE[picture[0]] ?? 'image/svg+xml';
      response.writeHead(200, { ...HEADERS, 'content-security-policy': PICTURE_POLICY, 'content-type': type });
      response.end(picture);
    } else send(response, 404, 'text/plain', 'Not found.');
  }

  #subscribe(response: ServerResponse): void {
    response.writeHead(200, { ...HEADERS, 'content-type': 'text/event-stream' });
    response.write(`retry: 500\n\n${this.#views.map((view) => this.#eventOf(view)).join('')}`);
    this.#listeners.add(response);
    response.on('close', () => this.#listeners.delete(response));
  }

  #eventOf(view: View): string {
    const { name, version, drawing, error, warnings } = view;
    const index = this.#views.indexOf(view);
    const picture = drawing && {
      url: `/pictures/${index}?${this.#run}-${version}`,
      bytes: drawing.bytes.length,
      ms: drawing.ms,
    };
    return `data: ${JSON.stringify({ index, name, picture, error, warnings: warnings.map(describeWarning) })}\n\n`;
  }
}
