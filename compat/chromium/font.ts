import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidOptionError } from '../../src/base/errors.ts';
import { installFont } from '../../src/page/installed-fonts.ts';
import { checkString } from '../puppeteer/checks.ts';

const DOWNLOAD_TIMEOUT = 30_000;

/** Handlers call `font` on each request, and only the first call should pay. */
const installations = new Map<string, Promise<void>>();

/**
 * Installs a font from a path or an address, for every document that this process opens afterwards.
 * Pages use it by its family name, and for characters that other fonts lack. Resolves to the file's name.
 */
export async function font(source: string): Promise<string> {
  const installation = installations.get(checkString('source', source)) ?? locate(source).then(installFont);
  installations.set(source, installation);
  try {
    await installation;
  } catch (error) {
    installations.delete(source);
    const reason = (error as Error).message.replace(/^fonts\[0\]: /, '');
    throw new InvalidOptionError(`font(${JSON.stringify(source)}): ${reason}`, { cause: error });
  }
  return basename(source);
}

async function locate(source: string): Promise<string | Uint8Array> {
  if (/^file:/i.test(source)) return fileURLToPath(source);
  if (!/^https?:/i.test(source)) return source;
  const response = await fetch(source, { signal: AbortSignal.timeout(DOWNLOAD_TIMEOUT) });
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (!response.ok) throw new Error(`the server answered ${response.status}.`);
  return bytes;
}
