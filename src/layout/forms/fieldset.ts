/** A fieldset holds its rendered legend and an anonymous box for the rest (HTML 15.3.12). */
import type { ComputedStyle } from '../../css/style.ts';
import { isHtml } from '../../dom/node.ts';
import { blockSizeOf, blockSum, inlineSizeOf, inlineSum, logicalEdges } from '../axes.ts';
import { inlineOffsetIn } from '../block/inline-offset.ts';
import type { Box } from '../box.ts';
import { FragmentBuilder } from '../builder.ts';
import {
  constraintsFor,
  type FormattingContext,
  INDEFINITE,
  type IntrinsicSizes,
  type LayoutResult,
  offer,
  withFixed,
} from '../contract.ts';
import { contribution } from '../contribution.ts';
import { marginsOf } from '../edges.ts';
import { sizingOf } from '../replaced.ts';
import type { BoxSizing } from '../sizing.ts';
import { boxTypeOf } from '../tree/build.ts';
import type { DraftBox, Entry } from '../tree/wrap.ts';
import { half } from '../units.ts';
import { nest, type Parts } from './parts.ts';

/** The properties that act on the content box. */
const PASSED_ON =
  /^(?:padding|overflow[XY]|(?:align|justify)(?:Items|Content)|flex(?:Direction|Wrap)|grid(?:Template|Auto)|column|rowGap|textOverflow|unicodeBidi)/;

export function buildFieldset(parts: Parts): DraftBox {
  const { style } = parts;
  const box = parts.host({ arrangement: 'fieldset' });
  box.clipsX = box.clipsY = false;
  const type = boxTypeOf(style);
  const passed = Object.fromEntries(Object.entries(style).filter(([key]) => PASSED_ON.test(key)));
  const content = parts.anonymous(box, type === 'flex' || type === 'grid' ? type : 'flow-root', passed);
  const entries = parts.contents(content);
  const isLegend = (entry: Entry): entry is Entry & { box: DraftBox } =>
    entry.type === 'block' &&
    !entry.box.pseudo &&
    entry.box.parent === content &&
    entry.box.element !== undefined &&
    isHtml(entry.box.element, 'legend');
  const legend = entries.find(isLegend);
  parts.fill(
    content,
    entries.filter((entry) => entry !== legend),
  );
  if (!legend) return nest(box, content);
  (legend.box as DraftBox).parent = box;
  return nest(box, legend.box, content);
}

export const legendOf = ({ children }: Box): Box | undefined => (children.length > 1 ? children[0] : undefined);
const contentOf = ({ children }: Box): Box => children[children.length - 1];

/** Centres the legend on the border, and returns the offset at which the content box starts. */
function placeLegend(legend: Box, sizing: BoxSizing, builder: FragmentBuilder, border: number): number {
  const { box, context, mode, inset, contentInlineSize: width } = sizing;
  const result = context.layout(
    legend,
    constraintsFor(legend, mode, offer(width), offer(sizing.definiteContentBlockSize)),
  );
  const margins = marginsOf(legend.style, width, mode);
  const size = blockSizeOf(result.fragment, mode);
  const band = { left: inset.lineLeft, right: inset.lineLeft + width };
  const container: ComputedStyle = { ...box.style, textAlign: 'start' };
  const block = Math.max(0, half(border - size));
  builder.add(result, inlineOffsetIn(band, legend, inlineSizeOf(result.fragment, mode), margins, container), block);
  return Math.max(border, block + size + margins.blockEnd);
}

function layout(sizing: BoxSizing): LayoutResult {
  const { box, context, mode, inset, constraints } = sizing;
  const builder = new FragmentBuilder(sizing);
  const border = logicalEdges(sizing.border, mode);
  const [legend, content] = [legendOf(box), contentOf(box)];
  const start = legend ? placeLegend(legend, sizing, builder, border.blockStart) : border.blockStart;
  const inline = withFixed(offer(constraints.edgeBasis), sizing.inlineSize - inlineSum(border));
  const layOutContent = (size?: number): LayoutResult =>
    context.layout(
      content,
      constraintsFor(
        content,
        mode,
        inline,
        size === undefined ? INDEFINITE : withFixed(INDEFINITE, size),
        size !== undefined && sizing.definiteContentBlockSize === undefined,
      ),
    );

  let result = layOutContent();
  const frame = start + border.blockEnd;
  const intrinsic = frame + blockSizeOf(result.fragment, mode);
  const blockSize = Math.max(sizing.blockSize(intrinsic), frame + blockSum(inset) - blockSum(border));
  if (blockSize !== intrinsic || sizing.definiteContentBlockSize !== undefined)
    result = layOutContent(blockSize - frame);
  builder.add(result, border.lineLeft, start);
  const { first, last, inlineBlock } = result.baselines;
  const moved = (baseline: number | undefined): number | undefined =>
    baseline === undefined ? undefined : baseline + start;
  return builder.finish(blockSize, intrinsic, {
    first: moved(first),
    last: moved(last),
    inlineBlock: moved(inlineBlock),
  });
}

function measure(sizing: BoxSizing): IntrinsicSizes {
  const { box, context, mode } = sizing;
  const [legend, content] = [legendOf(box), contentOf(box)];
  const inner = context.measure(sizingOf(content, constraintsFor(content, mode, INDEFINITE, INDEFINITE), context));
  const { min, max } = legend ? contribution(legend, sizing, INDEFINITE) : inner;
  return { min: Math.max(min, inner.min), max: Math.max(max, inner.max) };
}

export const fieldsetLayout: FormattingContext = { layout, measure };
