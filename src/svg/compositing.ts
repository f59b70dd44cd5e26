/** Blending and Porter-Duff operators. */
import { enclosingRect, inflateRect } from '../base/geometry.ts';
import { boundsOfAll } from '../paint/bounds.ts';
import type { Backdrop, Blend, DisplayItem, GroupItem } from '../paint/display-list.ts';
import { type Context, warnOfApproximation } from './context.ts';
import { defineFilter } from './filters.ts';
import { confine } from './layers.ts';
import { element, group, type Markup, type Reference } from './markup.ts';

/** An item that has been written, and that later ones may blend with or draw again. */
export interface Layer {
  readonly item: DisplayItem;
  markup: Markup;
  /** Set once `markup` has an id. */
  reference?: Reference;
  /** How many layers a renderer draws for this one, those that it refers to included. */
  readonly copies: number;
}

export interface BackdropStep {
  readonly type: 'backdrop';
  readonly backdrop: Backdrop;
  /** The groups that it shows through, from the outside in. Their items do not count. */
  readonly through: readonly GroupItem[];
}

type Step = BackdropStep | { readonly type: 'item'; readonly item: DisplayItem; readonly blend?: Blend };

const isolates = ({ isolated, filters, mask, opacity = 1, projection, blend, backdrop }: GroupItem): boolean =>
  Boolean(isolated || filters?.length || mask || opacity < 1 || projection || blend || backdrop);

export const readsBehind = (item: DisplayItem): boolean =>
  item.type === 'group' && Boolean(item.blend || item.backdrop || (!isolates(item) && item.items.some(readsBehind)));

/** A clip isolates in SVG, but not in a display list. So whatever reads what is behind it moves out of the clips. */
export function hoist(item: DisplayItem): Step[] {
  if (item.type !== 'group' || !readsBehind(item)) return [{ type: 'item', item }];
  const { blend, backdrop, ...plain } = item;
  if (blend || backdrop) {
    const own: Step = { type: 'item', item: plain, blend };
    return backdrop ? [{ type: 'backdrop', backdrop, through: [item] }, own] : [own];
  }
  const steps: Step[] = [];
  let run: DisplayItem[] | undefined;
  for (const step of item.items.flatMap(hoist)) {
    if (step.type === 'backdrop') {
      steps.push({ ...step, through: [item, ...step.through] });
      run = undefined;
    } else if (run && !step.blend) run.push(step.item);
    else {
      const items = [step.item];
      steps.push({ ...step, item: { ...item, items } });
      run = step.blend ? undefined : items;
    }
  }
  return steps;
}

/** A mask of what can show. `type` says whether the content's alpha or its luminance counts. */
export function defineMask(content: Markup, type: 'alpha' | 'luminance', { definitions, visible }: Context): Reference {
  const region = enclosingRect(inflateRect(visible, 1));
  return definitions.define('mask', { maskUnits: 'userSpaceOnUse', ...region, 'mask-type': type }, content);
}

/** What is left of `content` where `cover` is not. */
function outside(content: Markup, cover: Markup, context: Context): Markup {
  if (!cover) return content;
  const region = enclosingRect(inflateRect(context.visible, 1));
  const filter = defineFilter(region, element('feOffset', { in: 'SourceAlpha' }), context);
  const inverse = element('rect', { ...region, fill: '#fff' }) + group({ filter }, cover);
  return group({ mask: defineMask(inverse, 'luminance', context) }, content);
}

/** The layers after `source` is put onto them. */
export function onto(layers: Layer[], source: Layer, blend: Blend | undefined, context: Context): Layer[] {
  if (!source.markup) return layers;
  if (blend !== 'destination-out' && blend !== 'xor' && blend !== 'source-atop') {
    layers.push({ ...source, markup: group({ style: blend && styleOf(blend, context) }, source.markup) });
    return layers;
  }
  const share = (parts: readonly Layer[]): Markup => {
    const whole = confine(
      parts.map(({ markup }) => markup).join(''),
      boundsOfAll(parts.map(({ item }) => item)),
      context,
    );
    return whole && element('use', { href: context.definitions.define('g', {}, whole) });
  };
  const [below, above] = [share(layers), share([source])];
  let markup = blend === 'source-atop' ? below : outside(below, above, context);
  if (blend === 'xor') markup += outside(above, below, context);
  if (blend === 'source-atop' && below) markup += group({ mask: defineMask(below, 'alpha', context) }, above);
  const items = [...layers, source].map(({ item }) => item);
  return [{ item: { type: 'group', items }, markup, copies: 2 * layers.reduce((sum, { copies }) => sum + copies, 1) }];
}

function styleOf(blend: Blend, context: Context): string {
  if (blend !== 'plus-lighter') return `mix-blend-mode:${blend}`;
  warnOfApproximation(context, 'mix-blend-mode: plus-lighter', 'Only browsers know it in SVG. Others draw screen.');
  // Browsers read a property's name in either case, and resvg does not.
  return 'mix-blend-mode:screen;MIX-BLEND-MODE:plus-lighter';
}
