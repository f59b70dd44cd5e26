/** The rules for style sheets. Which values suit a property is found by asking the property table. */
import fc, { type Arbitrary } from 'fast-check';
import { PROPERTIES, type Property } from '../../src/css/properties/table.ts';
import { parseTokens } from '../../src/css/syntax/tokens.ts';
import { Input } from '../../src/css/values/input.ts';
import { alternativesOf, type Grammar, type Rules, words } from './grammar.ts';

const EXTREMES = words(`0 -0 -1 -50 0.01 1e-7 1e-40 1e-320 255 1000 4097 32768 65536 1e6 -1e6 33554432 2147483648
  -2147483649 1e12 1e20 3e38 -3e38 1e39 1e308 -1e308 1e999`);

const VALUES: Rules = {
  ordinary: words('1 0 2 3 5 8 10 13 20 33.3 50 64 100 150 0.5 0.9 1.5 -2 -10'),
  extreme: EXTREMES,
  n: '‹ordinary› | ‹ordinary› | ‹ordinary› | ‹extreme›',
  int: words('1 2 3 1 2 3 4 7 0 -1 -3 100 1000 65536 2147483647 -2147483648 99999999999999999999'),
  unit: words('px px px px px px px px em rem ex ch lh vw vh cqw cqh pt in'),
  odd: words('infinity -infinity NaN pi'),
  math: `‹n›px + ‹n›px | ‹n›px * ‹n› | ‹n›em / ‹n› | ‹odd› * 1px | min(‹math›, ‹math›) | clamp(‹math›, ‹math›, ‹math›)
    round(‹math›, ‹math›) | mod(‹math›, ‹math›) | hypot(‹math›, ‹math›) | 1px * pow(‹n›, ‹n›) | 1px * tan(‹angle›)`,
  length: '‹n›px | ‹n›px | ‹n›px | ‹n›‹unit› | ‹n›‹unit› | calc(‹math›)',
  size: '‹length› | ‹length› | ‹length› | ‹n›% | ‹n›% | calc(‹n›% - ‹math›) | min(‹n›%, ‹length›) | calc(‹odd› * 1%)',
  number: '‹n› | ‹n› | ‹n› | ‹n› | calc(‹odd›) | calc(‹n› / ‹n›)',
  angle: '‹n›deg | ‹n›deg | 45deg | 90deg | 180deg | ‹n›turn | calc(‹odd› * 1rad)',
  color: `red | #08f8 | green | transparent | currentcolor | rgb(‹number› ‹number› ‹number› / ‹number›)
    hsl(‹angle› ‹n›% ‹n›%) | oklch(‹number› ‹number› ‹angle›) | lab(‹number› ‹number› none) | hwb(‹n› ‹n›% ‹n›%)
    color(display-p3 ‹n› ‹n› ‹n›) | color-mix(in ‹space›, ‹color› ‹n›%, ‹color›) | rgb(from ‹color› calc(r * ‹n›) g b)`,
  space: 'srgb | oklab | hsl longer hue | lch | xyz',
  stop: ', ‹color› | , ‹color› ‹size› | , ‹color› ‹size› ‹size› | , ‹size›, ‹color›',
  repeating: 'repeating- |  |  | repeating-',
  image: `linear-gradient(red, blue) | url(‹url›) | url(‹url›) | image-set(url(‹url›) ‹n›x)
    ‹repeating›linear-gradient(‹angle›‹stop›‹stop*3›) | linear-gradient(in ‹space›‹stop›‹stop›)
    ‹repeating›radial-gradient(‹size› ‹size› at ‹size› ‹size›‹stop›‹stop*2›) | radial-gradient(closest-side‹stop›‹stop›)
    ‹repeating›conic-gradient(from ‹angle› at ‹size› ‹size›, ‹color› ‹angle›, ‹color› ‹n›%)`,
  transform: `rotate(‹angle›) | scale(‹number›) | scale(‹n›, ‹n›) | translate(‹size›, ‹size›) | skew(‹angle›, ‹angle›)
    matrix(‹n›, ‹n›, ‹n›, ‹n›, ‹n›, ‹n›) | perspective(‹length›) rotateY(‹angle›) | translateZ(‹length›)
    rotate3d(‹n›, ‹n›, ‹n›, ‹angle›)`,
  filter: `blur(‹length›) | drop-shadow(‹length› ‹length› ‹length› ‹color›) | brightness(‹number›) | contrast(‹number›)
    saturate(‹number›) | hue-rotate(‹angle›) | invert(‹number›) | url(#‹name›)`,
  shape: `circle(‹size› at ‹size› ‹size›) | ellipse(‹size› ‹size›) | inset(‹size› ‹size› round ‹size›) | path("‹path›")
    polygon(‹size› ‹size›, ‹size› ‹size›, ‹size› ‹size›) | xywh(‹size› ‹size› ‹size› ‹size›)`,
  track: `‹size› | ‹n›fr | auto | min-content | minmax(‹size›, ‹n›fr) | fit-content(‹size›) | [‹name›] ‹size›
    repeat(‹int›, ‹track›) | repeat(auto-fill, ‹size›) | repeat(auto-fit, minmax(‹size›, 1fr))`,
  counterStyle: words('decimal lower-roman upper-alpha hebrew cjk-decimal georgian japanese-formal disc a b'),
  name: 'a | b | c',
};

