/** The counter styles that need no `@counter-style` rule (CSS Counter Styles 3 §6 and §7), as Chrome has them. */
import type { CounterDescriptors, WeightedSymbol } from '../../css/counter-style.ts';
import {
  additive,
  type Longhand,
  type Numbering,
  numberingOf,
  writeEthiopic,
  writeLonghand,
} from './counter-systems.ts';

export interface CounterStyle extends CounterDescriptors {
  readonly numbering: Numbering;
}

const BULLETS: Record<string, string> = {
  disc: '•',
  circle: '◦',
  square: '■',
  'disclosure-open': '▾',
  'disclosure-closed': '▸',
};

/** Where each script's ten digits start. */
const ZEROS: Record<string, number> = {
  decimal: 0x30,
  'arabic-indic': 0x660,
  persian: 0x6f0,
  urdu: 0x6f0,
  devanagari: 0x966,
  bengali: 0x9e6,
  gurmukhi: 0xa66,
  gujarati: 0xae6,
  oriya: 0xb66,
  tamil: 0xbe6,
  telugu: 0xc66,
  kannada: 0xce6,
  malayalam: 0xd66,
  thai: 0xe50,
  lao: 0xed0,
  tibetan: 0xf20,
  myanmar: 0x1040,
  cambodian: 0x17e0,
  khmer: 0x17e0,
  mongolian: 0x1810,
};

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const HAN_DIGITS = '一二三四五六七八九';

const ALPHABETS: Record<string, readonly [letters: string, suffix?: string]> = {
  'lower-alpha': [LATIN],
  'lower-latin': [LATIN],
  'upper-alpha': [CAPITALS],
  'upper-latin': [CAPITALS],
  'lower-greek': ['αβγδεζηθικλμνξοπρστυφχψω'],
  hiragana: ['あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん', '、'],
  katakana: ['アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン', '、'],
  'hiragana-iroha': [
    'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす',
    '、',
  ],
  'katakana-iroha': [
    'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス',
    '、',
  ],
  hangul: ['가나다라마바사아자차카타파하'],
  'hangul-consonant': ['ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ'],
  'ethiopic-halehame': ['ሀለሐመሠረሰቀበተኀነአከወዐዘየደገጠጰጸፀፈፐ', '፦ '],
  'ethiopic-halehame-am': ['ሀለሐመሠረሰሸቀበተቸኀነኘአከኸወዐዘዠየደጀገጠጨጰጸፀፈፐ', '፦ '],
  'ethiopic-halehame-ti-er': ['ሀለሐመረሰሸቀቐበተቸነኘአከኸወዐዘዠየደጀገጠጨጰጸፈፐ', '፦ '],
  'ethiopic-halehame-ti-et': ['ሀለሐመሠረሰሸቀቐበተቸኀነኘአከኸወዐዘዠየደጀገጠጨጰጸፀፈፐ', '፦ '],
};

const upTo = (low: number, high: number, write: Numbering['write']): Numbering => ({
  write,
  range: [low, high],
  isSigned: true,
});

const lettersFrom = (first: number, length: number): string[] =>
  Array.from({ length }, (_, i) => String.fromCharCode(first + i));

/** Letters that stand for 1 to 9, then 10 to 90, and so on. */
const byDecades = (letters: readonly string[]): WeightedSymbol[] =>
  letters.map((letter, i): WeightedSymbol => [((i % 9) + 1) * 10 ** Math.floor(i / 9), letter]).reverse();

const additiveStyle = (high: number, symbols: readonly WeightedSymbol[]): CounterStyle => ({
  numbering: upTo(1, high, (value) => additive(value, symbols)),
});

function roman(letters: string): CounterStyle {
  const symbols = [4, 2, 0].flatMap((at): WeightedSymbol[] => {
    const [one, five, ten] = letters.slice(at);
    const unit = 10 ** (at / 2);
    return [
      [9 * unit, one + ten],
      [5 * unit, five],
      [4 * unit, one + five],
      [unit, one],
    ];
  });
  return additiveStyle(3999, [[1000, letters[6]], ...symbols]);
}

/** A circumflex makes a letter worth ten thousand times as much. */
function armenian(first: number): CounterStyle {
  const letters = lettersFrom(first, 36);
  return additiveStyle(99_999_999, byDecades([...letters, ...letters.map((letter) => `${letter}\u0302`)]));
}

function hebrew(): CounterStyle {
  const symbols = byDecades([...'אבגדהוזחטיכלמנסעפצקרשת']);
  // Fifteen and sixteen are written as nine and six or seven.
  const write = (value: number): string => (additive(value, symbols) ?? '').replace('יה', 'טו').replace('יו', 'טז');
  const withThousands = (value: number): string =>
    (value >= 1000 ? `${write(Math.floor(value / 1000))}׳` : '') + write(value % 1000);
  return { numbering: upTo(0, 999_999, (value) => withThousands(value) || 'אפס') };
}

