import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Browser, launch } from '../../compat/puppeteer/index.ts';

const PAGE = `<!doctype html>
<style id="main">
  @font-face { font-family: Local; src: local(Arimo), local("Liberation Sans"); unicode-range: U+20-7E }
  @font-face { font-family: Broken; font-weight: 700; src: url(data:font/ttf,nothing) }
  body { margin: 8px; font: 16px/1.5 Arial; --gap: 4px }
  #card { position: relative; width: 50%; margin: 10px auto; padding: 1em 5%; border: 2px solid; color: teal; border-radius: 4px 8px }
  #card::before { content: "*"; color: red; position: absolute }
  #pin { position: absolute; right: 10px; top: 25%; width: 30.5px; height: 20px; transform: translate(50%, 2px) scale(2) }
  #port { width: 100px; height: 50px; padding: 5px; overflow: hidden }
  @media (min-width: 100px) { #port div { width: 150px; height: 2000px; margin-bottom: 7px } }
</style>
<div id="card">Two <b id="word">bold   words</b><i id="pin"></i></div>
<div id="port"><div></div></div>
<div id="prose"><h1 style="text-transform: uppercase"> a  title </h1><p>one<br>two <span hidden>no</span> <img> x</p>
<table><thead><tr><th>a<th>b<tbody><tr><td>1<td> 2 </table><pre> p
 q</pre><ul><li>i<li>j</ul></div>
<svg id="chart" width="200" height="100" viewBox="0 0 100 50" style="display: block"><g id="group" transform="translate(10 5)">
<rect id="bar" x="1" y="2" width="30" height="10"/><path id="line" d="M0 0 H30 V40"/></g></svg>
<svg style="display: block"><text id="label" x="5" y="20">Rain <tspan id="part">fall</tspan></text></svg>
<div style="height: 900px"></div><p id="foot">foot</p>`;

