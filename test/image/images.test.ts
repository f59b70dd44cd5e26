import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Warning } from '../../src/base/warning.ts';
import { createImages } from '../../src/image/images.ts';
import { parseSvg } from '../../src/image/svg-document.ts';
import { bitmap, contentOf, svg, withOrientation } from './fixtures.ts';

const URL = 'https://example.test/picture.txt';

function load(bytes: Uint8Array) {
  const warnings: Warning[] = [];
  const resource = { state: 'loaded', url: URL, contentType: 'text/plain', ...contentOf(bytes) } as const;
  const image = createImages({ get: () => resource }, (warning) => warnings.push(warning)).get(URL);
  return { image, warnings };
}

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

describe('bitmaps are known by their bytes', () => {
  test.each(['png', 'jpeg', 'webp', 'avif'] as const)('%s', (format) => {
    expect(load(bitmap(format)).image).toMatchObject({ format, width: 40, height: 20, ratio: 2 });
  });

  test.each([
    ['gif', hex('474946383961 2800 1400')],
    ['bmp', hex('424d 000000000000000000000000 28000000 28000000 ecffffff')],
    ['ico', hex(`00000100 0200 1010${'00'.repeat(14)} 2814${'00'.repeat(14)}`)],
    ['webp', hex('52494646 00000000 57454250 56503820 00000000 000000 9d012a 2800 1400')],
  ])('%s header', (format, bytes) => {
    expect(load(bytes).image).toMatchObject({ format, width: 40, height: 20 });
  });

  test.each([
    [3, 40, 20],
    [6, 20, 40],
  ])('EXIF orientation %i gives %i by %i', (orientation, width, height) => {
    expect(load(withOrientation(bitmap('jpeg'), orientation)).image).toMatchObject({ width, height });
  });
});

test.each([
  ['width="40" height="20" viewBox="0 0 1 1"', 40, 20, 2],
  ['width="1in" height="2em"', 96, 32, 3],
  ['viewBox="0,0,30,10"', undefined, undefined, 3],
  ['width="100%" height="20" viewBox="0 0 30 10"', undefined, 20, 3],
  ['viewBox="0 0 0 10"', undefined, undefined, undefined],
])('natural size of <svg %s>', (attributes, width, height, ratio) => {
  expect(load(svg(attributes)).image).toMatchObject({ format: 'svg', width, height, ratio });
});

test('an SVG may name its namespace with an entity', () => {
  const source = '<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]><svg xmlns="&ns;" width="4" height="2"/>';
  expect(load(Buffer.from(source)).image).toMatchObject({ width: 4, height: 2 });
});

describe('bad images', () => {
  const huge = bitmap('png');
  huge.writeUInt32BE(60_000, 16);
  huge.writeUInt32BE(60_000, 20);

  test.each([
    ['claims 60000×60000 pixels', huge],
    ['ends inside its JPEG header', bitmap('jpeg').subarray(0, 30)],
    ['is not PNG', Buffer.from('Not found')],
    ['is not well-formed XML', svg('', '<g>')],
    ['has no root <svg xmlns', Buffer.from('<svg width="1" height="1"/>')],
    ['without declaring xmlns:xlink', svg('', '<use xlink:href="#a"/>')],
    ['nests its elements', svg('', '<g>'.repeat(300) + '</g>'.repeat(300))],
  ])('one that %s', (cause, bytes) => {
    const { image, warnings } = load(bytes);
    expect(image).toBeUndefined();
    expect(warnings).toMatchObject([{ code: 'bad-image', what: URL, why: expect.stringContaining(cause) }]);
  });

  test('any damage gives either an image or a warning', () => {
    const samples = [
      bitmap('png'),
      withOrientation(bitmap('jpeg'), 6),
      bitmap('webp'),
      bitmap('avif'),
      svg('width="9"'),
    ];
    const edits = fc.array(fc.tuple(fc.nat(300), fc.nat(255)), { maxLength: 6 });
    const property = fc.property(fc.constantFrom(...samples), edits, fc.nat(900), (sample, changes, length) => {
      const bytes = Uint8Array.from(sample.subarray(0, length));
      for (const [at, value] of changes) bytes[at] = value;
      const { image, warnings } = load(bytes);
      expect(warnings).toHaveLength(image ? 0 : 1);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('an SVG image is read in the encoding that it declares', () => {
  const declaring = (label: string, text = '') =>
    Buffer.from(`<?xml version="1.0" encoding="${label}"?>${svg('width="4"', text)}`, 'latin1');

  test.each([
    ['windows-1252', '\x80\x93', '€“'],
    ['Shift_JIS', '\x93\xfa', '日'],
    ['UTF-16', '\xc3\xa9', 'é'],
  ])('%s', (label, bytes, text) => {
    expect(parseSvg(declaring(label, bytes)).textContent).toBe(text);
  });

  test('or in UTF-8 if there is no such encoding', () => {
    expect(load(declaring('iso-8859-99')).image).toMatchObject({ format: 'svg', width: 4 });
  });
});
