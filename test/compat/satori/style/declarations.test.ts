import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toCss } from '../../../../compat/satori/style/declarations.ts';
import { splitStatements } from '../../../../src/css/syntax/statements.ts';

describe('toCss', () => {
  it.each([
    [{ width: 10, top: '-2.5', opacity: 0.5, zIndex: '3' }, 'width:10px;top:-2.5px;opacity:0.5;z-index:3;'],
    [{ WebkitLineClamp: 2, webkitBoxOrient: 'vertical' }, '-webkit-line-clamp:2;-webkit-box-orient:vertical;'],
    [{ '--myGap': 4, 'margin-left': 4 }, '--myGap:4;margin-left:4px;'],
    [{ a: undefined, b: null, c: false, d: '', e: {} }, ''],
    [{ color: 'red;' }, 'color:red;'],
    [{ border: '1px red', borderTop: 'none' }, 'border:1px red solid;border-top:none;'],
    [{ border: '1.5px dashed' }, 'border:-internal-exact(1.5px) dashed;'],
    [{ borderWidth: 'calc(1px + 0.5px + 1px)' }, 'border-width:calc(1px + 0.5px + 1px);'],
    [{ fontFamily: 'Source Sans 3, "A, B", serif' }, 'font-family:"Source Sans 3","A, B",serif;'],
    [{ lineClamp: '2 " more"' }, '-webkit-line-clamp:2;--block-ellipsis:" more";'],
    [{ lineHeight: '30px', fontSize: 20 }, 'line-height:1.5;font-size:20px;'],
    [{ lineHeight: '120%' }, 'line-height:1.2;'],
    [{ background: 'rgb(0, 0, 0)' }, 'background-color:rgb(0, 0, 0);'],
    [{ background: 'url(a.png) center / cover' }, 'background:url(a.png) center / cover;'],
    [{ backgroundImage: 'url(a (1).png)' }, 'background-image:url("a (1).png");'],
    [{ maskImage: 'url(data:image/png;base64,AA==)' }, 'mask-image:url(data:image/png;base64,AA==);'],
    [{ gap: '1px 2px' }, 'gap:1px;'],
    [{ display: 'grid', gap: '1px 2px' }, 'display:grid;gap:1px 2px;'],
  ])('writes %j', (style, css) => expect(toCss(style)).toBe(css));

  it('keeps the meaning that CSS gives under browser layout', () => {
    expect(toCss({ border: '1px', gap: '1px 2px' }, 'browser')).toBe('border:1px;gap:1px 2px;');
  });

  it('keeps any name and value inside one declaration', () => {
    const pieces = fc.constantFrom(...'; : { } ( ) [ ] " \' \\ / * /* */ url( ! a top:0 1'.split(' '), ' ', '\n');
    const text = fc.array(pieces, { minLength: 1, maxLength: 8 }).map((parts) => `x${parts.join('')}`);
    const names = fc.oneof(fc.constantFrom('color', '--x', 'background', 'fontFamily', 'border', 'maskImage'), text);
    fc.assert(
      fc.property(names, text, (name, value) => {
        const css = toCss({ [name]: value, left: 1 });
        const statements = splitStatements({ text: css, line: 1 }, 'declarations');
        expect(statements.slice(1).map((statement) => statement.text)).toEqual(['left:1px']);
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});
