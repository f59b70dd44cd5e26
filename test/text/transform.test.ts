import { expect, test } from 'vitest';
import { transformText } from '../../src/text/transform.ts';

test('capitalize finds words as Chrome does', () => {
  const style = { textTransform: 'capitalize', lang: '' } as const;
  expect(transformText("it's foo-bar a.b a_b 1st (x) ßa ǆa l’eau", style, '')).toBe(
    "It's Foo-Bar A.B A_b 1st (X) ßa ǅa L’eau",
  );
  expect(transformText('ing on', style, 'go')).toBe('ing On');
});

test.each([
  ['uppercase', '', 'straße i', 'STRASSE I'],
  ['uppercase', 'tr-TR', 'i', 'İ'],
  ['uppercase', 'el', 'ένα', 'ΕΝΑ'],
  ['lowercase', 'not a tag', 'ΟΔΟΣ I', 'οδος i'],
] as const)('%s in "%s"', (textTransform, lang, text, expected) => {
  expect(transformText(text, { textTransform, lang }, '')).toBe(expected);
});
