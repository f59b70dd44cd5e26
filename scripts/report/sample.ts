/** A report with a case of every kind, for the tests. */
import { PNG } from 'pngjs';
import type { Report } from '../../src/cli/report/types.ts';

export const AWKWARD_TEXT = `</script><!--<script><b id="bold">'"&amp; $& 100% #1 \u2028\u2029 \\ é😀`;

/** The colour is 0xRRGGBBAA. Pixels are counted row by row. */
export function solidPng(width: number, height: number, colour: number, redPixel?: number): Buffer {
  const png = new PNG({ width, height });
  for (let offset = 0; offset < png.data.length; offset += 4) png.data.writeUInt32BE(colour, offset);
  if (redPixel !== undefined) png.data.writeUInt32BE(0xff0000ff, 4 * redPixel);
  return PNG.sync.write(png, { filterType: 0 });
}

export function sampleReport(passes: number): Report {
  const [red, blue, clear] = [0xff0000ff, 0x0000ffff, 0].map((rgba) => solidPng(1200, 630, rgba));
  const diff = solidPng(1200, 630, 0x00ff00ff, 100 * 1200 + 900);
  const changed = { status: 'changed', expected: red, actual: blue, diff } as const;
  return {
    command: 'check',
    subject: AWKWARD_TEXT,
    acceptAll: ['stillpage', 'check', 'my pages', '--update'],
    cases: [
      ...Array.from({ length: passes }, (_, index) => ({
        name: `same/${index}.html`,
        status: 'passed' as const,
        expected: red,
        actual: red,
      })),
      { name: 'old.png', status: 'unused', expected: red },
      { name: 'new.html', status: 'missing', actual: clear },
      {
        name: AWKWARD_TEXT,
        status: 'error',
        message: AWKWARD_TEXT,
        warnings: [{ place: `place ${AWKWARD_TEXT}`, text: `text ${AWKWARD_TEXT}`, hint: `hint ${AWKWARD_TEXT}` }],
      },
      { ...changed, name: 'short.html', actual: solidPng(1200, 315, 0x0000ffff), diffPixelRatio: 0.5 },
      {
        ...changed,
        name: "it's blue.html",
        diffPixels: 756_000,
        diffPixelRatio: 1,
        ms: 4.21,
        accept: ['stillpage', 'check', "it's blue.html", '--update'],
      },
    ],
  };
}
