import { describe, expect, test } from 'vitest';
import { localExchange } from '../../src/load/request.ts';
import { sourceOf } from '../../src/page/source.ts';

const FILE = 'file:///card.html';
const HTTP = 'http://127.0.0.1/';

const read = (body: string | Buffer, url = HTTP, type = 'text/html') =>
  sourceOf({ ...localExchange(url, type, Buffer.from(body)), redirects: [] });
const latin1 = (text: string) => Buffer.from(text, 'latin1');

// Each encoding is the one that Chrome reports for the same bytes.
describe('encoding', () => {
  test.each([
    ['a <meta charset>', '<meta charset=koi8-r>', 'koi8-r'],
    ['a pragma', `<meta charset=foo><meta http-equiv=Content-Type content="text/html; charset='koi8-r'">`, 'koi8-r'],
    ['content without a pragma', '<meta content="charset=koi8-r">', 'windows-1252'],
    ['a late <meta> in the head', `<style>${'a{b:c} '.repeat(300)}</style><meta charset=koi8-r>`, 'koi8-r'],
    ['an early <meta> in the body', '<p>x<meta charset=koi8-r>', 'koi8-r'],
    ['a late <meta> in the body', `<p>${'hello '.repeat(300)}<meta charset=koi8-r>`, 'windows-1252'],
    ['a <meta> in a script', '<script>"<meta charset=koi8-r>"</script>', 'windows-1252'],
    ['a <meta> in a comment', '<!-- <meta charset=koi8-r> -->', 'windows-1252'],
    ['a <meta> in <noscript>', '<noscript><meta charset=koi8-r></noscript>', 'koi8-r'],
    ['a <meta> that claims UTF-16', '<meta charset=utf-16>', 'utf-8'],
    ['an XML declaration', '<?xml version="1.0" encoding="koi8-r"?>', 'koi8-r'],
    ['a <meta> after an XML declaration', '<?xml version="1.0" encoding="koi8-r"?><meta charset=gbk>', 'gbk'],
  ])('%s', async (_name, html, encoding) => {
    expect((await read(`${html}<p>café`)).encoding).toBe(encoding);
  });

  test('the header beats a <meta>, and a byte order mark beats both', async () => {
    const type = 'text/html; charset="KOI8-R"';
    expect((await read('<meta charset=gbk>', HTTP, type)).encoding).toBe('koi8-r');
    expect(await read('\ufeff<meta charset=gbk>é', HTTP, type)).toMatchObject({ html: '<meta charset=gbk>é' });
    const utf16 = Buffer.from('\ufeff<p>é🎉', 'utf16le');
    expect((await read(utf16, HTTP, type)).html).toBe('<p>é🎉');
    expect((await read(utf16.swap16(), HTTP, type)).html).toBe('<p>é🎉');
  });

  test('undeclared UTF-8 is recognised in a file only, and a guess is reported', async () => {
    expect(await read('<p>café', FILE)).toMatchObject({ html: '<p>café', warnings: [] });
    expect(await read('<p>café', HTTP)).toMatchObject({ html: '<p>cafÃ©', warnings: [{ what: 'windows-1252' }] });
    expect((await read('<p>cafe', HTTP)).warnings).toEqual([]);
  });

  test('a stray byte does not hide that a file is UTF-8', async () => {
    const source = await read(Buffer.concat([Buffer.from('<p>Crème brûlée '), latin1('\xe9')]), FILE);
    expect(source).toMatchObject({ html: '<p>Crème brûlée \ufffd', warnings: [{ code: 'undeclared-encoding' }] });
  });

  test.each([
    ['\x93Hello\x94 \x96 \x805', '“Hello” – €5'],
    ['\xa9 2026 Acme', '© 2026 Acme'],
    ['\xcf\xf0\xe8\xe2\xe5\xf2 \xec\xe8\xf0', 'Привет мир'],
  ])('detects the legacy encoding of %j', async (bytes, text) => {
    expect((await read(latin1(`<p>${bytes}`), FILE)).html).toBe(`<p>${text}`);
  });
});

describe('content type', () => {
  test('without one, markup is sniffed from a server but not from a file', async () => {
    expect((await read('<p>a', HTTP, '')).html).toBe('<p>a');
    expect((await read('<p>a', FILE, '')).html).toMatch(/^<pre/);
  });

  test('what Chrome would download is refused by name', async () => {
    await expect(read('PK', HTTP, 'application/zip')).rejects.toThrow('application/zip cannot be shown');
  });
});
