/** Whole social cards about products, events and figures. */
import { type Case, div, h, pngUrl, root, type Style } from '../case.ts';

const COLUMN = { flexDirection: 'column' };
const CENTRED = { alignItems: 'center', justifyContent: 'center' };
const SPREAD = { alignItems: 'center', justifyContent: 'space-between' };
const SALES = [42, 58, 35, 76, 64, 91, 83];
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const PHOTO = pngUrl(200, 200);

const span = (style: Style, text: string) => h('span', { style }, text);
const tw = (tag: string, classes: string, ...children: unknown[]) => h(tag, { tw: classes }, ...children);
const dot = (size: number, background: string, style: Style = {}) =>
  div({ width: size, height: size, borderRadius: size, background, ...style });
const star = (fill: string) =>
  h(
    'svg',
    { width: 36, height: 36, viewBox: '0 0 24 24', fill },
    h('path', { d: 'M12 2l3 7 7 .5-5.5 5 2 7.5-6.5-4-6.5 4 2-7.5L2 9.5 9 9z' }),
  );
const line = SALES.map((value, at) => `${at * 180},${300 - 3 * value}`).join(' ');

const templates = {
  product: root(
    {},
    h('img', { src: PHOTO, style: { width: '45%', height: '100%', objectFit: 'cover' } }),
    div(
      { ...COLUMN, justifyContent: 'center', flex: 1, padding: 56, gap: 20 },
      div({ fontSize: 56, fontWeight: 700, lineHeight: 1.1 }, 'Enamel camping mug, set of four'),
      div(
        { alignItems: 'center' },
        [1, 1, 1, 1, 0].map((lit) => star(lit ? '#f59e0b' : '#d1d5db')),
        span({ marginLeft: 12, fontSize: 24 }, '(214)'),
      ),
      div(
        { alignItems: 'baseline', gap: 16 },
        span({ fontSize: 72, color: '#dc2626' }, '$29'),
        span({ fontSize: 36, color: '#9ca3af', textDecoration: 'line-through' }, '$44'),
      ),
    ),
    div(
      {
        position: 'absolute',
        top: 40,
        left: 24,
        padding: '10px 28px',
        background: 'black',
        color: 'white',
        fontSize: 32,
        transform: 'rotate(-8deg)',
      },
      'SALE',
    ),
  ),
  ticket: root(
    { ...CENTRED, background: '#111', color: 'white' },
    div(
      {
        width: 1000,
        height: 440,
        borderRadius: 28,
        padding: 5,
        backgroundImage: 'linear-gradient(110deg, #f43f5e, #8b5cf6, #22d3ee)',
      },
      div(
        { flex: 1, borderRadius: 24, background: '#111' },
        div(
          { ...COLUMN, flex: 1, justifyContent: 'space-between', padding: 56 },
          span({ fontSize: 72, fontWeight: 700 }, 'Compiler Days'),
          span({ fontSize: 28, color: '#aaa' }, '12–13 October / Online'),
        ),
        div(
          { ...CENTRED, width: 200, borderLeft: '3px dashed #555' },
          div({ transform: 'rotate(90deg)', fontFamily: 'Cousine', fontSize: 48, whiteSpace: 'nowrap' }, '#004217'),
        ),
      ),
      dot(70, '#111', { position: 'absolute', left: -35, top: 185 }),
      dot(70, '#111', { position: 'absolute', right: -35, top: 185 }),
    ),
  ),
  'bar-chart': root(
    { ...COLUMN, padding: 56, fontSize: 24 },
    div(
      SPREAD,
      span({ fontSize: 48, fontWeight: 700 }, 'Orders this week'),
      span({ color: '#16a34a', fontSize: 36 }, '+12.4%'),
    ),
    div(
      { flex: 1, alignItems: 'flex-end', gap: 28, marginTop: 32, borderBottom: '2px solid #e5e7eb' },
      SALES.map((value) =>
        div({
          flex: 1,
          height: `${value}%`,
          borderRadius: '12px 12px 0 0',
          background: 'linear-gradient(180deg, #6366f1, #c7d2fe)',
        }),
      ),
    ),
    div(
      { justifyContent: 'space-around', marginTop: 12 },
      DAYS.map((day) => span({}, day)),
    ),
  ),
  'line-chart': root(
    { ...COLUMN, padding: 60, background: '#020617', color: 'white' },
    span({ fontSize: 30, color: '#94a3b8' }, 'Monthly downloads'),
    span({ fontSize: 96, fontWeight: 700 }, '1,482,907'),
    h(
      'svg',
      { width: 1080, height: 300, viewBox: '0 0 1080 300', style: { marginTop: 'auto' } },
      h(
        'defs',
        null,
        h(
          'linearGradient',
          { id: 'area', x1: 0, y1: 0, x2: 0, y2: 1 },
          h('stop', { offset: 0, stopColor: '#38bdf8', stopOpacity: 0.5 }),
          h('stop', { offset: 1, stopColor: '#38bdf8', stopOpacity: 0 }),
        ),
      ),
      h('polygon', { points: `0,300 ${line} 1080,300`, fill: 'url(#area)' }),
      h('polyline', { points: line, fill: 'none', stroke: '#38bdf8', strokeWidth: 5, strokeLinejoin: 'round' }),
    ),
  ),
  'heat-map': root(
    { ...COLUMN, ...CENTRED, background: '#0d1117', color: '#c9d1d9', gap: 40 },
    div({ fontSize: 48 }, '1,204 commits in half a year'),
    div(
      { ...COLUMN, flexWrap: 'wrap', height: 280, width: 1040, gap: 6 },
      Array.from({ length: 182 }, (_, at) =>
        div({
          width: 34,
          height: 34,
          borderRadius: 6,
          background: ['#161b22', '#0e4429', '#26a641', '#39d353'][((at * at) % 7) % 4],
        }),
      ),
    ),
  ),
  poll: root(
    { ...COLUMN, justifyContent: 'center', padding: '0 100px', gap: 22, fontSize: 30, background: '#f4f4f5' },
    h('h2', null, 'Which day suits the next meeting?'),
    [0, 2, 3, 4].map((at) =>
      div(
        {
          ...SPREAD,
          height: 72,
          padding: '0 24px',
          borderRadius: 14,
          overflow: 'hidden',
          background: 'white',
          border: '2px solid #d4d4d8',
        },
        div({ position: 'absolute', left: 0, top: 0, bottom: 0, width: `${SALES[at]}%`, background: '#bfdbfe' }),
        span({}, DAYS[at]),
        span({ fontWeight: 700 }, `${SALES[at]}%`),
      ),
    ),
  ),
  'code-window': root(
    { ...CENTRED, backgroundImage: 'linear-gradient(140deg, rgb(207, 47, 152), rgb(106, 61, 236))' },
    div(
      {
        ...COLUMN,
        width: 900,
        padding: 32,
        borderRadius: 16,
        background: 'rgba(0,0,0,0.75)',
        boxShadow: '0 0 0 1px rgba(255,255,255,0.3), 0 30px 60px rgba(0,0,0,0.4)',
      },
      div(
        { gap: 10, marginBottom: 24 },
        ['#ff5f56', '#ffbd2e', '#27c93f'].map((color) => dot(18, color)),
      ),
      h(
        'pre',
        { style: { fontFamily: 'Cousine', fontSize: 32, lineHeight: 1.5, color: '#e5e7eb', margin: 0 } },
        'function clamp(x, low, high) {\n  if (x < low) return low;\n  return x > high ? high : x;\n}',
      ),
    ),
  ),
  'glass-weather': root(
    { ...CENTRED, gap: 24, color: 'white', backgroundImage: 'linear-gradient(to bottom right, #0ea5e9, #1e3a8a)' },
    dot(320, '#fde047', { position: 'absolute', top: 30, left: 120 }),
    DAYS.slice(0, 4).map((day, at) =>
      div(
        {
          ...COLUMN,
          ...CENTRED,
          width: 230,
          height: 300,
          borderRadius: 28,
          background: 'rgba(255,255,255,0.15)',
          border: '1px solid rgba(255,255,255,0.3)',
        },
        span({ fontSize: 30 }, day),
        span({ fontSize: 88, fontWeight: 700 }, `${14 + at * 3}°`),
      ),
    ),
  ),
  certificate: root(
    {
      padding: 28,
      backgroundImage: 'repeating-linear-gradient(45deg, #1e3a8a, #1e3a8a 20px, #1e40af 20px, #1e40af 40px)',
    },
    div(
      { ...COLUMN, ...CENTRED, flex: 1, background: '#fffbeb', border: '6px solid #d97706', fontFamily: 'Tinos' },
      div({ fontSize: 28, letterSpacing: 8 }, 'CERTIFICATE OF COMPLETION'),
      div({ fontSize: 84, padding: '24px 60px 8px', borderBottom: '2px solid #d97706' }, 'Applied Statistics'),
      h(
        'p',
        { style: { fontSize: 28, maxWidth: 640, textAlign: 'center' } },
        'Awarded for twelve weeks of coursework and a final project on survey design.',
      ),
    ),
  ),
  leaderboard: root(
    { ...COLUMN, padding: 48, gap: 18, background: '#fde047', fontSize: 34 },
    div({ fontSize: 64, fontWeight: 700 }, 'Top teams'),
    ['Red herons', 'Night shift', 'The long tail', 'Off by one'].map((team, at) =>
      div(
        {
          alignItems: 'center',
          padding: '14px 24px',
          background: 'white',
          border: '4px solid black',
          boxShadow: '8px 8px 0px black',
        },
        span({ width: 60, fontWeight: 700 }, `${at + 1}.`),
        span({ flexGrow: 1 }, team),
        [0, 1, 2].map(() =>
          h('img', {
            src: PHOTO,
            width: 52,
            height: 52,
            style: { borderRadius: 26, marginLeft: -14, border: '3px solid white' },
          }),
        ),
        span({ width: 140, justifyContent: 'flex-end' }, `${980 - at * 115}`),
      ),
    ),
  ),
  'tailwind-banner': tw(
    'div',
    'flex flex-col w-full h-full items-center justify-center bg-white',
    tw(
      'div',
      'flex w-full bg-gray-50 py-12 px-8 items-center justify-between',
      tw(
        'h2',
        'flex flex-col text-6xl font-bold tracking-tight text-gray-900',
        h('span', null, 'Short of time?'),
        tw('span', 'text-indigo-600', 'Try it for a month.'),
      ),
      tw(
        'div',
        'flex rounded-md shadow',
        tw('a', 'rounded-md border border-transparent bg-indigo-600 px-8 py-4 text-3xl text-white', 'Sign up'),
      ),
    ),
  ),
  'tailwind-pricing': tw(
    'div',
    'flex w-full h-full items-center justify-center bg-slate-100',
    ['Hobby', 'Team', 'Company'].map((plan, at) =>
      tw(
        'div',
        `flex flex-col w-80 mx-4 p-8 rounded-2xl shadow-xl ${at === 1 ? 'bg-slate-900 text-white' : 'bg-white border border-slate-200'}`,
        tw('span', 'text-2xl uppercase tracking-widest opacity-70', plan),
        tw(
          'div',
          'flex items-end my-6',
          tw('span', 'text-7xl font-bold', `$${at * 19}`),
          tw('span', 'text-xl mb-2 ml-1', '/month'),
        ),
        tw('p', 'text-xl leading-relaxed', 'Unlimited drafts, daily backups and help by mail.'),
      ),
    ),
  ),
};

export const cases: Case[] = Object.entries(templates).map(([name, element]) => ({
  name,
  element,
  options: { width: 1200, height: 630 },
}));
