import { type Case, casesOf, h, pngUrl } from '../case.ts';

const tw = (classes: string, ...children: unknown[]): unknown => h('div', { tw: `flex ${classes}` }, ...children);
const page = (classes: string, ...children: unknown[]): unknown => tw(`w-full h-full bg-white ${classes}`, ...children);

/** Satori keeps the first config that it meets for good, so every case has this one. */
const tailwindConfig = {
  theme: {
    extend: {
      colors: { brand: { DEFAULT: '#7c2d92', soft: '#f0c4ff' } },
      spacing: { gutter: '36px' },
      screens: { card: '200px' },
      fontFamily: { display: ['Tinos', 'serif'] },
      fontSize: { hero: ['40px', { lineHeight: '1.5', letterSpacing: '2px' }] },
    },
  },
  plugins: [
    {
      handler: ({ addUtilities }: { addUtilities(utilities: object): void }) =>
        addUtilities({ pill: 'rounded-full bg-lime-500', wide: { width: 220 } }),
    },
  ],
};

const boxes = {
  spacing: 'mx-6 mt-3.5 w-44 h-28',
  'any-step': 'w-37 h-27 ml-13',
  fractions: 'w-2/3 h-3/5 left-1/4',
  arbitrary: 'w-[170px] h-[70%] ml-[1.5rem] bg-[#0ea5e9] rounded-[28px]',
  negative: '-ml-8 -top-6',
  limits: 'w-screen max-w-40 min-h-screen',
  opacity: 'bg-indigo-700/40 opacity-75',
  'opacity-utility': 'bg-opacity-25 border-8 border-black border-opacity-50',
  borders: 'border-8 border-t-[20px] border-sky-600 border-l-amber-400',
  corners: 'rounded-t-3xl rounded-br-xl',
  shadow: 'm-6 bg-white shadow-md',
  'shadow-color': 'm-6 shadow-lg shadow-blue-700',
  'later-wins': 'ml-20 m-2 bg-emerald-400',
  variants: 'min-w-[200px]:bg-blue-600 bg-black sm:bg-lime-400 dark:hidden landscape:w-52',
  'theme-extension': 'bg-brand-soft border-8 border-brand ml-gutter card:h-36',
  plugin: 'pill wide',
  'unknown-to-satori': 'bg-slate-950 rotate-6',
};

const texts = {
  'font-size': 'text-3xl font-bold text-rose-700',
  leading: 'leading-loose text-2xl italic',
  tracking: 'text-3xl leading-8 tracking-widest uppercase',
  'text-arbitrary': 'text-[28px] leading-[44px] text-[#1d4ed8] underline',
  'text-theme': 'text-hero font-display text-brand',
};

const AVATAR = pngUrl(64, 64);

const templates = {
  article: page(
    'flex-col justify-between p-12 bg-slate-900 text-white',
    tw('text-xl uppercase tracking-widest text-sky-400', 'Field notes'),
    h('h1', { tw: 'text-5xl font-bold leading-tight tracking-tight' }, 'Why the tide tables are wrong on Tuesdays'),
    tw(
      'items-center',
      h('img', { src: AVATAR, tw: 'w-14 h-14 rounded-full mr-4' }),
      tw('flex-col', h('span', { tw: 'text-xl' }, 'Harbour desk'), h('span', { tw: 'text-slate-400' }, '6 min read')),
    ),
  ),
  banner: page(
    'items-center justify-center',
    tw(
      'w-full flex-col md:flex-row md:items-center justify-between py-12 px-8 bg-gray-50',
      h(
        'h2',
        { tw: 'flex flex-col text-3xl sm:text-4xl font-bold tracking-tight text-gray-900' },
        h('span', null, 'Seeds are in.'),
        h('span', { tw: 'text-green-600' }, 'Plant yours this week.'),
      ),
      tw(
        'mt-8 md:mt-0',
        tw(
          'rounded-md shadow',
          h('a', { tw: 'rounded-md border bg-green-600 px-5 py-3 text-base text-white' }, 'Order'),
        ),
        tw(
          'ml-3 rounded-md shadow',
          h('a', { tw: 'rounded-md bg-white px-5 py-3 text-base text-green-600' }, 'Browse'),
        ),
      ),
    ),
  ),
  statistics: page(
    'flex-col p-10 bg-zinc-100',
    h('p', { tw: 'text-4xl font-bold m-0 mb-8' }, 'The year in ferries'),
    tw(
      'flex-1 -mx-2',
      ...['412 trips', '9 ports', '0 delays'].map((text) =>
        tw('flex-1 mx-2 items-end p-6 rounded-2xl bg-white border-2 border-zinc-300 shadow-md text-3xl', text),
      ),
    ),
  ),
  cover: page(
    'relative',
    h('img', { src: pngUrl(200, 100), tw: 'absolute inset-0 w-full h-full' }),
    tw('absolute inset-0 bg-black/60'),
    tw('absolute top-8 right-8 px-4 py-1 rounded-full bg-amber-300 text-lg font-bold', 'New'),
    tw('absolute bottom-10 left-10 w-3/4 text-6xl text-white/90', 'Four colours and a disc'),
  ),
};

const small: Case[] = [
  ...casesOf(
    boxes,
    (classes) =>
      page('items-start', tw(`w-40 h-28 ${/\bbg-(?!opacity)|pill/.test(classes) ? '' : 'bg-red-500'} ${classes}`)),
    {
      'unknown-to-satori':
        'Satori drops classes such as gap-4, grid, rotate-6, truncate, gradients and the 950 shades, and leading or tracking without a text size beside them; we apply them.',
    },
  ),
  ...casesOf(texts, (classes) => page('', tw(classes, 'Words that wrap over lines'))),
];

export const cases: Case[] = [
  ...small.map((each) => ({ ...each, options: { tailwindConfig } })),
  ...Object.entries(templates).map(([name, element]) => ({
    name,
    element,
    options: { width: 800, height: 420, tailwindConfig },
  })),
];
