/** Props in JSX's spelling, as attributes. */
import type { Attribute } from '../../../src/dom/node.ts';
import type { Props } from './expand.ts';

const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';
const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';

/** Props that are no attributes, or that the builder reads itself. */
const RESERVED = new Set(['children', 'style', 'tw', 'key', 'ref', 'dangerouslySetInnerHTML']);

const RENAMED = new Map([
  ['className', 'class'],
  ['htmlFor', 'for'],
  ['httpEquiv', 'http-equiv'],
  ['defaultValue', 'value'],
  ['defaultChecked', 'checked'],
]);

/** SVG's presentation attributes have hyphens. Its others, such as `viewBox` and `markerWidth`, keep their capitals. */
const PRESENTATION =
  /^(?:(?:alignment|baseline|color|dominant|fill|flood|font|image|letter|lighting|mix|paint|pointer|shape|stop|stroke|transform|unicode|vector|word|writing)[A-Z]|clip(?:Path|Rule)$|marker(?:Start|Mid|End)$|maskType$|text(?!Length)[A-Z])/;

const hyphenate = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase();

/** As the HTML parser leaves it (§13.2.6.3): `xlink:href` is the name `href` in a namespace. */
function svgAttribute(prop: string, value: string): Attribute {
  const [, prefix, local] = /^(xlink|xml):?([A-Z]\w*|(?<=:)\w+)$/.exec(prop) ?? [];
  if (!prefix) return { name: PRESENTATION.test(prop) ? hyphenate(prop) : prop, value };
  return { name: local.toLowerCase(), value, prefix, namespace: prefix === 'xml' ? XML_NAMESPACE : XLINK_NAMESPACE };
}

function textOf(prop: string, value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof URL) return String(value);
  if (typeof value !== 'boolean') return undefined;
  if (/^(data|aria)-|^preserveAlpha$/.test(prop)) return String(value);
  return value ? '' : undefined;
}

export function attributesOf(props: Props, isSvg: boolean): Attribute[] {
  const attributes: Attribute[] = [];
  for (const prop in props) {
    const value = RESERVED.has(prop) ? undefined : textOf(prop, props[prop]);
    if (value === undefined) continue;
    const name = RENAMED.get(prop) ?? prop;
    attributes.push(isSvg ? svgAttribute(name, value) : { name: name.toLowerCase(), value });
  }
  return attributes;
}

export function setAttribute(attributes: Attribute[], name: string, value: string): void {
  const present = attributes.find((attribute) => attribute.name === name);
  if (present) present.value = value;
  else attributes.push({ name, value });
}

/** The style of a shape is plain CSS, in which a number needs no unit. */
export function shapeCss(style: Props): string {
  let css = '';
  for (const key in style) {
    const value = style[key];
    if (typeof value !== 'string' && typeof value !== 'number') continue;
    const unit = typeof value === 'number' && /^(fontSize|letterSpacing|wordSpacing)$/.test(key) ? 'px' : '';
    css += `${key.startsWith('--') ? key : hyphenate(key)}:${value}${unit};`;
  }
  return css;
}
