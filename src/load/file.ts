import { readFile, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Exchange, LoadError, localExchange, type Meter } from './request.ts';

/** The types that change how a file is treated. Fonts are known by their bytes. */
const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.htm': 'text/html',
  '.shtml': 'text/html',
  '.xhtml': 'application/xhtml+xml',
  '.css': 'text/css',
  '.txt': 'text/plain',
  '.json': 'application/json',
  '.pdf': 'application/pdf',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.ico': 'image/x-icon',
};

export async function readFileUrl(url: URL, meter: Meter): Promise<Exchange> {
  const path = fileURLToPath(url);
  const file = await stat(path);
  // A pipe or a device might never end.
  if (!file.isFile()) throw new LoadError('ERR_FAILED', 'it is not a regular file');
  meter.reach(file.size);
  const exchange = localExchange(url.href, CONTENT_TYPES[extname(path).toLowerCase()], await readFile(path));
  exchange.headers['last-modified'] = file.mtime.toUTCString();
  return exchange;
}
