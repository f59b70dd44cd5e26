import { writeFile } from 'node:fs/promises';
import type { Tab } from '../../src/page/tab.ts';
import type { ElementId } from '../../src/page/types.ts';
import { toCapture } from './options.ts';
import type { ScreenshotOptions } from './types.ts';

export async function takeScreenshot(
  tab: Tab,
  options: ScreenshotOptions,
  element?: ElementId,
): Promise<Buffer | string> {
  const capture = toCapture(options, element);
  const { encoding, path } = options;
  const bytes = await tab.capture(capture);
  const picture = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (encoding === 'base64') return picture.toString('base64');
  if (path) await writeFile(path, picture);
  return picture;
}
