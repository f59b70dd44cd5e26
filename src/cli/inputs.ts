/** From the words on the command line to pages. */
import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, extname, join, resolve } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { reasonOf, UsageError } from './errors.ts';
import { findFiles } from './files.ts';
import type { Terminal } from './terminal.ts';

export interface Input {
  /** What messages call it. */
  readonly name: string;
  readonly url: string;
  /** Its picture's path below an output folder, without an extension. */
  readonly stem: string;
  /** Only a file has one. */
  readonly path?: string;
  /** The markup, if it came down a pipe and so cannot be read from `url`. */
  readonly bytes?: Uint8Array;
}

export const PAGE_EXTENSION = /\.x?html?$/i;
const MAX_STEM_LENGTH = 80;

function fileInput(path: string, stem = basename(path, extname(path))): Input {
  return { name: path, url: pathToFileURL(path).href, stem, path: resolve(path) };
}

/** The pages that one word stands for. Throws a UsageError if there are none. */
export async function inputsOf(word: string, terminal: Terminal): Promise<Input[]> {
  if (word === '-') {
    if (terminal.stdin.isTTY) terminal.stderr.write('Reading HTML from the keyboard. End it with Ctrl+D.\n');
    return [pipedInput('stdin', await buffer(terminal.stdin))];
  }
  if (/^([a-z][a-z\d+.-]+:\/\/|data:)/i.test(word)) return [urlInput(word)];
  try {
    const stats = statSync(word);
    if (stats.isDirectory()) return folderInputs(word);
    return [stats.isFIFO() ? pipedInput(basename(word), await readFile(word)) : fileInput(word)];
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new UsageError(`cannot read ${word || '""'}: ${reasonOf(error)}${hintFor(word)}`);
  }
}

function hintFor(word: string): string {
  if (/^(localhost|[\d.]+)(:\d+)(\/|$)/.test(word)) return `. For an address, write http://${word}`;
  if (/^(www\.[^/]+|[\w.-]+\.(com|org|net|io|dev|app))(\/|$)/.test(word))
    return `. For an address, write https://${word}`;
  if (word.includes('*')) return '. Leave the pattern unquoted for the shell to expand, or give its folder';
  return word.trimStart().startsWith('<') ? '. To draw markup, pipe it in and give - as the input' : '';
}

function folderInputs(folder: string): Input[] {
  const pages = findFiles(folder, PAGE_EXTENSION);
  if (pages.length === 0) throw new UsageError(`there are no HTML files in ${folder}`);
  return pages.map((page) => fileInput(join(folder, page), page.replace(PAGE_EXTENSION, '')));
}

/** It is given an address in the current folder, against which its own addresses resolve. */
function pipedInput(name: string, bytes: Uint8Array): Input {
  if (bytes.length === 0) throw new UsageError(`${name} is empty`);
  return { name, url: pathToFileURL(name).href, stem: name, bytes };
}

function urlInput(word: string): Input {
  if (!URL.canParse(word)) throw new UsageError(`${word} is not a valid address`);
  const url = new URL(word);
  if (url.protocol === 'data:') return { name: 'data: address', url: url.href, stem: 'data' };
  if (url.protocol === 'file:') return { ...fileInput(fileURLToPath(url)), url: url.href };
  if (!/^https?:$/.test(url.protocol)) throw new UsageError(`cannot open ${word}: use http:, https:, file: or data:`);
  const shown = Object.assign(new URL(url), { password: '' });
  return { name: url.password ? shown.href : word, url: url.href, stem: stemOfUrl(url) };
}

/** `https://example.com/blog/post.html?page=2` gives `example.com-blog-post-page-2`. */
function stemOfUrl({ host, pathname, search }: URL): string {
  const words = unescapeUrl(`${host}${pathname.replace(PAGE_EXTENSION, '')}${search}`).match(/[\p{L}\p{M}\p{N}._]+/gu);
  return [...(words ?? ['page']).join('-')].slice(0, MAX_STEM_LENGTH).join('');
}
