/** A template whose parts each come in versions that a cache with too coarse a key would take for one another. */

const WORDS = 'some words that wrap over lines';

const SHEET = `
  body{margin:0;display:flex;flex-wrap:wrap;align-items:start;font:10px/12px sans-serif;background:linear-gradient(#fff,#def)}
  section{width:78px;height:48px;margin:1px} p,ol{margin:0} b{background:#fc8} td{padding:0}
  .red{color:red} .wide{border:5px solid} .flex{display:flex} .grid{display:grid;grid-template-columns:1fr auto}
  .clamp{display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:2;overflow:hidden}
  .attr::before{content:attr(title)} .typed{--w:attr(data-w px);width:var(--w);background:tan}
  .index p{margin-left:calc(sibling-index()*5px)} .count p{counter-increment:n} .count p::before{content:counter(n)}
  [data-on=yes] p,.has:has(i) p,.next+p,p:lang(tr),.dir:dir(rtl),:checked+p,.last p:last-child,.empty:empty+p{color:blue}
  .upper{text-transform:uppercase} .title{text-transform:capitalize} .indent{text-indent:9px}
  .letter::first-letter{font-size:20px} .line::first-line{font-size:14px} .columns{columns:2;gap:2px}
  .query{container-type:inline-size} .query p{width:50cqw;background:tan} @container (width>50px){.query b{color:red}}
  @container style(--on:1){b{color:green}} .collapse{border-collapse:collapse;width:70px} .collapse td{border:1px solid}
  .float{float:left;width:20px} .own{font-family:own} .ch{font-family:own;width:5ch;background:tan}
  .image{background:url(image);height:20px} .scheme{color:light-dark(red,green);color-scheme:light dark}
  .vw{width:9vw;background:tan} .relative{position:relative} .absolute{position:absolute;right:0}
  .sub{display:grid;grid-template-columns:subgrid;grid-column:span 2} .cut{overflow:hidden;text-overflow:ellipsis;white-space:nowrap}
  .blur{backdrop-filter:blur(2px);margin-top:-9px} .under{text-decoration:underline} .bad{display:sideways}
  .spin{animation:spin 1s paused} @keyframes spin{from{margin-left:var(--m)}}
  @font-face{font-family:own;src:url(font)} @media print{b{color:gray}} @media (resolution>1x){b{color:navy}}`;

