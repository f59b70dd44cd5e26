/** What scripts use of style and layout. */
import { expose } from '../bridge.ts';
import { CSSStyleDeclaration, getComputedStyle } from './declaration.ts';
import { FontFace, FontFaceSet } from './fonts.ts';
import { CSS, MediaQueryList, matchMedia } from './media.ts';
import { IntersectionObserver, IntersectionObserverEntry, ResizeObserver } from './observers.ts';
import { getSelection, Range, Selection } from './range.ts';
import { DOMRect, DOMRectReadOnly } from './rect.ts';
import {
  CSSFontFaceRule,
  CSSGroupingRule,
  CSSImportRule,
  CSSKeyframeRule,
  CSSKeyframesRule,
  CSSMediaRule,
  CSSRule,
  CSSStyleRule,
  CSSSupportsRule,
} from './rules.ts';
import { CSSStyleSheet } from './sheets.ts';
import './svg.ts';

expose({ CSSStyleDeclaration, getComputedStyle, CSS, MediaQueryList, matchMedia, FontFace, FontFaceSet });
expose({ DOMRect, DOMRectReadOnly, SVGRect: DOMRect, Range, Selection, getSelection });
expose({ IntersectionObserver, IntersectionObserverEntry, ResizeObserver });
expose({ CSSStyleSheet, CSSRule, CSSStyleRule, CSSFontFaceRule, CSSImportRule, CSSGroupingRule });
expose({ CSSMediaRule, CSSSupportsRule, CSSKeyframeRule, CSSKeyframesRule });
