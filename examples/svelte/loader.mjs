// Lets Node import .svelte files, compiled for the server.
import { readFile } from 'node:fs/promises';
import { compile } from 'svelte/compiler';

export async function load(url, context, nextLoad) {
  if (!url.endsWith('.svelte')) return nextLoad(url, context);
  const { js } = compile(await readFile(new URL(url), 'utf8'), { filename: url, generate: 'server' });
  return { format: 'module', source: js.code, shortCircuit: true };
}
