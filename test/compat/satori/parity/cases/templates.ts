/** Whole social cards about writing and people, in inline styles. */
import { type Case, div, h, pngUrl, root, type Style } from '../case.ts';

const COLUMN = { flexDirection: 'column' };
const CENTRED = { alignItems: 'center', justifyContent: 'center' };
const COVER = { position: 'absolute', top: 0, left: 0, width: '100%', height: '100%' };
const TITLE = 'How we halved our build times without rewriting a single package';
const PHOTO = pngUrl(300, 200);

const text = (tag: string, style: Style, ...children: unknown[]) => h(tag, { style }, ...children);
const avatar = (size: number, style: Style = {}) =>
  h('img', { src: pngUrl(64, 64), width: size, height: size, style: { borderRadius: '50%', ...style } });
const figure = (value: string, label: string) =>
  div({ ...COLUMN, marginRight: 64 }, text('b', { fontSize: 40 }, value), text('span', { color: '#6b7280' }, label));
const pill = (label: string) =>
  text('span', { padding: '8px 20px', borderRadius: 999, border: '1px solid #475569', fontSize: 22 }, label);

const templates = {
  'blog-post': root(
    { ...COLUMN, justifyContent: 'space-between', padding: 72, background: '#0f172a', color: '#f8fafc' },
    div({ gap: 12 }, ['Tooling', 'CI', 'Monorepos'].map(pill)),
    text('h1', { fontSize: 68, lineHeight: 1.1, letterSpacing: '-0.03em', margin: 0 }, TITLE),
    div(
      { alignItems: 'center', gap: 20, fontSize: 28 },
      avatar(72),
      div(COLUMN, text('strong', {}, 'Platform team'), text('span', { opacity: 0.6 }, 'March 4 · 9 min read')),
    ),
  ),
  'dotted-title': root(
    {
      ...COLUMN,
      ...CENTRED,
      textAlign: 'center',
      backgroundImage:
        'radial-gradient(circle at 25px 25px, lightgray 2%, transparent 0%), radial-gradient(circle at 75px 75px, lightgray 2%, transparent 0%)',
      backgroundSize: '100px 100px',
    },
    h('svg', { height: 80, viewBox: '0 0 60 50', fill: 'black' }, h('path', { d: 'M0 0h60L30 50z' })),
    div(
      { fontSize: 52, marginTop: 30, padding: '0 120px', lineHeight: 1.5, whiteSpace: 'pre-wrap' },
      h('b', null, TITLE),
    ),
  ),
  'gradient-words': root(
    { ...COLUMN, ...CENTRED, fontSize: 120, letterSpacing: -4, fontWeight: 700 },
    ['#007cf0, #00dfd8', '#7928ca, #ff0080', '#ff4d4d, #f9cb28'].map((stops, at) =>
      div(
        { backgroundImage: `linear-gradient(90deg, ${stops})`, backgroundClip: 'text', color: 'transparent' },
        ['Sketch', 'Measure', 'Publish'][at],
      ),
    ),
  ),
  repository: root(
    { ...COLUMN, padding: '80px 80px 0', fontSize: 26, color: '#1f2937' },
    div(
      { justifyContent: 'space-between', flex: 1 },
      div(
        { ...COLUMN, width: 780 },
        div({ fontSize: 72, flexWrap: 'wrap' }, h('span', null, 'example/'), h('b', null, 'queue-runner')),
        text(
          'p',
          { color: '#6b7280', fontSize: 32, lineHeight: 1.4 },
          'A job queue with retries, rate limits and a small dashboard, kept in one table.',
        ),
      ),
      avatar(200, { borderRadius: 24 }),
    ),
    div({ marginBottom: 70 }, figure('128', 'Contributors'), figure('42', 'Issues'), figure('9.1k', 'Stars')),
    div(
      { position: 'absolute', left: 0, right: 0, bottom: 0, height: 24 },
      div({ width: '71%', background: '#3178c6' }),
      div({ width: '22%', background: '#f1e05a' }),
      div({ flexGrow: 1, background: '#563d7c' }),
    ),
  ),
  profile: root(
    { ...CENTRED, background: 'linear-gradient(135deg, #667eea 0%, #764ba2 100%)' },
    div(
      {
        alignItems: 'center',
        gap: 48,
        padding: 56,
        width: 960,
        borderRadius: 32,
        background: 'white',
        boxShadow: '0 25px 50px -12px rgba(0,0,0,0.45)',
      },
      avatar(220, { border: '8px solid #ede9fe' }),
      div(
        { ...COLUMN, flex: 1, fontSize: 24 },
        text('h2', { fontSize: 56, margin: 0 }, '@mapmaker'),
        text('p', { color: '#4b5563', fontSize: 28 }, 'Draws maps of places that have changed their names.'),
        div({}, figure('312', 'Posts'), figure('18k', 'Followers')),
      ),
    ),
  ),
  'photo-scrim': root(
    { position: 'relative' },
    h('img', { src: PHOTO, style: { ...COVER, objectFit: 'cover' } }),
    div({ ...COVER, background: 'linear-gradient(to top, rgba(0,0,0,0.9) 0%, rgba(0,0,0,0.3) 60%, transparent 100%)' }),
    div(
      { ...COLUMN, marginTop: 'auto', padding: 60, color: 'white' },
      div({ textTransform: 'uppercase', letterSpacing: '0.2em', fontSize: 22 }, 'Field notes'),
      div({ fontSize: 64, fontWeight: 700, textShadow: '0 2px 12px rgba(0,0,0,0.6)' }, TITLE),
    ),
  ),
  'photo-background': root(
    { ...CENTRED, backgroundImage: `url(${PHOTO})`, backgroundSize: '1200px 630px', backgroundRepeat: 'no-repeat' },
    div(
      { padding: '24px 48px', background: 'rgba(255,255,255,0.85)', fontSize: 72, fontFamily: 'Tinos' },
      'A week on the coast',
    ),
  ),
  quotation: root(
    { ...COLUMN, justifyContent: 'center', padding: '0 120px', background: '#fefce8', fontFamily: 'Tinos' },
    div({ position: 'absolute', top: -20, left: 40, fontSize: 360, color: '#fde68a' }, '“'),
    div(
      { borderLeft: '8px solid #ca8a04', paddingLeft: 40, fontSize: 60, lineHeight: 1.25 },
      'The quickest code to maintain is the code that somebody had the patience to delete.',
    ),
    div(
      { alignSelf: 'flex-end', marginTop: 32, fontFamily: 'Inter', fontStyle: 'italic', fontSize: 28 },
      '— from the handbook',
    ),
  ),
  documentation: root(
    {
      ...COLUMN,
      padding: '4rem',
      color: 'white',
      backgroundColor: '#0c0c0c',
      backgroundImage: 'linear-gradient(to top right, rgba(255,150,255,0.3), transparent)',
    },
    div(
      { alignItems: 'center', gap: '16px', marginBottom: '12px', color: '#f9f' },
      avatar(56),
      text('p', { fontSize: '56px', fontWeight: 600 }, 'Docs'),
    ),
    text('p', { fontWeight: 800, fontSize: '82px' }, 'Getting started'),
    text(
      'p',
      { fontSize: '44px', color: 'rgba(240,240,240,0.7)' },
      'Install the client, sign in and send a first request.',
    ),
  ),
  'grid-and-glow': root(
    { ...COLUMN, ...CENTRED, background: '#09090b', color: 'white', overflow: 'hidden' },
    div({
      ...COVER,
      backgroundImage:
        'linear-gradient(rgba(255,255,255,0.08) 1px, transparent 1px), linear-gradient(90deg, rgba(255,255,255,0.08) 1px, transparent 1px)',
      backgroundSize: '48px 48px',
    }),
    div({
      position: 'absolute',
      top: -200,
      right: -150,
      width: 700,
      height: 700,
      borderRadius: '50%',
      background: 'radial-gradient(circle, rgba(99,102,241,0.5) 0%, transparent 70%)',
    }),
    div({
      position: 'absolute',
      bottom: -120,
      left: -80,
      width: 400,
      height: 400,
      borderRadius: 400,
      background: '#db2777',
      opacity: 0.5,
      filter: 'blur(80px)',
    }),
    pill('Now in beta'),
    text('h1', { fontSize: 96, margin: '24px 0 8px' }, 'Logs you can read'),
    div({ fontSize: 32, color: '#a1a1aa' }, 'Search a month of output in under a second'),
  ),
  'offset-frames': root(
    { ...CENTRED, background: '#fefbfb' },
    div({
      position: 'absolute',
      top: '-1px',
      right: '-1px',
      border: '4px solid #000',
      background: '#ecebeb',
      opacity: '0.9',
      borderRadius: '4px',
      margin: '2.5rem',
      width: '88%',
      height: '80%',
    }),
    div(
      {
        border: '4px solid #000',
        background: '#fefbfb',
        borderRadius: '4px',
        justifyContent: 'center',
        margin: '2rem',
        width: '88%',
        height: '80%',
      },
      div(
        { ...COLUMN, justifyContent: 'space-between', margin: '20px', width: '90%', height: '90%' },
        text('p', { fontSize: 72, fontWeight: 'bold', maxHeight: '84%', overflow: 'hidden' }, TITLE),
        div(
          { justifyContent: 'space-between', width: '100%', marginBottom: '8px', fontSize: 28 },
          h('span', null, 'by ', text('span', { overflow: 'hidden', fontWeight: 'bold' }, 'the editors')),
          text('span', { fontWeight: 'bold' }, 'example.com'),
        ),
      ),
    ),
  ),
  podcast: root(
    {
      alignItems: 'center',
      padding: 64,
      gap: 56,
      color: 'white',
      backgroundImage: 'radial-gradient(ellipse at top left, #065f46, #022c22)',
    },
    h('img', {
      src: PHOTO,
      width: 400,
      height: 400,
      style: { objectFit: 'cover', borderRadius: 20, boxShadow: '0 20px 60px #000a' },
    }),
    div(
      { ...COLUMN, flex: 1, gap: 20 },
      div({ fontSize: 26, color: '#6ee7b7' }, 'EPISODE 48'),
      div({ display: 'block', lineClamp: 2, fontSize: 52, fontWeight: 700 }, TITLE),
      div(
        { alignItems: 'center', gap: 6, height: 80 },
        Array.from({ length: 40 }, (_, at) =>
          div({
            width: 8,
            height: 12 + ((at * 37) % 64),
            borderRadius: 4,
            background: at < 15 ? '#34d399' : '#ffffff40',
          }),
        ),
      ),
    ),
  ),
};

export const cases: Case[] = Object.entries(templates).map(([name, element]) => ({
  name,
  element,
  options: { width: 1200, height: 630 },
}));