/** What a value may be made of, besides keywords. */
const PARTS = alternativesOf(`‹length› | ‹size› | ‹number› | ‹int› | ‹n›% | ‹angle› | ‹n›s | ‹color› | ‹image› | ‹name›
  ‹transform› | ‹filter› | ‹shape› | ‹track› | ‹counterStyle› | "‹word›" | "‹word›" "‹word›" | ‹name› ‹int› | span ‹int›
  ‹n› / ‹n› | ‹n› ‹n› ‹n› ‹angle› | ‹length› ‹length› ‹length› ‹color› | inset ‹length› ‹length› ‹length› ‹length›
  ‹length› ‹lineStyle› ‹color› | ‹image› ‹size› ‹size› / ‹size› ‹size› ‹repeat› | ‹image› ‹n› / ‹length› / ‹length› ‹repeat›
  ‹length›/‹n› ‹family› | ‹family› | "wght" ‹n› | "liga" ‹int› | "a a" "b c" | counter(‹name›, ‹counterStyle›) | attr(id)
  counters(list-item, "‹word›") | rect(‹length›, ‹length›, ‹length›, ‹length›) | calc-size(auto, size * ‹n›) | url(#‹name›)
  superellipse(‹number›) | oblique ‹angle› | steps(‹int›) | cubic-bezier(0, ‹n›, 1, ‹n›) | ‹name› ‹n›s ‹n›s ‹n› both paused`);

