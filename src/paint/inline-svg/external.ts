/** The other SVG files that references lead to, such as sheets of icons. */
import type { Resources } from '../../base/resources.ts';
import { isSameOrigin, resolveUrl } from '../../base/url.ts';
import { computeStyles } from '../../css/cascade.ts';
import { collectRules } from '../../css/rules.ts';
import type { DocumentStyles } from '../../css/style.ts';
import { descendants, type Element } from '../../dom/node.ts';
import { parseSvg, svgDocument } from '../../image/svg-document.ts';
import { type Scope, warnUnsupported } from './scope.ts';

type Source = Pick<Scope, 'document' | 'styles' | 'elementById'>;

const NO_RESOURCES: Resources = { get: () => ({ state: 'failed' }) };

/** By the page's cascade, which lasts only until the page changes, and then by address. */
const sources = new WeakMap<DocumentStyles, Map<string, Source>>();

function readSource(bytes: Uint8Array, url: string, { styles, shaper, warn }: Scope): Source {
  const document = svgDocument(parseSvg(bytes), url);
  const rules = collectRules(document, styles.media, NO_RESOURCES, warn);
  const byId = new Map(
    descendants(document)
      .reverse()
      .map((element) => [element.getAttribute('id'), element]),
  );
  return {
    document,
    styles: computeStyles(document, rules, (style) => shaper.primaryFont(style).metrics, warn),
    elementById: (id) => byId.get(id),
  };
}

/** The scope in which a reference finds its target. Absent while that file loads, or where it cannot be had. */
export function scopeOfTarget(from: Element, href: string, scope: Scope): Scope | undefined {
  const { document, styles, images } = scope;
  const [address] = href.trim().split('#', 1);
  if (!address || !document) return scope;
  const url = resolveUrl(address, document.baseUrl);
  if (url === document.url.split('#', 1)[0]) return scope;
  if (url.startsWith('data:') ? from.localName === 'use' : !isSameOrigin(url, document.url)) {
    warnUnsupported(from, href, "As in Chrome, SVG references reach only the page's own origin.", scope);
    return undefined;
  }
  const image = images.get(url);
  if (image?.format !== 'svg') return undefined;
  const known = sources.get(styles) ?? new Map<string, Source>();
  const source = known.get(url) ?? readSource(image.bytes, url, scope);
  sources.set(styles, known.set(url, source)).set(source.styles, known);
  return { ...scope, ...source };
}
