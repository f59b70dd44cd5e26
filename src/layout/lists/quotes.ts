/** The marks that `quotes: auto` stands for (CSS Content 3 §3.1), as Chrome picks them. */

const ENGLISH = '“”‘’';

/** The outer pair and the inner pair, with the languages that use them. */
const LANGUAGES: Readonly<Record<string, string>> = {
  '«»‹›': 'am az-cyrl fa fr-ch',
  '”“’‘': 'ar ur',
  '„“„“': 'bg lt',
  '„“‚‘': 'bs-cyrl cs de et hr sk sl',
  '«»“”': 'ca el es-us it pt-pt',
  '””’’': 'fi he sv',
  '«»«»': 'fr',
  '«»”“': 'fr-ca',
  '„”»«': 'hu',
  '「」『』': 'ja zh-hant',
  '«»‘’': 'nb nn no',
  '‘’‘’': 'nl ti-er',
  '„”«»': 'pl ro',
  '«»„“': 'ru uk',
  '„”’’': 'sr',
};

export function quotesOfLanguage(language: string): string[] {
  for (const subtags = language.toLowerCase().split(/[-_]/); subtags.length > 0; subtags.pop()) {
    const tag = subtags.join('-');
    for (const marks in LANGUAGES) if (LANGUAGES[marks].split(' ').includes(tag)) return [...marks];
  }
  return [...ENGLISH];
}
