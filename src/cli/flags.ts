/** The flags that every command which draws pages shares. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Size } from '../base/geometry.ts';
import type { Format } from './browser.ts';

/** What is absent is left to the page's own `<meta name="shot">`, and then to the defaults. */
export interface ShotSettings {
  readonly width?: number;
  readonly height?: number;
  readonly scale?: number;
  readonly fullPage?: boolean;
  readonly selector?: string;
  readonly transparent?: boolean;
  readonly format?: Format;
  readonly quality?: number;
  readonly fonts?: string[];
  readonly systemFonts?: boolean;
  readonly timeout?: number;
  readonly strict?: boolean;
}

/** What commander makes of `addShotFlags`. */
export interface ShotFlags extends ShotSettings {
  readonly viewport?: Size;
  readonly font?: string[];
}

export const DEFAULT_VIEWPORT: Size = { width: 1200, height: 630 };
const MAX_SIDE = 2 ** 20;

/** A parser for a flag whose value is a whole number in a range. */
export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

const parseSide = (text: string): number => wholeNumber(1, MAX_SIDE)(text.replace(/px$/, ''));

function parseViewport(text: string): Size {
  const match = /^(\d+)\s*[x×,]\s*(\d+)$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('Give a width and a height, such as 1200x630.');
  return { width: parseSide(match[1]), height: parseSide(match[2]) };
}

function parseScale(text: string): number {
  const scale = Number(/^(\d*\.?\d+)x?$/.exec(text)?.[1]);
  if (scale > 0) return scale;
  throw new InvalidArgumentError('Give a number above 0, such as 2 or 1.5.');
}

function parseTimeout(text: string): number {
  const match = /^(\d*\.?\d+)(ms|s)?$/.exec(text);
  if (!match) throw new InvalidArgumentError('Give milliseconds, such as 5000, or seconds, such as 5s.');
  return Math.ceil(Number(match[1]) * (match[2] === 's' ? 1000 : 1));
}

function parseSelector(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError('Give a CSS selector, such as .card.');
}

/** A parser for a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addShotFlags(command: Command): Command {
  const { width, height } = DEFAULT_VIEWPORT;
  return command
    .option('--viewport <WxH>', `size in CSS pixels (default: ${width}x${height})`, parseViewport)
    .option('--width <px>', "the viewport's width alone", parseSide)
    .option('--height <px>', "the viewport's height alone", parseSide)
    .option('--scale <factor>', 'device pixels for each CSS pixel (default: 1)', parseScale)
    .addOption(new Option('--full-page', 'capture the whole scrollable page').conflicts('selector'))
    .option('--selector <css>', 'capture the first element that matches', parseSelector)
    .option('--transparent', 'leave out the default white background')
    .option('--font <path>', 'add a font file or a folder of them (repeatable)', collect)
    .addOption(new Option('--fonts <path>').argParser(collect).hideHelp())
    .option('--no-system-fonts', "ignore this machine's fonts")
    .option('--timeout <ms>', 'time for a page to load, 0 for no limit (default: 30000)', parseTimeout)
    .option('--strict', 'fail a page that gives a warning');
}

export function settingsOf({ viewport, font = [], fonts = [], ...flags }: ShotFlags): ShotSettings {
  return { ...viewport, ...flags, fonts: [...font, ...fonts] };
}
