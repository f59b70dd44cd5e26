/** Rewrites a page so that no cache of rules, styles, words, glyphs, images or pixels can know it. Only fonts stay. */

/** A Lehmer generator, which gives numbers from 0 to 1. */
function randomFrom(seed: number): () => number {
  let state = ((seed + 1) * 1_000_003) % 2_147_483_647;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

const renameClasses = (html: string, suffix: string): string =>
  html
    .replace(/(?<=<style>).*?(?=<\/style>)/gs, (sheet) => sheet.replace(/\.[a-z][\w-]*(?=[^{}]*\{)/g, `$&${suffix}`))
    .replace(/(?<=class=")[^"]*/g, (names) => names.replace(/\S+/g, `$&${suffix}`));

const nudgeColors = (html: string, random: () => number): string =>
  html.replace(/#([\da-f]{6})\b/g, (_, hex: string) => {
    const noise = Math.floor(random() * 2 ** 24) & 0x0f0f0f;
    return `#${(Number.parseInt(hex, 16) ^ noise).toString(16).padStart(6, '0')}`;
  });

/** Less than a pixel apart, so that the layout stays much the same while every mask is new. */
const nudgeSizes = (html: string, random: () => number): string =>
  html.replace(
    /(font-size:|border-radius:|blur\(|box-shadow:0 \d+px )(\d+)px/g,
    (_, before: string, size: string) => `${before}${(Number(size) - random()).toFixed(3)}px`,
  );

const respell = (html: string, random: () => number): string =>
  html.replace(/(?<=>)[^<{]+(?=<)/g, (text) =>
    text.replace(/[a-z]/g, () => 'etaoinshrdlcu'[Math.floor(random() * 13)]),
  );

/** Decoders ignore what follows an image's end. */
const padImages = (html: string, padding: string): string =>
  html.replace(/(?<=;base64,)[\w+/=]+/g, (data) => btoa(atob(data) + padding));

export function unshare(html: string, serial: number): string {
  const random = randomFrom(serial);
  const restyled = nudgeSizes(nudgeColors(renameClasses(html, `-${serial}`), random), random);
  return padImages(respell(restyled, random), String(serial));
}
