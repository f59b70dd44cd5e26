export function loadSkia(): Promise<typeof import('@napi-rs/canvas')> {
  process.env.DISABLE_SYSTEM_FONTS_LOAD ??= '1';
  return import('@napi-rs/canvas');
}