/** Each part is its markup with one of the values in the place of `$`. */
export const PARTS: readonly (readonly [markup: string, ...values: string[]])[] = [
  ['<p>Dear <b>$</b></p><p>Welcome', 'Ann', 'Nan', '😀'],
  ['<p>$<img src=image><img src=drawing width=20><p class=image>', '', 'a'],
  ['<p class=own>ag$<p class=ch>a<p style=font-family:Poppins>a', '', 'a'],
  ['<p class=scheme>a$<p class=vw>a<p class=upper>i', '', 'a'],
  ['<div class="$"><p>a</p><p><b>b</b></div>', 'bad', 'flex', 'grid', 'red'],
  ['<p class=attr title=$>a', 'x', 'y'],
  ['<p class=typed data-w=$>a', '20', '40'],
  ['<div class=index>$<p>a</div>', '', '<i></i>'],
  ['<div class=count>$<p>a</div>', '', '<p>a'],
  ['<div data-on=$><p>a</div>', 'yes', 'no'],
  ['<div class=has><p>a</p>$</div>', '', '<i></i>'],
  ['<i class=$></i><p>a', 'next', 'other'],
  ['<i class=empty>$</i><p>a', '', 'a'],
  ['<div class=last><p>a</p>$</div>', '', '<p>a'],
  ['<div lang=$><p class=upper>i <q>a</q></div>', 'en', 'tr', 'de'],
  ['<div dir=$><p class=dir>a b!</div>', 'ltr', 'rtl'],
  ['<div dir=auto><p>$<p class=dir>a b!</div>', 'a', 'א'],
  ['<input type=checkbox $><p>a', '', 'checked'],
  ['<p><input size=4 $>', 'value=a', 'value=b', 'placeholder=a', 'type=password value=a'],
  ['<p><select><option>a<option $>b</select>', '', 'selected'],
  ['<p><progress value=$></progress>', '.2', '.8'],
  ['<p><button $><b>a</b></button>', '', 'disabled'],
  ['<details $><summary>a</summary><p>b</details>', '', 'open'],
  ['<fieldset>$<p>a</fieldset>', '', '<legend>a</legend>', '<legend>a<br>b</legend>'],
  ['<ol $><li>a<li>b</ol>', 'start=1', 'start=5', 'reversed', 'type=a'],
  ['<ol><li><p>$</ol>', 'a', '<big>a</big>'],
  ['<div class=clamp><p>a<br>b</p>$</div>', '', '<p>c', '<p></p>'],
  ['<div class=clamp>$<div><p>a<br>b</div></div>', '', '<p>c</p>'],
  ['<div class=clamp><div><p>a<br>b</div>$</div>', '', '<p>c</p>'],
  ['<p class=title>$<b>b</b>', 'a', 'a '],
  ['<div class=indent>$a<p>b</p>c</div>', '', '<p>b</p>'],
  ['<div class=letter>$<p>ab</div>', '', '<p>ab'],
  ['<div class=line>$<p>ab</div>', '', '<p>ab'],
  ['<div class=columns><p>$<p>a<br>b<br>c</div>', 'a', 'a<br>b'],
  ['<div class=query style="width:$px"><p><b>a</b></div>', '40', '70'],
  ['<div style="--on:$"><p><b>a</b></div>', '0', '1'],
  ['<table class=collapse><tr><td><p>a<td class=$>b</table>', 'red', 'wide'],
  ['<table class=collapse style="height:40px"><tr><td><p>a</p><tr class=$><td>b</table>', 'red', 'wide'],
  ['<table class=collapse><col class=$><tr><td>a b<td>c</table>', 'red', 'wide'],
  ['<table border><tr><td $>a<td>b<tr><td>c<td>d</table>', 'colspan=1', 'colspan=2', 'rowspan=2'],
  ['<table><tr><td>a<td>$</table>', 'b', 'b<br>c'],
  [`<div class=float>$</div><p>${WORDS}`, 'a', 'a<br>b', ''],
  ['<div class=relative><p>$<p>a<b class=absolute>b</b></div>', 'a', 'a<br>b'],
  ['<div class=grid><div class=sub><p>a<p>b</div><p>c<p>$</div>', 'd', 'dddd'],
  ['<div class=flex><p class=cut>some words</p><p>$</div>', 'a', 'aaaaaaaa'],
  ['<p>$<p class=blur>a', 'mmm', 'iii'],
  ['<div class=$><p>a</div>', 'under', 'red'],
  ['<div style="--m:$px"><p class=spin>a</div>', '0', '9'],
  ['<p><ruby>a<rt>$</ruby><p>a', 'b', 'bbbb'],
  ['<p><img alt=$ src=missing>', 'a', 'bb'],
  ['<p><svg width=30 height=30><circle cx=15 cy=15 r=9 stroke=red $ /></svg>', '', 'stroke-dasharray=2', 'fill=none'],
  ['<p><svg height=30 viewBox="0 0 $ 9"><text y=8>a</text></svg>', '9', '20'],
  [
    '<svg width=30 height=30><linearGradient id=g><stop stop-color=$ /></linearGradient><rect width=9 height=9 fill=url(#g) /></svg>',
    'red',
    'blue',
  ],
  // Last, as no layout is kept after a warning.
  ['<p>$', 'a', 'b', '\u{10fffd}'],
];

/** So many of the first parts depend on the page's files, fonts and medium, or give a warning. */
export const SENSITIVE_PARTS = 5;

/** With as many parts as there are `versions`. */
export function pageOf(versions: readonly number[], prologue: string): string {
  const sections = versions.map((version, i) => {
    const [markup, ...values] = PARTS[i];
    return markup.replace('$', values[version % values.length]);
  });
  return `${prologue}<style>${SHEET}</style>${sections.map((part) => `<section>${part}</section>`).join('')}<canvas height=9></canvas>`;
}