const longhand = (script: Longhand, minus: string, suffix = '、'): CounterStyle => {
  const limit = script.myriads.length > 0 ? Infinity : 9999;
  const numbering = upTo(-limit, limit, (value) => writeLonghand(value, script));
  return { numbering, negative: [minus], suffix, fallback: 'cjk-decimal' };
};

const japanese = (digits: string, places: string, dropsOne?: 'always'): CounterStyle =>
  longhand({ digits, places, myriads: [], dropsOne }, 'マイナス');

const korean = (digits: string, places: string, myriads: string, dropsOne?: 'always'): CounterStyle =>
  longhand({ digits, places, myriads: [...myriads].map((sign) => `${sign} `), dropsOne }, '마이너스 ', ', ');

const chinese = (digits: string, places: string, [minus, ...myriads]: string, dropsOne?: 'teens'): CounterStyle =>
  longhand({ digits, places, myriads, dropsOne, marksZeros: true }, minus);

const traditionalChinese = (): CounterStyle => chinese(`零${HAN_DIGITS}`, '十百千', '負萬億', 'teens');

const hanCycle = (signs: string): CounterStyle => ({
  numbering: numberingOf({ type: 'fixed', symbols: [...signs] }),
  suffix: '、',
  fallback: 'cjk-decimal',
});

const digitsFrom = (zero: number): Numbering => numberingOf({ type: 'numeric', symbols: lettersFrom(zero, 10) });

export const decimal = (): CounterStyle => ({ numbering: digitsFrom(ZEROS.decimal) });

const OTHERS: Record<string, () => CounterStyle> = {
  'decimal-leading-zero': () => ({ ...decimal(), pad: [2, '0'] }),
  'lower-roman': () => roman('ivxlcdm'),
  'upper-roman': () => roman('IVXLCDM'),
  armenian: () => armenian(0x531),
  'upper-armenian': () => armenian(0x531),
  'lower-armenian': () => armenian(0x561),
  georgian: () => additiveStyle(19_999, byDecades([...'აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ'])),
  hebrew,
  'ethiopic-numeric': () => ({ numbering: upTo(1, Infinity, writeEthiopic), suffix: '/ ' }),
  'cjk-decimal': () => ({
    numbering: numberingOf({ type: 'numeric', symbols: [...`〇${HAN_DIGITS}`] }),
    range: [[0, Infinity]],
    suffix: '、',
  }),
  'cjk-earthly-branch': () => hanCycle('子丑寅卯辰巳午未申酉戌亥'),
  'cjk-heavenly-stem': () => hanCycle('甲乙丙丁戊己庚辛壬癸'),
  'japanese-informal': () => japanese(`〇${HAN_DIGITS}`, '十百千', 'always'),
  'japanese-formal': () => japanese('零壱弐参四伍六七八九', '拾百阡'),
  'korean-hangul-formal': () => korean('영일이삼사오육칠팔구', '십백천', '만억'),
  'korean-hanja-informal': () => korean(`零${HAN_DIGITS}`, '十百千', '萬億', 'always'),
  'korean-hanja-formal': () => korean('零壹貳參四五六七八九', '拾百仟', '萬億'),
  'simp-chinese-informal': () => chinese(`零${HAN_DIGITS}`, '十百千', '负万亿', 'teens'),
  'simp-chinese-formal': () => chinese('零壹贰叁肆伍陆柒捌玖', '拾佰仟', '负万亿'),
  'trad-chinese-informal': traditionalChinese,
  'trad-chinese-formal': () => chinese('零壹貳參肆伍陸柒捌玖', '拾佰仟', '負萬億'),
  'cjk-ideographic': traditionalChinese,
};

/** The styles whose markers are drawn as shapes. */
export const isBullet = (name: string): boolean => Object.hasOwn(BULLETS, name);

/** `name` is in lower case. */
export function predefinedStyle(name: string): CounterStyle | undefined {
  if (isBullet(name)) return { numbering: numberingOf({ type: 'cyclic', symbols: [BULLETS[name]] }), suffix: ' ' };
  if (Object.hasOwn(ZEROS, name)) return { numbering: digitsFrom(ZEROS[name]) };
  if (!Object.hasOwn(ALPHABETS, name)) return Object.hasOwn(OTHERS, name) ? OTHERS[name]() : undefined;
  const [letters, suffix] = ALPHABETS[name];
  return { numbering: numberingOf({ type: 'alphabetic', symbols: [...letters] }), suffix };
}
