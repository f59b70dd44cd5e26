/** What stands in for an `<img>` that has no picture (HTML §15.4.2): an icon and its `alt` text, framed if it has a size. */
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import type { DocumentMode, Element } from '../../dom/node.ts';
import type { Images } from '../../image/image.ts';
import { contentOfImage } from './replaced-content.ts';
import { createBox, type DraftBox, type Entry, wrapFlow } from './wrap.ts';

const ICON_SIZE = 16;
const ICON = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16"><clipPath id="torn"><path d="M0 0h16v7.4L7 16H0zM16 10.8V16h-5.5z"/></clipPath>
<g clip-path="url(#torn)"><path d="M.5 .5h10.5l4.5 4.5v10.5H.5z" fill="#cad9f4" stroke="#949494"/><path d="M1 1.5h9" stroke="#f0f4fc"/>
<path d="M1.2 15q6.3-11 13.6 0z" fill="#58ae39"/><path d="M10.5 .5v4h4.3z" fill="#eee" stroke="#a3a3a3"/>
<path d="M2.5 6q0-2 2-2 1.5-2 3.5 .5V6z" fill="#fff"/></g></svg>`,
)}`;

const SILVER = { r: 192, g: 192, b: 192, a: 1 };
const FRAME: Partial<ComputedStyle> = Object.fromEntries(
  ['Top', 'Right', 'Bottom', 'Left'].flatMap((side) => [
    [`border${side}Width`, 1],
    [`border${side}Style`, 'solid'],
    [`border${side}Color`, SILVER],
    [`padding${side}`, 1],
  ]),
);
const WHOLE = { px: 0, percent: 100 };

export interface BrokenImage {
  /** The style of the image's own box. */
  readonly style: ComputedStyle;
  contents(parent: DraftBox, styles: DocumentStyles, images: Images): Entry[];
}

export function brokenImage(element: Element, own: ComputedStyle, mode: DocumentMode): BrokenImage {
  const label = element.localName === 'input' ? (element.getAttribute('value') ?? 'Submit') : null;
  const alt = element.getAttribute('alt') ?? element.getAttribute('title') ?? label;
  const hasSource = ['src', 'srcset'].some((name) => element.getAttribute(name)?.trim());
  const meansNothing = hasSource ? alt === '' : !alt;
  const style = mode === 'quirks' ? squared(own) : own;
  const hasSize = style.width !== 'auto' && (style.height !== 'auto' || style.aspectRatio.ratio !== undefined);
  const isFramed = hasSize && (mode === 'quirks' || !element.getAttribute('alt'));
  const isSmall = [style.width, style.height].some((size) => typeof size === 'number' && size < ICON_SIZE + 2);
  const showsIcon = isFramed
    ? !isSmall && (hasSource || element.getAttribute('src') !== null || Boolean(alt))
    : !meansNothing;
  const unsized = { width: 'auto', height: 'auto', aspectRatio: { auto: true, ratio: undefined } } as const;
  return {
    style: style.display === 'inline' ? { ...style, display: 'inline-block', ...(isFramed ? {} : unsized) } : style,
    contents(parent, styles, images) {
      if (!isFramed) return iconAndText(parent, showsIcon, alt, styles, images);
      const sized = {
        width: WHOLE,
        height: WHOLE,
        boxSizing: 'border-box',
        overflowX: 'hidden',
        overflowY: 'hidden',
      } as const;
      const frameStyle = { ...styles.anonymous(style, 'block'), ...sized, ...(isSmall ? {} : FRAME) };
      const frame = createBox('flow', frameStyle, undefined, undefined, parent);
      frame.clipsX = frame.clipsY = true;
      wrapFlow(frame, iconAndText(frame, showsIcon, alt, styles, images), styles);
      return [{ type: 'block', box: frame }];
    },
  };
}

/** In quirks mode, one given dimension stands for both. */
const squared = (style: ComputedStyle): ComputedStyle => ({
  ...style,
  width: style.width === 'auto' ? style.height : style.width,
  height: style.height === 'auto' ? style.width : style.height,
});

function iconAndText(
  parent: DraftBox,
  showsIcon: boolean,
  text: string | null,
  styles: DocumentStyles,
  images: Images,
): Entry[] {
  const entries: Entry[] = [{ type: 'text', text: text ?? '', style: parent.style }];
  if (!showsIcon) return entries;
  const style = { ...styles.anonymous(parent.style, 'block'), float: 'inline-start' } as const;
  const icon = createBox('replaced', style, undefined, undefined, parent);
  icon.replaced = contentOfImage({ type: 'url', url: ICON }, style, images);
  return [{ type: 'float', box: icon }, ...entries];
}
