/** The utilities that take no value from the theme. */
import type { Draft } from './draft.ts';

const table = new Map<string, Draft>([
  ['truncate', { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' }],
  ['line-clamp-none', { lineClamp: 'none' }],
]);

/** Each word is a name, with its value after a colon where that differs. */
function define(prefix: string, property: string, words: string): void {
  for (const word of words.split(/\s+/)) {
    const [name, value = name] = word.split(':');
    table.set(prefix + name, { [property]: value.replaceAll('_', ' ') });
  }
}

const ENDS = 'start:flex-start end:flex-end center stretch';
const SPREADS = `${ENDS} normal between:space-between around:space-around evenly:space-evenly`;
const POSITIONS = `center top right bottom left left-top:left_top left-bottom:left_bottom right-top:right_top
  right-bottom:right_bottom`;
const BLENDS = `normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference
  exclusion hue saturation color luminosity`;

define('', 'display', 'flex hidden:none block inline inline-block inline-flex grid inline-grid contents flow-root');
define('', 'display', 'table table-row table-cell');
define('', 'position', 'static relative absolute fixed sticky');
define('', 'visibility', 'visible invisible:hidden');
define('', 'isolation', 'isolate');
define('box-', 'boxSizing', 'border:border-box content:content-box');
define('overflow-', 'overflow', 'visible hidden clip auto scroll');
define('overflow-x-', 'overflowX', 'visible hidden clip auto scroll');
define('overflow-y-', 'overflowY', 'visible hidden clip auto scroll');
define('flex-', 'flexDirection', 'row row-reverse col:column col-reverse:column-reverse');
define('flex-', 'flexWrap', 'wrap wrap-reverse nowrap');
define('items-', 'alignItems', `${ENDS} baseline`);
define('self-', 'alignSelf', `${ENDS} baseline auto`);
define('content-', 'alignContent', SPREADS);
define('justify-', 'justifyContent', SPREADS);
define('justify-items-', 'justifyItems', 'start end center stretch');
define('justify-self-', 'justifySelf', 'start end center stretch auto');
define('place-items-', 'placeItems', ENDS);
define('place-content-', 'placeContent', SPREADS);
define('grid-flow-', 'gridAutoFlow', 'row col:column dense');
define('col-span-', 'gridColumn', 'full:1/-1');
define('row-span-', 'gridRow', 'full:1/-1');
define('object-', 'objectFit', 'contain cover fill none scale-down');
define('object-', 'objectPosition', POSITIONS);
define('text-', 'textAlign', 'left center right justify start end');
define('text-', 'textOverflow', 'ellipsis clip');
define('text-', 'textWrap', 'wrap nowrap balance pretty');
define('', 'fontStyle', 'italic not-italic:normal');
define('', 'fontVariantNumeric', 'tabular-nums proportional-nums lining-nums oldstyle-nums slashed-zero');
define('', 'textTransform', 'uppercase lowercase capitalize normal-case:none');
define('', 'textDecorationLine', 'underline overline line-through no-underline:none');
define('decoration-', 'textDecorationStyle', 'solid double dotted dashed wavy');
define('whitespace-', 'whiteSpace', 'normal nowrap pre pre-line pre-wrap break-spaces');
define('break-', 'wordBreak', 'normal all:break-all keep:keep-all words:break-word');
define('align-', 'verticalAlign', 'baseline top middle bottom');
define('border-', 'borderStyle', 'solid dashed dotted double none');
define('bg-', 'backgroundSize', 'auto cover contain');
define('bg-', 'backgroundPosition', POSITIONS);
define('bg-', 'backgroundRepeat', 'repeat no-repeat repeat-x repeat-y');
define('bg-clip-', 'backgroundClip', 'text border:border-box padding:padding-box content:content-box');
define('bg-gradient-to-', '$direction', 't:top r:right b:bottom l:left tr:top_right br:bottom_right');
define('bg-gradient-to-', '$direction', 'bl:bottom_left tl:top_left');
define('mix-blend-', 'mixBlendMode', BLENDS);
define('origin-', 'transformOrigin', 'center top right bottom left top-left:top_left top-right:top_right');
define('origin-', 'transformOrigin', 'bottom-left:bottom_left bottom-right:bottom_right');
// These switch on what is always on here.
for (const name of ['transform', 'filter', 'antialiased']) table.set(name, {});

export const KEYWORDS: ReadonlyMap<string, Draft> = table;
