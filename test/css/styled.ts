import type { Resources } from '../../src/base/resources.ts';
import type { Warning } from '../../src/base/warning.ts';
import { computeStyles } from '../../src/css/cascade.ts';
import { querySelectorAll } from '../../src/css/query.ts';
import { collectRules } from '../../src/css/rules.ts';
import { serializeProperty } from '../../src/css/style.ts';
import { parseHtml } from '../../src/dom/parse.ts';

export const BASE = 'https://example.test/';

type Files = Record<string, string | { bytes: Uint8Array; contentType?: string }>;

/** Styles a page at 800×600, with `files` as all that can be loaded. */
export function styled(html: string, files: Files = {}, xHeight = 1 / 4) {
  const document = parseHtml(html, BASE);
  const warnings: Warning[] = [];
  const warn = (warning: Warning) => void warnings.push(warning);
  const resources: Resources = {
    get(url) {
      const file = files[url.slice(BASE.length)];
      if (file === undefined) return { state: 'failed' };
      const { bytes, contentType = 'text/css' } =
        typeof file === 'string' ? { bytes: new TextEncoder().encode(file) } : file;
      return { state: 'loaded', url, id: bytes.join(), bytes, contentType };
    },
  };
  const rules = collectRules(document, { width: 800, height: 600, deviceScaleFactor: 1 }, resources, warn);
  const styles = computeStyles(
    document,
    rules,
    ({ fontSize }) => ({
      xHeight: fontSize * xHeight,
      capHeight: fontSize,
      zeroAdvance: fontSize / 2,
      lineSpacing: fontSize + 2,
    }),
    warn,
  );
  const find = (selector: string) => querySelectorAll(document, selector)[0];
  const value = (selector: string, property: string) => serializeProperty(styles.of(find(selector)), property);
  return { rules, styles, warnings, find, value };
}

/** The computed value of a property on an element with these declarations. */
export const computed = (declarations: string, property: string, doctype = '<!doctype html>') =>
  styled(`${doctype}<style>x-a{${declarations}}</style><x-a></x-a>`).value('x-a', property);
