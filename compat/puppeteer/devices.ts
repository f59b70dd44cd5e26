import type { Device } from './types.ts';

const safari = (device: string, version: string): string =>
  `Mozilla/5.0 (${device} like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/${version} Mobile/15E148 Safari/604.1`;
const iPhone = (system: string, version: string): string => safari(`iPhone; CPU iPhone OS ${system}`, version);
const iPad = (system: string, version: string): string => safari(`iPad; CPU OS ${system}`, version);
const android = (device: string, version: string): string =>
  `Mozilla/5.0 (Linux; Android ${device}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version} Mobile Safari/537.36`;

/** Where the browser's bars take room, the size on its side is not the upright one turned. */
type Screen = readonly [
  agent: string,
  scale: number,
  width: number,
  height: number,
  sideWidth?: number,
  sideHeight?: number,
];

const SCREENS = {
  'iPhone SE': [iPhone('10_3_1', '10.0'), 2, 320, 568],
  'iPhone 6': [iPhone('11_0', '11.0'), 2, 375, 667],
  'iPhone 8': [iPhone('11_0', '11.0'), 2, 375, 667],
  'iPhone X': [iPhone('11_0', '11.0'), 3, 375, 812],
  'iPhone XR': [iPhone('12_0', '12.0'), 3, 414, 896],
  'iPhone 11': [iPhone('13_7', '13.1'), 2, 414, 828],
  'iPhone 12': [iPhone('14_4', '15.4'), 3, 390, 844],
  'iPhone 12 Pro': [iPhone('14_4', '15.4'), 3, 390, 844],
  'iPhone 13': [iPhone('15_0', '15.4'), 3, 390, 844],
  'iPhone 13 Pro': [iPhone('15_0', '15.4'), 3, 390, 844],
  'iPhone 13 Pro Max': [iPhone('15_0', '15.4'), 3, 428, 926],
  'iPhone 14': [iPhone('16_6', '16.6'), 3, 390, 663, 750, 340],
  'iPhone 14 Pro': [iPhone('16_6', '16.6'), 3, 393, 659, 734, 343],
  'iPhone 15': [iPhone('17_5', '17.5'), 3, 393, 659, 734, 343],
  'iPhone 15 Pro': [iPhone('17_5', '17.5'), 3, 393, 659, 734, 343],
  'iPhone 15 Pro Max': [iPhone('17_5', '17.5'), 3, 430, 739, 814, 380],
  iPad: [iPad('11_0', '11.0'), 2, 768, 1024],
  'iPad Mini': [iPad('11_0', '11.0'), 2, 768, 1024],
  'iPad Pro': [iPad('11_0', '11.0'), 2, 1024, 1366],
  'iPad Pro 11': [iPad('12_2', '15.4'), 2, 834, 1194],
  'Pixel 2': [android('8.0; Pixel 2 Build/OPD3.170816.012', '75.0.3765.0'), 2.625, 411, 731],
  'Pixel 5': [android('11; Pixel 5', '99.0.4812.0'), 3, 393, 851],
  'Galaxy S8': [android('7.0; SM-G950U Build/NRD90M', '62.0.3202.84'), 3, 360, 740],
} satisfies Record<string, Screen>;

type DeviceName = keyof typeof SCREENS | `${keyof typeof SCREENS} landscape`;

function bothWays([name, screen]: [string, Screen]): [string, Device][] {
  const [userAgent, deviceScaleFactor, width, height, sideWidth = height, sideHeight = width] = screen;
  const upright = { width, height, deviceScaleFactor, isMobile: true, hasTouch: true, isLandscape: false };
  const onItsSide = { ...upright, width: sideWidth, height: sideHeight, isLandscape: true };
  return [
    [name, { userAgent, viewport: upright }],
    [`${name} landscape`, { userAgent, viewport: onItsSide }],
  ];
}

/** The commonest of Puppeteer's devices, for `page.emulate`. */
export const KnownDevices = Object.fromEntries(Object.entries<Screen>(SCREENS).flatMap(bothWays)) as Readonly<
  Record<DeviceName, Device>
>;
