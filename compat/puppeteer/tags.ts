/** Adding a style sheet or a script to the document. */
import { readFile } from 'node:fs/promises';
import { InvalidOptionError } from '../../src/base/errors.ts';
import { checkObject, checkString } from './checks.ts';
import type { FrameContext } from './frame-context.ts';
import type { FrameAddScriptTagOptions, FrameAddStyleTagOptions } from './types.ts';

const ADD_TAG = `(name, attributes, content) => new Promise((resolve, reject) => {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  if (content) element.textContent = content;
  element.addEventListener('load', () => resolve(element));
  element.addEventListener('error', () => reject(new Error('Could not load ' + (name === 'script' ? name : 'style'))));
  (document.head ?? document.documentElement).appendChild(element);
  if (content) resolve(element);
})`;

/** Undefined when the options give an address instead. */
async function contentOf(options: FrameAddStyleTagOptions): Promise<string | undefined> {
  checkObject('options', options);
  const { url, path, content } = options;
  if ([url, path, content].filter(Boolean).length !== 1) {
    throw new InvalidOptionError('Exactly one of `url`, `path`, or `content` must be specified.');
  }
  if (path) return `${await readFile(path, 'utf8')}\n`;
  return content ? checkString('content', content) : undefined;
}

export async function addStyleTag<T>(context: FrameContext, options: FrameAddStyleTagOptions): Promise<T> {
  const content = await contentOf(options);
  if (content) return context.callForHandle(ADD_TAG, 'style', {}, content);
  return context.callForHandle(ADD_TAG, 'link', { rel: 'stylesheet', href: options.url });
}

export async function addScriptTag<T>(context: FrameContext, options: FrameAddScriptTagOptions): Promise<T> {
  const content = await contentOf(options);
  const { type = 'text/javascript', id, url } = options;
  return context.callForHandle(ADD_TAG, 'script', { type, id, src: url || undefined }, content);
}
