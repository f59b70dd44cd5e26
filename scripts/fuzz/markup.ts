/** The rules for HTML, inline SVG and text. */
import fc, { type Arbitrary } from 'fast-check';
import { html } from 'parse5';
import { cssRules } from './css.ts';
import { dataUrl, IMAGES } from './files.ts';
import { Grammar, type Rules, words } from './grammar.ts';

const attributes = (rule: string): Arbitrary<string> =>
  fc.array(grammar.fill(` ‹${rule}›`), { maxLength: 3 }).map((list) => list.join(''));

const TEXT: Rules = {
  word: words(`a Hello office AVATAR 1/2 “Quoted,” x-y supercalifragilisticexpialidocious soft\u00adhyphen ßİŉǆ שלום مرحبا
    (א1) 日本語、「あ」 한글 ภาษาไทย क्षत्रि 😀 👩‍👩‍👧 🇯🇵 1️⃣ e\u0301\u0302\u0303 \u0301 \u200b \u200d \u202e \u202b \u202c \u2066 \u2067
    \u2068 \u2069 \u200f \ufe0f \ufffc \uffff \ud800 \udc00 \u{10ffff} \u0001 \u0085 \0`),
  gap: '&#32; | &#32; | &#32; |  | &#10; | &#9; | &#13; | &#12; | &nbsp; | &#x2028; | &#x3000; | &amp;&lt;',
  phrase: '‹word›‹gap› | Some plain words. | ‹word›‹gap›‹word›‹gap›',
  text: '‹phrase›‹phrase*4›',
};

const HTML: Rules = {
  anyTag: () => fc.constantFrom<string>(...Object.values(html.TAG_NAMES).filter((name) => name !== 'script')),
  tag: `‹anyTag› | ‹anyTag› | ${words('div div div p span span b li bdi bdo q sup pre slot canvas video audio meter x-y')}`,
  numeric: words(
    'width height size rows cols span colspan rowspan start value min max low high border cellspacing hspace',
  ),
  attribute: `class=‹name› | class=‹name› | id=‹name› | style='‹declaration*5›' | style='‹declaration*5›' | ‹numeric›=‹n›
    style='‹declaration*5›' | width=‹n›% | dir=‹dir› | lang=‹lang› | align=‹align› | ‹flag› | bgcolor='‹word›'`,
  dir: words('rtl ltr auto'),
  lang: words('ar ja tr th zh-Hant de x'),
  align: words('left right center middle justify'),
  flag: words('hidden open checked disabled multiple selected reversed nowrap popover controls contenteditable'),
  _: () => attributes('attribute'),
  type: words(`text password number range checkbox radio color date time datetime-local month week file submit image
    search hidden`),
  cell: '<td‹_›>‹node*2› | <th‹_›>‹text› | <td colspan=‹int› rowspan=‹int›‹_›>‹text›',
  tablePart: `<tr‹_›>‹cell*4› | <tr‹_›>‹cell*4› | <tr>‹cell*3› | <thead‹_›> | <tbody‹_›> | <tfoot‹_›> | <col span=‹int›‹_›>
    <colgroup‹_›> | <caption‹_›>‹text›</caption>`,
  option: '<option‹_›>‹text› | <optgroup label="‹word›"‹_›> | <hr>',
  control: `<input type=‹type› value="‹word›" placeholder="‹word›"‹_›> | <input type=‹type› value=‹n› min=‹n› max=‹n› step=‹n›‹_›>
    <select‹_›>‹option*4›</select> | <select size=‹int›‹_›>‹option*4›</select> | <button‹_›>‹node*2›</button>
    <textarea rows=‹int› cols=‹int›‹_›>‹text›</textarea> | <progress value=‹n› max=‹n›‹_›></progress>
    <meter value=‹n› min=‹n› max=‹n›‹_›></meter> | <fieldset‹_›><legend‹_›>‹node›</legend>‹node*2›</fieldset>
    <details open‹_›><summary‹_›>‹text›</summary>‹node›</details>`,
  item: '<li‹_›>‹node*2›',
  node: `‹text› | ‹text› | ‹text› | <div‹_›>‹node*4›</div> | <div‹_›>‹node*4›</div> | <span‹_›>‹node*3›</span> | <br‹_›>
    <‹tag›‹_›>‹node*2› | </‹tag›> | <table‹_›>‹tablePart*5›</table> | ‹control› | <ol start=‹int›‹_›>‹item*3›</ol>
    <img src=‹url› alt="‹word›"‹_›> | <img srcset="‹url› ‹n›x"‹_›> | <ruby‹_›>‹node›<rt‹_›>‹text›</ruby> | ‹svg›
    <div‹_›><template shadowrootmode=open><style>‹rule›</style><slot‹_›></slot>‹node›</template>‹node›</div>`,
  url: () => fc.constantFrom('missing.png', 'data:,', ...IMAGES.map((bytes) => dataUrl(bytes))),
  doctype: '<!doctype html> | <!doctype html> | <html>',
};

