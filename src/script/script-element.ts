/** Fetching and running one `<script>` (HTML §4.12.1.1). */
import { decode } from '../base/encoding.ts';
import { transportEncoding } from '../dom/encoding.ts';
import { type Element, SVG_NAMESPACE } from '../dom/node.ts';
import type { Realm } from './realm.ts';

/** Runs a script that is ready, or reports why it cannot run. */
export type Run = () => void;

export const addressOf = (script: Element): string | null =>
  script.getAttribute(script.namespaceURI === SVG_NAMESPACE ? 'href' : 'src');

export function inlineClassic(realm: Realm, script: Element): Run {
  const source = script.textContent;
  // So that a stack trace counts the lines of the document.
  const padding = '\n'.repeat(Math.max(0, script.line - 1));
  return () => realm.sendScript(padding + source, realm.document.baseUrl, 'run-script', realm.idOf(script));
}

export async function fetchClassic(realm: Realm, script: Element, address: string): Promise<Run> {
  const { resources, document } = realm;
  const url = URL.parse(address, document.baseUrl)?.href ?? address;
  await realm.loaded(() => resources.get(url, 'script').state === 'pending');
  const resource = resources.get(url, 'script');
  if (!address || resource.state !== 'loaded') return () => fire(realm, script, 'error');
  const { bytes, contentType } = resource;
  const encoding = transportEncoding(bytes, contentType ?? '') ?? document.encoding;
  return () => {
    realm.sendScript(
      decode(bytes, encoding),
      url.startsWith('data:') ? 'data:' : url,
      'run-script',
      realm.idOf(script),
    );
    fire(realm, script, 'load');
  };
}

export async function fetchModule(realm: Realm, script: Element, address: string | null): Promise<Run> {
  const { modules, document } = realm;
  const key =
    address === null ? modules.addInline(script.textContent) : (URL.parse(address, document.baseUrl)?.href ?? address);
  try {
    await modules.fetchGraph(key);
  } catch (error) {
    const { message } = error as Error;
    const isUnresolved = message.startsWith('Failed to resolve');
    return () => (isUnresolved ? realm.send('type-error', message) : fire(realm, script, 'error'));
  }
  return () => {
    realm.send('run-module', key);
    if (address !== null) fire(realm, script, 'load');
  };
}

export function fire(realm: Realm, element: Element, type: 'load' | 'error'): void {
  realm.send('event', realm.idOf(element), type, false);
}
