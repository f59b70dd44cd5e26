/** Flex layout by Yoga, as formatting contexts of the engine. */
import { Align, Edge, FlexDirection, Wrap, type Yoga } from 'yoga-layout/load';
import { blockSum, inlineSum } from '../../../src/layout/axes.ts';
import type { FormattingContext, FormattingOverride, LayoutResult } from '../../../src/layout/contract.ts';
import { flexLayout } from '../../../src/layout/flex/flex.ts';
import type { BoxSizing } from '../../../src/layout/sizing.ts';
import type { GraphemeImages } from '../text/words.ts';
import { fragmentOf } from './fragments.ts';
import { isYogaContainer } from './items.ts';
import { styleContainer } from './node-style.ts';
import { Region, type Tools } from './region.ts';

const SIDES = [
  ['top', Edge.Top],
  ['right', Edge.Right],
  ['bottom', Edge.Bottom],
  ['left', Edge.Left],
] as const;

export interface LayoutOptions {
  /** The picture's size. An absent side is as long as the contents. */
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  readonly pointScaleFactor?: number | undefined;
  readonly graphemeImages?: GraphemeImages | undefined;
}

export function yogaLayout(yoga: Yoga, options: LayoutOptions): FormattingOverride {
  const tools = { yoga, graphemeImages: options.graphemeImages };
  const nested = nestedLayout(tools);
  const root: FormattingContext = { layout: (sizing) => layOutRoot(tools, sizing, options), measure: nested.measure };
  return (box) => {
    if (!isYogaContainer(box)) return undefined;
    return box.element?.parentNode?.kind === 'document' ? root : nested;
  };
}

/** The document element stands for the container that Satori puts around a template. */
function layOutRoot(
  tools: Tools,
  { box, context }: BoxSizing,
  { width, height, pointScaleFactor }: LayoutOptions,
): LayoutResult {
  // Satori's `pointScaleFactor` reaches this node alone: all others are rounded to whole pixels.
  const config = tools.yoga.Config.create();
  const region = new Region(tools, context, box, tools.yoga.Node.createWithConfig(config));
  try {
    const { node } = region.root;
    if (pointScaleFactor !== undefined && pointScaleFactor > 0) config.setPointScaleFactor(pointScaleFactor);
    node.setWidth(width);
    node.setHeight(height);
    node.setFlexDirection(FlexDirection.Row);
    node.setFlexWrap(Wrap.Wrap);
    node.setAlignItems(Align.FlexStart);
    region.addChildren(region.root);
    region.calculate(width, height);
    const laid = fragmentOf(region.root, context);
    return { ...laid, intrinsicBlockSize: laid.fragment.height, flow: undefined };
  } finally {
    region.free();
    tools.yoga.Config.destroy(config);
  }
}

/** A flex container in a block, a grid or a table, which give it its size. */
function nestedLayout(tools: Tools): FormattingContext {
  return {
    layout: (sizing) =>
      withRegion(tools, sizing, (region) => {
        const { node } = region.root;
        const width = sizing.inlineSize;
        node.setWidth(width);
        region.calculate();
        const natural = node.getComputedHeight();
        const height = sizing.blockSize(natural);
        if (height !== natural || sizing.definiteContentBlockSize !== undefined) {
          node.setHeight(height);
          region.calculate();
        }
        const laid = fragmentOf(region.root, sizing.context, { width, height });
        return { ...laid, intrinsicBlockSize: natural, flow: undefined };
      }),
    measure: (sizing) =>
      withRegion(tools, sizing, (region) => {
        const { node } = region.root;
        const height = sizing.extrinsicContentBlockSize;
        if (height !== undefined) node.setHeight(height + blockSum(sizing.inset));
        region.calculate();
        const max = Math.max(0, node.getComputedWidth() - inlineSum(sizing.inset));
        // Yoga has no notion of a min-content size.
        return { min: Math.min(max, flexLayout.measure(sizing).min), max };
      }),
  };
}

function withRegion<T>(tools: Tools, { box, context, border, padding }: BoxSizing, use: (region: Region) => T): T {
  const region = new Region(tools, context, box, tools.yoga.Node.createDefault());
  try {
    const { node } = region.root;
    for (const [side, edge] of SIDES) {
      if (border[side] > 0) node.setBorder(edge, border[side]);
      if (padding[side] > 0) node.setPadding(edge, padding[side]);
    }
    styleContainer(node, box.style, region.lengthSetterOf(region.root));
    region.addChildren(region.root);
    return use(region);
  } finally {
    region.free();
  }
}