const SHEETS: Rules = {
  lineStyle: words('solid dashed dotted double groove inset'),
  repeat: words('repeat round space'),
  family: 'serif | sans-serif | monospace | a | "Noto Color Emoji"',
  display: words(`block inline inline-block flex inline-flex grid inline-grid table inline-table table-row table-cell
    table-row-group table-column table-caption list-item flow-root contents ruby ruby-text -webkit-box none`),
  /** Those without which most others have no effect. */
  enabler: `display:‹display› | display:‹display› | display:flex;flex-wrap:wrap | display:grid;grid:‹track› / ‹track› ‹track›
    position:absolute | position:relative;top:‹size› | position:fixed | position:sticky;top:‹size› | float:left | float:right
    width:‹size› | height:‹size› | width:‹size›;height:‹size› | padding:‹size› | margin:‹size› | content:"‹word›"
    background:‹color› | background:‹image› | border:‹length› ‹lineStyle› ‹color› | border-radius:‹size› | overflow:hidden
    overflow:scroll | writing-mode:vertical-rl | writing-mode:sideways-lr | direction:rtl | columns:‹int› | font-size:‹size›
    transform:‹transform› | transform-style:preserve-3d | filter:‹filter› | container-type:size | outline:‹length› ‹lineStyle›
    text-decoration:underline wavy ‹length› | box-shadow:‹length› ‹length› ‹length› ‹length› | border-collapse:collapse
    white-space:nowrap;overflow:hidden;text-overflow:ellipsis | text-align:justify | mask:‹image› | zoom:‹n›
    animation:‹name› 2s -1s paused | --‹name›:‹size› | --‹name›:var(--‹name›) var(--‹name›, ‹color›)`,
  wide: words('inherit initial unset revert revert-layer var(--‹name›)'),
  declaration: '‹enabler›; | ‹enabler›; | ‹enabler›; | ‹known›; | ‹known›; | ‹known›; | ‹known›; | ‹known›!important;',
  pseudoElement: words(`before after before after marker first-letter first-line placeholder details-content
    file-selector-button -webkit-slider-thumb -webkit-progress-value -webkit-scrollbar picker-icon`),
  compound: `* | * | .‹name› | .‹name› | #‹name› | ‹tag› | div | body | :root | [id^="‹name›" i] | :first-child | :empty | &
    :nth-child(‹int›n + ‹int›) | :nth-last-child(odd of ‹compound›) | :not(‹complex›) | :is(‹complex›, ‹complex›)
    :has(> ‹compound›) | :has(~ ‹compound›) | :checked | :dir(rtl) | :lang(ar) | :host | :scope`,
  complex:
    '‹compound› | ‹compound› | ‹compound› ‹compound› | ‹complex› > ‹compound› | ‹complex› ~ ‹compound› | * + ‹compound›',
  block: '{‹declaration›‹declaration*5›}',
  rule: `‹complex›‹block› | ‹complex›‹block› | *‹block› | .‹name›‹block› | .‹name›‹block› | ‹atRule›
    ‹compound›::‹pseudoElement›{content:"‹word›";‹declaration*4›} | ‹complex›{‹declaration*2›‹rule›}`,
  system: 'cyclic | numeric | alphabetic | symbolic | additive | fixed ‹int› | extends ‹counterStyle›',
  atRule: `@layer ‹name›, ‹name›; | @layer ‹name›{‹rule›} | @media (width > ‹length›) or (aspect-ratio: ‹n›/‹n›){‹rule›}
    @supports (‹known›){‹rule›} | @container (width > ‹length›){‹rule›} | @container style(--‹name›){‹rule›}
    @scope (‹complex›) to (‹complex›){‹rule›} | @keyframes ‹name›{from‹block›‹n›%‹block›to‹block›}
    @property --‹name›{syntax:"<length>";inherits:true;initial-value:‹length›} | @import "data:text/css,*{‹enabler›}";
    @function --‹name›(--a){result:--‹name›(var(--a))} *{width:--‹name›(‹size›)}
    @font-face{font-family:a;src:local(Arimo);size-adjust:‹n›%;ascent-override:‹n›%;font-weight:‹n› ‹n›} *{font-family:a}
    @counter-style ‹name›{system:‹system›;symbols:"‹word›" b;additive-symbols:‹int› x, 0 y;pad:‹int› "0"} *{list-style:a}`,
};

const accepts = ({ parse }: Property, value: string): boolean =>
  new Input(parseTokens(value)).readAll(parse) !== undefined;

/** Notes each keyword that a grammar looks for. */
class KeywordSpy extends Input {
  readonly seen = new Set<string>();

  override keyword<const K extends string>(...names: readonly K[]): K | undefined {
    for (const name of names) this.seen.add(name);
    return super.keyword(...names);
  }
}

function keywordsOf({ parse }: Property): string[] {
  const spy = new KeywordSpy(parseTokens('unknown'));
  spy.read(parse);
  return [...spy.seen];
}

/** A declaration of any property in the table, nearly always a valid one. */
function knownDeclaration(grammar: Grammar): Arbitrary<string> {
  const parts = PARTS.map((part) => grammar.fill(part));
  const examples = parts.map((part) => fc.sample(part, { seed: 1, numRuns: 8, unbiased: true }));
  const made = new Map<string, Arbitrary<string>>();
  const declarationOf = (name: string, property: Property): Arbitrary<string> => {
    const suitable = parts.filter((_, i) => examples[i].filter((example) => accepts(property, example)).length > 2);
    const keyword = fc.constantFrom('initial', ...keywordsOf(property));
    const part = fc.oneof(keyword, keyword, ...suitable);
    const longer = fc.array(fc.tuple(fc.constantFrom(' ', ' ', ', ', ' / '), part), { maxLength: 3 });
    const value = fc
      .tuple(part, longer)
      .map(([first, rest]) =>
        rest.reduce((text, more) => (accepts(property, text + more.join('')) ? text + more.join('') : text), first),
      );
    return fc.oneof({ arbitrary: value, weight: 15 }, grammar.fill('‹wide›')).map((text) => `${name}:${text}`);
  };
  return fc.constantFrom(...PROPERTIES).chain(([name, property]) => {
    if (!made.has(name)) made.set(name, declarationOf(name, property));
    return made.get(name) as Arbitrary<string>;
  });
}

export const cssRules = (grammar: () => Grammar): Rules => ({
  ...VALUES,
  ...SHEETS,
  known: () => knownDeclaration(grammar()),
});
