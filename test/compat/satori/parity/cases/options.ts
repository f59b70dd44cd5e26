import { type Case, div, FONTS, h, packageFile, pngUrl, root, svgUrl } from '../case.ts';

const disc = svgUrl(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="orange"/></svg>',
);
const card = div({ padding: 20, backgroundColor: 'gold', fontSize: 32 }, 'Words that wrap on to more lines');
const large = (text) => root({ fontSize: 64 }, text);
const hebrew = { name: 'Loaded', data: packageFile('@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf') };

export const cases: Case[] = [
  { name: 'width-only', element: card, options: { height: undefined } },
  { name: 'height-only', element: card, options: { width: undefined } },
  {
    name: 'width-only-margins',
    element: h('h1', { style: { backgroundColor: 'gold' } }, 'Title'),
    options: { height: undefined },
  },
  { name: 'text-not-embedded', element: root({ padding: 20 }, card), options: { embedFont: false } },
  {
    name: 'grapheme-images',
    element: large('a🤯b★'),
    options: { graphemeImages: { '🤯': disc, '★': pngUrl(20, 20) } },
  },
  { name: 'loaded-emoji', element: large('a👋b👨‍👩‍👧'), options: { loadAdditionalAsset: async () => disc } },
  {
    name: 'loaded-font',
    element: large('a שלום'),
    options: { fonts: [FONTS[0]], loadAdditionalAsset: async () => [hebrew] },
  },
  {
    name: 'debug',
    element: root(
      { padding: 20, gap: 20 },
      div({ width: 80, transform: 'rotate(10deg)' }),
      div({ fontSize: 24 }, 'Words'),
    ),
    options: { debug: true },
  },
  { name: 'node-listener', element: card, options: { onNodeDetected: () => undefined } },
];
