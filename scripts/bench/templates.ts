/** What the benchmark draws. Every picture has a title of its own, so that caching whole pictures gains nothing. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type CSSProperties, createElement, type ReactElement, type ReactNode } from 'react';
import { html as toElements } from 'satori-html';
import { ROOT } from '../support/browsers.ts';
import { type GoldenPage, goldenPage } from '../support/golden-pages.ts';
import { unshare } from './unshared.ts';

/** What differs from one picture to the next. `none` is for a golden page, which is drawn as it is. */
export type Variety = 'none' | 'title' | 'everything';

interface Props {
  readonly title: string;
  readonly serial: number;
}

const SUBJECTS = ['Quiet software', 'A careful rewrite', 'The slow release train', 'Plain text', 'Our build cache'];
const CLAIMS = ['beats the clever kind', 'pays for itself', 'was never the problem', 'outlives its authors'];
const ENDINGS = ['in small teams', 'after ten years', 'when nobody is watching'];
const FOLDER = join(ROOT, 'scripts/bench/cards');

export const CARDS = new Map(
  readdirSync(FOLDER).map((file) => [basename(file, '.html'), readFileSync(join(FOLDER, file), 'utf8')]),
);

const box = (style: CSSProperties, ...children: ReactNode[]): ReactElement =>
  createElement('div', { style: { display: 'flex', ...style } }, ...children);
const tw = (classes: string, ...children: ReactNode[]): ReactElement =>
  createElement('div', { tw: `flex ${classes}` }, ...children);

const FULL = { width: '100%', height: '100%' };

function Centered({ title }: Props): ReactElement {
  const logo = createElement(
    'svg',
    { width: 80, height: 70, viewBox: '0 0 80 70' },
    createElement('path', { d: 'M0 70V20L40 0l40 20v50L40 50z', fill: '#111' }),
  );
  return box(
    { ...FULL, flexDirection: 'column', alignItems: 'center', justifyContent: 'center', background: 'white' },
    logo,
    box({ marginTop: 40, padding: '0 120px', fontSize: 60, textAlign: 'center', letterSpacing: '-0.02em' }, title),
  );
}

function Tag({ name }: { name: string }): ReactElement {
  return box({ padding: '8px 20px', border: '2px solid #6366f1', borderRadius: 24, fontSize: 24 }, name);
}

function Article({ title, serial }: Props): ReactElement {
  const backgroundImage = 'linear-gradient(135deg, #0f172a, #312e81)';
  return box(
    { ...FULL, flexDirection: 'column', justifyContent: 'space-between', padding: 64, color: 'white', backgroundImage },
    box({ gap: 16 }, ...['Tooling', 'Teams', 'Releases'].map((name) => createElement(Tag, { name }))),
    box({ fontSize: 68, fontWeight: 700, lineHeight: 1.1 }, title),
    box(
      { alignItems: 'center', gap: 20, fontSize: 28, color: '#c7d2fe' },
      box({ width: 64, height: 64, borderRadius: '50%', background: '#f59e0b' }),
      box({}, `Engineering journal, entry ${serial}`),
    ),
  );
}

function Tailwind({ title, serial }: Props): ReactElement {
  const figures = Object.entries({ Stars: serial * 7, Forks: serial, Issues: serial % 97 });
  return tw(
    'h-full w-full bg-slate-100 p-12',
    tw(
      'w-full flex-col justify-between rounded-3xl border border-slate-300 bg-white p-12',
      tw('text-6xl font-bold tracking-tight text-slate-900', title),
      tw(
        'text-3xl',
        ...figures.map(([name, count]) =>
          tw('mr-16 flex-col', tw('font-bold text-indigo-600', String(count)), tw('text-slate-500', name)),
        ),
      ),
    ),
  );
}

export const COMPONENTS: Record<string, (props: Props) => ReactElement> = {
  centered: Centered,
  article: Article,
  tailwind: Tailwind,
};

const titleOf = (serial: number): string =>
  `${serial}. ${[SUBJECTS, CLAIMS, ENDINGS].map((phrases) => phrases[serial % phrases.length]).join(' ')}`;

export function htmlOf(name: string, serial: number, variety: Variety = 'title'): string {
  const html = (CARDS.get(name) ?? '').replaceAll('{{title}}', titleOf(serial)).replaceAll('{{n}}', String(serial));
  return variety === 'everything' ? unshare(html, serial) : html;
}

export const pageOf = (name: string, serial: number, variety: Variety): string | GoldenPage =>
  variety === 'none' ? goldenPage(name) : htmlOf(name, serial, variety);

/** A card becomes elements as its author would make them for Satori, which wants `display: flex` spelled out. */
export function elementOf(name: string, serial: number): object {
  if (name in COMPONENTS) return createElement(COMPONENTS[name], { title: titleOf(serial), serial });
  return toElements(htmlOf(name, serial).replace('<!DOCTYPE html>', '').replace('<style>', '<style>div{display:flex}'));
}
