import { CHROME_VERSION } from '../../src/page/network.ts';
import { unsupported } from '../puppeteer/refusals.ts';
import type { ViewportSize } from './types.ts';

export interface DeviceDescriptor {
  userAgent: string;
  viewport: ViewportSize;
  deviceScaleFactor: number;
  isMobile: boolean;
  hasTouch: boolean;
}

const chrome = (system: string, form = ''): string =>
  `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${CHROME_VERSION.replace(/^.*\//, '')} ${form}Safari/537.36`;
const safari = (system: string): string =>
  `Mozilla/5.0 (${system} like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/27.2 Mobile/15E148 Safari/604.1`;

function device(userAgent: string, width: number, height: number, deviceScaleFactor: number): DeviceDescriptor {
  const isMobile = userAgent.includes('Mobile');
  return { userAgent, viewport: { width, height }, deviceScaleFactor, isMobile, hasTouch: isMobile };
}

const KNOWN: Record<string, DeviceDescriptor> = {
  'Desktop Chrome': device(chrome('Windows NT 10.0; Win64; x64'), 1280, 720, 1),
  'Desktop Chrome HiDPI': device(chrome('Windows NT 10.0; Win64; x64'), 1280, 720, 2),
  'iPad Mini': device(safari('iPad; CPU OS 12_2'), 768, 1024, 2),
  'iPhone 12': device(safari('iPhone; CPU iPhone OS 14_4'), 390, 664, 3),
  'iPhone 13': device(safari('iPhone; CPU iPhone OS 15_0'), 390, 664, 3),
  'iPhone 14': device(safari('iPhone; CPU iPhone OS 16_0'), 390, 664, 3),
  'iPhone 15': device(safari('iPhone; CPU iPhone OS 17_5'), 393, 659, 3),
  'Pixel 5': device(chrome('Linux; Android 11; Pixel 5', 'Mobile '), 393, 727, 2.75),
  'Pixel 7': device(chrome('Linux; Android 14; Pixel 7', 'Mobile '), 412, 839, 2.625),
};

/** The commonest of Playwright's devices. Naming another throws, since spreading `undefined` would pass unnoticed. */
export const devices: Record<string, DeviceDescriptor> = new Proxy(KNOWN, {
  get(known, name) {
    if (typeof name === 'string' && !(name in known) && /^[A-Z]| |^iP/.test(name)) {
      throw unsupported(`The device '${name}'`);
    }
    return Reflect.get(known, name);
  },
});
