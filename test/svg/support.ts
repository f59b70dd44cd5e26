import { Resvg } from '@resvg/resvg-js';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type { ScreenshotOptions, Viewport } from '../../compat/puppeteer/index.ts';
import { open } from '../support/page.ts';

export const drawSvg = (svg: string | Uint8Array) =>
  new Resvg(Buffer.from(svg), { font: { loadSystemFonts: false } }).render().asPng();

/** A page without margins as SVG and as PNG, with the warnings of the first. */
export async function shoot(html: string, viewport: Partial<Viewport> = {}, options: ScreenshotOptions = {}) {
  const page = await open(`<!doctype html><body style="margin:0">${html}`, { width: 200, height: 120, ...viewport });
  const svg = Buffer.from(await page.screenshot({ ...options, type: 'svg' })).toString();
  const warnings = page.warnings();
  return { svg, warnings, png: await page.screenshot(options) };
}

/** Throws unless the text is well-formed XML. */
export function elementsOf(svg: string) {
  const below = (element: XmlElement): XmlElement[] => [
    element,
    ...element.children.filter((child) => child instanceof XmlElement).flatMap(below),
  ];
  return below(parseXml(svg).root as XmlElement);
}

export const idsOf = (svg: string) => elementsOf(svg).flatMap(({ attributes }) => attributes.id ?? []);