/** Scripts, and what Chrome makes of each on a fresh page. */
const CASES: Record<string, [script: string, expected: unknown][]> = {
  'inline styles': [
    [
      'word.style.cssText = "z-index: 2147483647; width: calc(100%/3 - -1px); grid-area: 1/2"; word.style.top = 0; "zIndex gridColumnStart".split(" ").map((name) => getComputedStyle(word)[name])',
      ['2147483647', '2'],
    ],
    [
      'const s = document.createElement("p").style; Object.assign(s, { lineHeight: 0, flex: 1, fontFamily: "\'Arial\', \'A B\'", zIndex: 0, background: "#fff", width: "calc(1px + 2%)" }); [s.lineHeight, s.flexGrow, s.zIndex, s.backgroundColor, s.fontFamily]',
      ['0', '1', '0', 'rgb(255, 255, 255)', 'Arial, "A B"'],
    ],
    [
      'const s = document.createElement("p").style; s.color = "RED"; s.display = "None"; s.top = undefined; s.setProperty("--n", 3); s.cssText',
      'color: red; display: none; --n: 3;',
    ],
    [
      'const s = document.createElement("p").style; s.fontSize = "12px"; s.color = "#f00"; s["margin-top"] = 0; s.opacity = .5; s.cssText',
      'font-size: 12px; color: rgb(255, 0, 0); margin-top: 0px; opacity: 0.5;',
    ],
    [
      'const s = document.createElement("p").style; s.width = "1px"; s.width = 5; s.width = "2px; color: red"; s.nonsense = 1; [s.cssText, s.nonsense, s.height]',
      ['width: 1px;', 1, ''],
    ],
    [
      'const s = document.createElement("p").style; s.margin = "1em 2px"; const left = s.marginLeft; s.marginTop = ""; [left, s.marginBottom, s.margin, s.cssText]',
      ['2px', '1em', '', 'margin-right: 2px; margin-bottom: 1em; margin-left: 2px;'],
    ],
    [
      'const s = document.createElement("p").style; s.padding = "1px"; s.paddingLeft = "2px"; [s.padding, s.length, s[0]]',
      ['1px 1px 1px 2px', 4, 'padding-top'],
    ],
    [
      'const s = document.createElement("p").style; s.setProperty("--Tone", " a  b"); s.setProperty("top", "1px", "important"); [s.getPropertyPriority("top"), s.removeProperty("top"), s.length]',
      ['important', '1px', 1],
    ],
    [
      'const s = document.createElement("p").style; s.cssText = "color:red!important;color:blue;bad:1;background:url(a.png)"; [s.color, s.backgroundImage]',
      ['red', 'url("a.png")'],
    ],
    [
      'const s = document.createElement("p").style; s.border = "1px solid red"; s.transform = "translate(1px,2px)"; s.cssFloat = "left"; [s.borderLeftColor, s.transform, s.float]',
      ['red', 'translate(1px, 2px)', 'left'],
    ],
    [
      'const s = document.createElement("p").style; s.transition = "opacity 1s"; s.webkitLineClamp = 2; [s.transition, s.webkitLineClamp, "transform" in s, "MozTransform" in s]',
      ['opacity 1s', '2', true, false],
    ],
    ['word.style = "color: red"; word.style.color = null; word.getAttribute("style")', ''],
  ],
  geometry: [
    ['card.getBoundingClientRect()', {}],
    ['JSON.parse(JSON.stringify(pin.getClientRects()[0])).right', 655.6875],
    [
      '[outerWidth, outerHeight, screen.availHeight, screen.orientation.type, visualViewport.width, visualViewport.scale]',
      [800, 600, 600, 'portrait-primary', 800, 1],
    ],
    [
      'document.body.innerHTML = "<p>a</p>"; [document.body, document.documentElement].map((e) => [e.scrollHeight, e.offsetHeight, e.clientHeight, e.scrollWidth])',
      [
        [24, 24, 24, 784],
        [600, 56, 600, 800],
      ],
    ],
    [
      'card.style.cssText = "font: 60px/1 Arial; padding: 0; width: 90px"; word.remove(); pin.remove(); [card.scrollHeight, card.clientHeight, card.scrollWidth]',
      [63, 60, 110],
    ],
    [
      'port.innerHTML = "many words ".repeat(9); port.style.cssText = "display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; height: auto"; [port.scrollHeight, port.clientHeight]',
      [226, 58],
    ],
    [
      'port.innerHTML = "many words ".repeat(9); port.style.cssText = "display: flex; align-items: center"; [port.scrollHeight, port.scrollWidth]',
      [143, 110],
    ],
    [
      'prose.innerHTML = ["clip", "ellipsis"].map((cut) => \'<p style="width: 99px; padding: 5px; overflow: hidden; white-space: nowrap; text-overflow: \' + cut + \'">a long line that is cut\').join(""); [16, 12].map((size) => [...prose.children].map((p) => { p.style.fontSize = size + "px"; return p.scrollWidth }))',
      [
        [156, 156],
        [119, 119],
      ],
    ],
    ['port.style.overflow = "visible"; [port.scrollHeight, port.scrollWidth]', [2005, 155]],
    [
      '[chart.clientWidth, chart.offsetWidth, prose.querySelector("td").offsetParent.tagName, prose.querySelector("td").offsetLeft]',
      [200, null, 'TABLE', 2],
    ],
    ['Object.values(card.getBoundingClientRect().toJSON()).slice(0, 4).map(Math.round)', [163, 10, 474, 60]],
    ['Object.values(pin.getBoundingClientRect().toJSON()).slice(0, 4).map(Math.round)', [595, 18, 61, 40]],
    [
      '[card, word, pin, document.body].map((e) => [e.offsetLeft, e.offsetTop, e.offsetWidth, e.offsetHeight, e.offsetParent?.id])',
      [
        [163, 10, 474, 60, ''],
        [73, 19, 85, 17, 'card'],
        [430, 14, 31, 20, 'card'],
        [0, 0, 784, 1677, null],
      ],
    ],
    [
      '[card, word, port].map((e) => [e.clientLeft, e.clientWidth, e.clientHeight, e.scrollWidth, e.scrollHeight])',
      [
        [2, 470, 56, 491, 56],
        [0, 0, 0, 0, 0],
        [0, 110, 60, 160, 2017],
      ],
    ],
    [
      '[innerWidth, document.documentElement.clientHeight, devicePixelRatio, screen.width, document.scrollingElement.tagName]',
      [800, 600, 1, 800, 'HTML'],
    ],
    ['card.style.width = "20px"; [word.getClientRects().length, card.offsetHeight]', [2, 108]],
    ['card.remove(); [document.createElement("p").offsetWidth, port.offsetTop]', [0, 8]],
    [
      'scrollTo(0, 100); scrollBy({ top: 20 }); [scrollY, document.documentElement.scrollTop, card.getBoundingClientRect().top]',
      [120, 120, -110],
    ],
    ['document.elementFromPoint(20, 100).parentNode.id', 'port'],
  ],
  scrolling: [
    [
      'port.scrollTop = 1e6; port.scrollLeft = 9; [port.scrollTop, port.scrollHeight, port.firstChild.offsetTop, port.firstChild.getBoundingClientRect().x]',
      [1957, 2017, 85, 4],
    ],
    [
      'card.scrollTop = 5; foot.scrollIntoView(); [card.scrollTop, scrollY + innerHeight === document.documentElement.scrollHeight]',
      [0, true],
    ],
    ['new Promise((done) => { addEventListener("scroll", () => done(scrollY)); scroll({ top: 30 }) })', 30],
  ],
  'shadow trees': [
    [
      'const root = card.attachShadow({ mode: "open" }); root.innerHTML = "<style>:host { & p { width: 7px } } :host-context(body) { color: red !important } b { top: 1px }</style><p><slot></slot></p>"; [root.lastChild.offsetWidth, getComputedStyle(word).color, getComputedStyle(word).top, root.styleSheets.length]',
      [7, 'rgb(255, 0, 0)', 'auto', 1],
    ],
    ['card.attachShadow({ mode: "open" }); [word.offsetWidth, card.innerText, card.matches(":host")]', [0, '', false]],
    [
      'const outer = card.attachShadow({ mode: "open" }); outer.innerHTML = "<p><slot></slot></p>"; outer.firstChild.attachShadow({ mode: "open" }).innerHTML = "<style>slot::slotted(b) { order: 3 }</style><slot></slot>"; getComputedStyle(word).order',
      '3',
    ],
  ],
  controls: [
    [
      'port.innerHTML = "<input type=checkbox><input placeholder=a>"; const [box, field] = port.children; box.checked = true; field.value = "x"; field.focus(); [box.matches(":checked"), field.matches(":placeholder-shown"), field.matches(":focus")]',
      [true, false, true],
    ],
  ],
  'computed styles': [
    [
      'word.style.cssText = "font-family: \'Open Sans\', Foo, serif; box-shadow: 0 1px 2px #0003; text-shadow: 1px 1px; background: linear-gradient(red, blue); opacity: .5; text-decoration: underline; color: hsl(0 100% 50% / .5)"; "fontFamily boxShadow textShadow backgroundImage opacity textDecoration color".split(" ").map((name) => getComputedStyle(word)[name])',
      [
        '"Open Sans", Foo, serif',
        'rgba(0, 0, 0, 0.2) 0px 1px 2px 0px',
        'rgba(255, 0, 0, 0.5) 1px 1px 0px',
        'linear-gradient(rgb(255, 0, 0), rgb(0, 0, 255))',
        '0.5',
        'underline',
        'rgba(255, 0, 0, 0.5)',
      ],
    ],
    [
      'card.style.cssText = "display: flex; gap: 1em 2px; flex: 1; min-width: 5em; z-index: 2; aspect-ratio: 2; filter: blur(2px); rotate: 1turn; list-style: none"; "gap flex minWidth maxWidth zIndex aspectRatio filter rotate listStyle inset animation".split(" ").map((name) => getComputedStyle(card)[name])',
      ['16px 2px', '1 1 0%', '80px', 'none', '2', '2 / 1', 'blur(2px)', '360deg', 'outside none none', '0px', 'none'],
    ],
    [
      'card.hidden = true; "display width marginLeft paddingLeft".split(" ").map((name) => getComputedStyle(card)[name])',
      ['none', '50%', 'auto', '5%'],
    ],
    [
      '"fontFamily margin minHeight verticalAlign textAlign backgroundColor backgroundPosition outlineWidth wordSpacing columnGap inlineSize".split(" ").map((name) => getComputedStyle(document.body)[name])',
      ['Arial', '8px', '0px', 'baseline', 'start', 'rgba(0, 0, 0, 0)', '0% 0%', '3px', '0px', 'normal', '784px'],
    ],
    ['getComputedStyle(document.documentElement).fontFamily', '"Times New Roman"'],
    ['getComputedStyle(document.createElement("p")).display', ''],
    [
      '"width height margin padding border borderInline borderRadius lineHeight font top".split(" ").map((name) => getComputedStyle(card)[name])',
      [
        '392px',
        '24px',
        '10px 154.812px',
        '16px 39.1875px',
        '2px solid rgb(0, 128, 128)',
        '2px solid rgb(0, 128, 128)',
        '4px 8px',
        '24px',
        '16px / 24px Arial',
        '0px',
      ],
    ],
    [
      '"left top bottom transform transformOrigin display".split(" ").map((name) => getComputedStyle(pin)[name])',
      ['429.875px', '14px', '22px', 'matrix(2, 0, 0, 2, 15.25, 2)', '15.25px 10px', 'block'],
    ],
    [
      '"width fontWeight background whiteSpace overflow flex gap letterSpacing textDecoration outlineStyle transitionDuration".split(" ").map((name) => getComputedStyle(word)[name])',
      [
        'auto',
        '700',
        'rgba(0, 0, 0, 0) none repeat scroll 0% 0% / auto padding-box border-box',
        'normal',
        'visible',
        '0 1 auto',
        'normal',
        'normal',
        'none',
        'none',
        '0s',
      ],
    ],
    ['"content color".split(" ").map((name) => getComputedStyle(card, "::before")[name])', ['"*"', 'rgb(255, 0, 0)']],
    ['"content".split(" ").map((name) => getComputedStyle(word, ":after")[name])', ['none']],
    ['getComputedStyle(word).getPropertyValue("--gap")', '4px'],
    ['try { getComputedStyle(card).color = "red" } catch (error) { error.name }', 'NoModificationAllowedError'],
    [
      '[matchMedia("(min-width:800px)").matches, matchMedia("print").matches, CSS.supports("display", "grid"), CSS.supports("(a: b)"), CSS.escape("1a.b")]',
      [true, false, true, false, '\\31 a\\.b'],
    ],
  ],
  text: [
    ['prose.innerText', 'A TITLE\n\none\ntwo  x\n\na\tb\n1\t2\n p\n q\ni\nj'],
    ['word.innerText = "a\\nb"; word.innerHTML', 'a<br>b'],
    [
      'const r = new Range(); r.setStart(word.firstChild, 7); r.setEnd(word.firstChild, 10); [String(r), Object.values(r.getBoundingClientRect().toJSON()).slice(0, 4).map(Math.round)]',
      ['wor', [276, 31, 28, 17]],
    ],
    ['const r = document.createRange(); r.selectNodeContents(card); r.getClientRects().length', 4],
    [
      'const r = new Range(); r.setStart(card.firstChild, 1); r.setEnd(word.firstChild, 2); [r.extractContents().textContent, card.textContent]',
      ['wo bo', 'Tld   words'],
    ],
    [
      'const r = new Range(); r.setStart(word.firstChild, 1); r.setEnd(word.firstChild, 3); r.surroundContents(document.createElement("u")); word.innerHTML',
      'b<u>ol</u>d   words',
    ],
  ],
  sheets: [
    [
      '[...document.styleSheets[0].cssRules].map((rule) => [rule.type, rule.selectorText ?? rule.conditionText])',
      [
        [5, null],
        [5, null],
        [1, 'body'],
        [1, '#card'],
        [1, '#card::before'],
        [1, '#pin'],
        [1, '#port'],
        [4, '(min-width: 100px)'],
      ],
    ],
    [
      'main.sheet.insertRule("#word{color:#00f}", 2); [main.sheet.cssRules[2].cssText, getComputedStyle(word).color]',
      ['#word { color: rgb(0, 0, 255); }', 'rgb(0, 0, 255)'],
    ],
    ['main.sheet.cssRules[7].cssRules[0].style.width = "300px"; port.scrollWidth', 310],
    [
      'main.sheet.deleteRule(3); const wide = card.offsetWidth; main.textContent = "#card { width: 9px }"; [wide, card.offsetWidth, main.sheet.cssRules.length]',
      [784, 9, 1],
    ],
    ['main.disabled = true; card.offsetWidth', 784],
    [
      '["{", "a {}"].map((rule, i) => { try { main.sheet.insertRule(rule, i * 99) } catch (error) { return error.name } })',
      ['SyntaxError', 'IndexSizeError'],
    ],
    [
      'const s = new CSSStyleSheet(); document.adoptedStyleSheets.push(s); s.replaceSync("#port { height: 7px }"); port.clientHeight',
      17,
    ],
  ],
  fonts: [
    [
      '[...document.fonts].map((face) => [face.family, face.weight, face.unicodeRange, face.status])',
      [
        ['Local', 'normal', 'U+20-7E', 'unloaded'],
        ['Broken', '700', 'U+0-10FFFF', 'unloaded'],
      ],
    ],
    [
      '[document.fonts.check("1px Local"), document.fonts.check("1px Local", "é"), document.fonts.check("1px Unknown")]',
      [false, true, true],
    ],
    [
      'Promise.all(["bold 1px Broken", "Broken"].map((font) => document.fonts.load(font).catch((error) => error.name)))',
      ['NetworkError', 'SyntaxError'],
    ],
    [
      'const face = new FontFace("Own", "url(data:,x)", { weight: 700 }); document.fonts.add(face); face.load().catch(() => [face.status, face.weight, document.fonts.size])',
      ['error', '700', 3],
    ],
    ['document.fonts.ready.then((fonts) => fonts.status)', 'loaded'],
  ],
  observers: [
    [
      'new Promise((done) => new ResizeObserver(([entry]) => entry.contentRect.width === 100 ? (port.style.width = "70px") : done(Object.values(entry.contentRect.toJSON()).slice(0, 4).map(Math.round))).observe(port))',
      [5, 5, 70, 50],
    ],
    [
      'new Promise((done) => { const o = new IntersectionObserver((all) => done(all.map((e) => e.isIntersecting))); o.observe(card); o.observe(foot) })',
      [true, false],
    ],
  ],
  SVG: [
    ['[group.transform.baseVal.consolidate().matrix.f, bar.transform.baseVal.consolidate()]', [5, null]],
    [
      '[bar, group, label, part].map((e) => e.getBBox()).map((b) => [b.x, b.y, b.width, b.height].map(Math.round))',
      [
        [1, 2, 30, 10],
        [0, 0, 31, 40],
        [5, 6, 58, 17],
        [42, 6, 20, 17],
      ],
    ],
    [
      '[label.getComputedTextLength(), line.getTotalLength(), line.getPointAtLength(40).y].map(Math.round)',
      [58, 70, 10],
    ],
    ['const b = bar.getBoundingClientRect(); [b.x, b.width, bar.getCTM().e]', [30, 60, 20]],
  ],
};

let browser: Browser;
beforeAll(async () => {
  browser = await launch({ systemFonts: false });
});
afterAll(() => browser.close());

describe.each(Object.keys(CASES))('%s', (group) => {
  test.each(CASES[group])('%s', async (script, expected) => {
    const page = await browser.newPage();
    await page.setContent(PAGE);
    expect(JSON.stringify(await page.evaluate(`{ ${script} }`))).toBe(JSON.stringify(expected));
    await page.close();
  });
});

test('a document keeps the font metrics of the scale that it loaded at', async () => {
  const page = await browser.newPage();
  await page.setContent('<!doctype html><p style="margin: 0; font: bold 24px/36px monospace">Ferris</p>');
  const clip = { x: 0, y: 0, width: 100, height: 36, scale: 2 };
  const before = await page.screenshot({ clip });
  await page.setViewport({ width: 800, height: 600, deviceScaleFactor: 2 });
  expect(await page.screenshot({ clip: { ...clip, scale: 1 } })).toEqual(before);
  await page.close();
});