const SVG: Rules = {
  xy: '‹n›,‹n›',
  segment:
    'L‹xy› | l‹xy› | h‹n› | V‹n› | C‹xy› ‹xy› ‹xy› | s‹xy› ‹xy› | Q‹xy› ‹xy› | t‹xy› | A‹xy› ‹n› 1 0 ‹xy› | m‹xy› | z',
  path: 'M‹xy›‹segment›‹segment*5›',
  box: 'x="‹n›" y="‹n›" width="‹n›" height="‹n›" | width="‹n›%" height="‹n›%" | width="80" height="60"',
  view: 'viewBox="‹xy› ‹xy›" | viewBox="0 0 ‹xy›" preserveAspectRatio="xMaxYMin slice" | overflow="visible"',
  matrix: 'rotate(‹n›) | scale(‹xy›) | translate(‹xy›) | skewX(‹n›) | matrix(‹xy› ‹xy› ‹xy›)',
  units: 'userSpaceOnUse | objectBoundingBox',
  reference: words('fill stroke clip-path mask filter marker-start marker-mid'),
  presentation: `fill="‹color›" | stroke="‹color›" stroke-width="‹n›" | stroke="red" stroke-dasharray="‹xy›" stroke-dashoffset="‹n›"
    ‹reference›="url(#‹name›)" | ‹reference›="url(#‹name›)" | transform="‹matrix›" | opacity="‹n›" | pathLength="‹n›"
    vector-effect="non-scaling-stroke" stroke="blue" | font-size="‹n›" | id="‹name›" | style='‹declaration*2›'`,
  p: () => attributes('presentation'),
  svgStop: '<stop offset="‹n›" stop-color="‹color›"/>',
  input: words('SourceGraphic SourceAlpha a b'),
  light:
    '<feDistantLight azimuth="‹n›" elevation="‹n›"/> | <fePointLight x="‹n›" z="‹n›"/> | <feSpotLight z="‹n›" specularExponent="‹n›"/>',
  primitive: `<feGaussianBlur stdDeviation="‹xy›" result="‹name›"/> | <feOffset dx="‹n›" dy="‹n›" ‹box›/> | <feTile/>
    <feFlood flood-color="‹color›" ‹box› result="‹name›"/> | <feMorphology operator="dilate" radius="‹xy›"/>
    <feColorMatrix type="saturate" values="‹n›"/> | <feComposite in2="‹input›" operator="arithmetic" k1="‹n›" k2="‹n›"/>
    <feTurbulence baseFrequency="‹n›" numOctaves="‹int›" seed="‹n›"/> | <feDisplacementMap in2="‹input›" scale="‹n›"/>
    <feDropShadow dx="‹n›" stdDeviation="‹n›"/> | <feBlend in2="‹input›" mode="screen"/> | <feImage href="#‹name›"/>
    <feConvolveMatrix order="2" kernelMatrix="‹xy› ‹xy›" divisor="‹n›" targetX="‹int›"/> | <feImage href="‹url›"/>
    <feComponentTransfer><feFuncR type="gamma" exponent="‹n›"/><feFuncA type="table" tableValues="‹xy›"/></feComponentTransfer>
    <feSpecularLighting surfaceScale="‹n›">‹light›</feSpecularLighting> | <feMerge><feMergeNode in="‹input›"/></feMerge>`,
  definition: `<linearGradient id="‹name›" x2="‹n›" href="#‹name›" spreadMethod="reflect" gradientUnits="‹units›">‹svgStop*3›</linearGradient>
    <radialGradient id="‹name›" r="‹n›" fx="‹n›" fr="‹n›" spreadMethod="repeat" gradientTransform="‹matrix›">‹svgStop*3›</radialGradient>
    <pattern id="‹name›" ‹box› ‹view› patternUnits="‹units›" patternTransform="‹matrix›">‹graphic*2›</pattern>
    <clipPath id="‹name›" clipPathUnits="‹units›"‹p›>‹graphic*2›</clipPath> | <mask id="‹name›" ‹box›‹p›>‹graphic*2›</mask>
    <marker id="‹name›" markerWidth="‹n›" refX="‹n›" orient="auto" ‹view›>‹graphic›</marker> | <symbol id="‹name›" ‹view›>‹graphic›</symbol>
    <filter id="‹name›">‹primitive*3›</filter> | <filter id="‹name›" ‹box› primitiveUnits="‹units›">‹primitive*3›</filter>`,
  graphic: `<rect ‹box›‹p›/> | <rect ‹box› rx="‹n›"‹p›/> | <circle cx="‹n›" r="‹n›"‹p›/> | <ellipse rx="‹n›" ry="‹n›"‹p›/>
    <line x2="‹n›" y2="‹n›"‹p›/> | <polygon points="‹xy› ‹xy› ‹xy›"‹p›/> | <path d="‹path›"‹p›/> | <path d="‹path›"‹p›/>
    <text x="‹xy›" y="‹n›" rotate="‹n›"‹p›>‹text›<tspan dy="‹n›" textLength="‹n›"‹p›>‹word›</tspan></text>
    <text‹p›><textPath href="#‹name›" startOffset="‹n›">‹text›</textPath></text> | <use href="#‹name›" ‹box›‹p›/>
    <g‹p›>‹graphic*3›</g> | <svg ‹box› ‹view›>‹graphic*2›</svg> | <image href="‹url›" ‹box›‹p›/>
    <foreignObject ‹box›‹p›>‹node›</foreignObject> | <rect width="90" height="70" ‹reference›="url(#‹name›)"‹p›/>`,
  svg: '<svg ‹view›‹_›>‹definition*4›‹graphic›‹graphic*5›</svg> | <svg>‹definition*4›‹graphic›‹graphic*5›</svg>',
};

export const grammar: Grammar = new Grammar({ ...cssRules(() => grammar), ...TEXT, ...HTML, ...SVG });
