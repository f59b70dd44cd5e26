/** What every runtime draws in `check-runtimes.ts`. It is bundled as a user's code would be. */

const box = (style, children) => ({ type: 'div', props: { style: { display: 'flex', ...style }, children } });
const image = (src) => ({ type: 'img', props: { src, width: 40, height: 40 } });

/** `origin` is the loopback server with the fonts and the image. Gives each case's SVG and warnings, by name. */
export async function drawCases(satori, origin) {
  const bytesOf = async (path) => (await fetch(origin + path)).arrayBuffer();
  const font = async (name, path) => ({ name, data: await bytesOf(path) });
  const dataUrl = async (path) => `data:;base64,${btoa(String.fromCharCode(...new Uint8Array(await bytesOf(path))))}`;
  const fonts = [await font('Inter', '/font.ttf')];
  const results = {};
  const draw = async (name, element, options) => {
    const warnings = [];
    const onWarning = ({ code, why }) => warnings.push(`${code}: ${why}`);
    results[name] = { svg: await satori(element, { width: 300, height: 120, fonts, onWarning, ...options }), warnings };
  };
  const page = (url) =>
    `<style>@font-face { font-family: Web; src: url(${url}) } p { font: 20px Web; display: grid }</style><p>Web font`;

  const card = { padding: 9, borderRadius: 12, fontSize: 24, backgroundImage: 'linear-gradient(90deg, red, blue)' };
  await draw('card', box(card, 'Waffles, wrapped over more than one line'));
  await draw('tailwind', { type: 'div', props: { tw: 'flex p-4 bg-blue-200 text-xl', children: 'Tailwind' } });
  await draw('WOFF', box({}, 'WOFF'), { fonts: [await font('A', '/font.woff')] });
  // The first WOFF2 file, so its decoder has to load in the middle of a drawing.
  await draw('WOFF2 in a data: address', page(await dataUrl('/small.woff2')), { layout: 'browser' });
  await draw('WOFF2', box({}, 'WOFF2'), { fonts: [await font('B', '/font.woff2')] });
  await draw('@font-face', page(`${origin}/font.woff2`), { layout: 'browser', network: 'any' });
  await draw('colour glyph', box({ fontFamily: 'Emoji' }, '🙂'), { fonts: [await font('Emoji', '/emoji.ttf')] });
  await draw('data: image', box({}, image(await dataUrl('/image.png'))));
  await draw('image', box({}, image(`${origin}/image.png`)), { network: 'any' });
  await draw('redirect', box({}, image(`${origin}/redirect`)), { network: ({ kind }) => kind === 'loopback' });
  const background = (path) => box({ width: 40, height: 40, backgroundImage: `url(${origin}${path})` });
  const attempt = (name, ...rest) =>
    draw(name, ...rest).catch((error) => {
      results[name] = { svg: '', warnings: [error.message] };
    });
  await attempt('refused by default', background('/forbidden.png'));
  await attempt('refused after a redirect', background('/away'), {
    network: ({ port }) => port === Number(new URL(origin).port),
  });
  return results;
}
