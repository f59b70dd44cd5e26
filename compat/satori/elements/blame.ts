/** Finds the element that an image's failure is to be told of. */
import type { Warning } from '../../../src/base/warning.ts';
import type { DocumentStyles } from '../../../src/css/style.ts';
import { descendants, describeElement, type Element } from '../../../src/dom/node.ts';
import { ElementError } from '../errors.ts';
import type { Source } from './build.ts';
import { pathOf } from './expand.ts';

const PSEUDO_ELEMENTS = ['before', 'after'] as const;

export const isImageFailure = ({ code, why }: Warning): boolean =>
  code === 'bad-image' || (code === 'load-failed' && why.startsWith('The image '));

function pathTo(element: Element, source: Source): string {
  const tag = source.tags.get(element);
  if (tag) return pathOf(tag);
  const parent = element.parentElement;
  return parent?.parentElement ? `${pathTo(parent, source)} > ${describeElement(element)}` : describeElement(element);
}

function addressesIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return 'url' in value && typeof value.url === 'string' ? [value.url] : Object.values(value).flatMap(addressesIn);
}

function imagesOf(element: Element, styles: DocumentStyles, graphemeImages: ReadonlyMap<string, string>): string[] {
  const own = [styles.of(element), ...PSEUDO_ELEMENTS.map((name) => styles.ofPseudo(element, name))];
  const text = element.childNodes.map((child) => (child.kind === 'text' ? child.data : '')).join('');
  return [
    element.getAttribute('src') ?? element.getAttribute('href') ?? '',
    ...own.flatMap((style) =>
      addressesIn(
        style && [style.backgroundImage, style.maskImage, style.borderImageSource, style.listStyleImage, style.content],
      ),
    ),
    ...[...graphemeImages].flatMap(([grapheme, url]) => (text.includes(grapheme) ? [url] : [])),
  ];
}

/** A warning has the address as it was resolved, without its fragment, and perhaps cut short. */
function isAddressOf({ what }: Warning, written: string): boolean {
  const forms = [written, URL.parse(written)?.href ?? written.trim()].flatMap((url) => [url, url.split('#', 1)[0]]);
  return forms.some((url) => (what.endsWith('…') ? url.startsWith(what.slice(0, -1)) : url === what));
}

export function imageError(
  failure: Warning,
  source: Source,
  styles: DocumentStyles,
  graphemeImages: ReadonlyMap<string, string>,
): ElementError {
  const element = descendants(source.document).find((candidate) =>
    imagesOf(candidate, styles, graphemeImages).some((url) => isAddressOf(failure, url)),
  );
  const name = source.buffers.has(failure.what) ? 'given as bytes' : failure.what;
  const problem = failure.why.replace(/^The image /, '').replace(/(, so it is not drawn)?\.$/, '');
  const path = element ? pathTo(element, source) : pathOf(undefined);
  return new ElementError(path, `the image ${name} ${problem}`, new Error(failure.why));
}
