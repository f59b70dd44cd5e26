import { describe, expect, it } from 'vitest';
import { twToStyle } from '../../../../compat/satori/style/tailwind.ts';

const VIEWPORT = { width: 800, height: 400 };
const BASE = { boxSizing: 'border-box' };

describe('twToStyle', () => {
  it.each([
    ['w-13 h-1/2 -mt-px', { width: '52px', height: '50%', marginTop: '-1px' }],
    ['w-[calc(100%-2rem)]', { width: 'calc(100% - 2rem)' }],
    ['text-xl tracking-widest', { fontSize: '20px', lineHeight: '1.4', letterSpacing: '2px' }],
    ['leading-loose text-xl', { fontSize: '20px', lineHeight: '2' }],
    ['text-xl/10', { fontSize: '20px', lineHeight: '2' }],
    ['text-[red] font-[600]', { color: 'red', fontWeight: '600' }],
    ['bg-black/[0.3]', { backgroundColor: 'rgb(from #000 r g b / 0.3)' }],
    ['md:w-2 sm:w-1 w-3 lg:w-4 hover:w-5', { width: '8px' }],
    ['!w-1 md:w-2', { width: '4px' }],
    ['gap-x-2 grid-cols-2', { columnGap: '8px', gridTemplateColumns: 'repeat(2, minmax(0, 1fr))' }],
    ['scale-50 -rotate-3 translate-x-full', { transform: 'translateX(100%) rotate(-3deg) scale(50%)' }],
    ['grayscale blur-sm', { filter: 'blur(4px) grayscale(100%)' }],
    [
      'bg-gradient-to-tr from-black from-10% to-white',
      { backgroundImage: 'linear-gradient(to top right, #000 10%, #fff)' },
    ],
    ['[text-shadow:0_0_2px_red]', { 'text-shadow': '0 0 2px red' }],
  ])('reads %s', (tw, style) => expect(twToStyle(tw, undefined, VIEWPORT)).toEqual({ ...BASE, ...style }));

  it('reports unknown classes every time', () => {
    const unknown: string[] = [];
    for (let run = 0; run < 2; run++)
      twToStyle('flex bg-constructor -', undefined, VIEWPORT, (name) => unknown.push(name));
    expect(unknown).toEqual(['bg-constructor', '-', 'bg-constructor', '-']);
  });

  it('follows the viewport and the config of each call', () => {
    expect(twToStyle('md:w-1', undefined, VIEWPORT)).toEqual({ ...BASE, width: '4px' });
    expect(twToStyle('md:w-1', undefined, { width: 100 })).toEqual(BASE);
    expect(twToStyle('md:w-1', { theme: { screens: { md: '900px' } } }, VIEWPORT)).toEqual(BASE);
  });

  it('replaces and extends sections of the theme', () => {
    const textColor = ({ theme }: { theme(path: string): unknown }) => ({ loud: theme('colors.ink.deep') });
    const theme = { colors: { ink: { deep: '#012' } }, extend: { textColor } };
    expect(twToStyle('bg-red-500 text-loud', { theme }, VIEWPORT)).toEqual({ ...BASE, color: '#012' });
  });

  it('lets a plugin build on the class that it replaces', () => {
    const plugins = [
      { handler: (api: { addUtilities(utilities: object): void }) => api.addUtilities({ flex: 'flex w-1' }) },
    ];
    expect(twToStyle('flex', { plugins }, VIEWPORT)).toEqual({ ...BASE, display: 'flex', width: '4px' });
  });
});
