/** The small pages in golden/geometry, each under a `# name` line, and the boxes that Chrome gives their elements. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export type Box = readonly [x: number, y: number, width: number, height: number] | null;

export interface GeometryCase {
  readonly name: string;
  readonly html: string;
}

/** What both stillpage's and Puppeteer's pages offer. */
export interface MeasurablePage {
  setContent(html: string): Promise<unknown>;
  $$(selector: string): Promise<{ boundingBox(): Promise<Record<'x' | 'y' | 'width' | 'height', number> | null> }[]>;
}

const FOLDER = join(import.meta.dirname, '../../golden/geometry');

export const topics = (): string[] =>
  readdirSync(FOLDER)
    .filter((file) => file.endsWith('.txt'))
    .map((file) => file.slice(0, -4));

export const recordingOf = (topic: string): string => join(FOLDER, `${topic}.json`);

/** A name that ends in "(quirks)" marks a page without a doctype. */
export function casesOf(topic: string): GeometryCase[] {
  const [, ...parts] = readFileSync(join(FOLDER, `${topic}.txt`), 'utf8').split(/^# /m);
  return parts.map((part) => {
    const [name, ...lines] = part.trimEnd().split('\n');
    return { name, html: `${name.endsWith('(quirks)') ? '' : '<!DOCTYPE html>'}<body>${lines.join('\n')}` };
  });
}

export async function measure(page: MeasurablePage, html: string): Promise<Box[]> {
  await page.setContent(html);
  const boxes = await Promise.all(
    (await page.$$('html, body, body :not(style, br)')).map((handle) => handle.boundingBox()),
  );
  const round = (length: number): number => Math.round(length * 1000) / 1000 || 0;
  return boxes.map((box) => box && [round(box.x), round(box.y), round(box.width), round(box.height)]);
}

/** One step of the 1/64 px grid, for text widths that fall on the other side of a rounding. */
const TOLERANCE = 0.02;

/** One line for each element whose box is not the expected one. */
export function differences(actual: readonly Box[], expected: readonly Box[], tolerance = TOLERANCE): string[] {
  if (actual.length !== expected.length) return [`${actual.length} elements, expected ${expected.length}`];
  return expected.flatMap((want, i) => {
    const got = actual[i];
    const agrees = got && want ? got.every((length, k) => Math.abs(length - want[k]) <= tolerance) : got === want;
    return agrees ? [] : [`element ${i} is [${got}], expected [${want}]`];
  });
}
