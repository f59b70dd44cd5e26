import { writeFile } from 'node:fs/promises';
import type { ElementId } from '../../src/page/types.ts';
import type { FrameContext } from './frame-context.ts';
import { toCapture } from './options.ts';
import type { ScreenshotOptions } from './types.ts';

export async function takeScreenshot(
  context: FrameContext,
  options: ScreenshotOptions,
  element?: ElementId,
): Promise<Buffer | string> {
  const capture = toCapture(options, element);
  const { encoding, path } = options;
  const bytes = await context.tab.capture(capture);
  context.checkWarnings();
  const picture = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (encoding === 'base64') return picture.toString('base64');
  if (path) await writeFile(path, picture);
  return picture;
}
