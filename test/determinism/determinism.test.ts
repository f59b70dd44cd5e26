import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT } from '../../scripts/support/browsers.ts';
import { goldenNames } from '../../scripts/support/golden-pages.ts';
import type { Run } from './draw.ts';

const HERE = join(ROOT, 'test', 'determinism');
const OWN = readdirSync(join(HERE, 'pages')).map((file) => basename(file, '.html'));
/** A sample of the golden pages keeps the test short. `ALL_PAGES=1` draws every one. */
const ALL = [...OWN, ...goldenNames('.html').filter((_, index) => process.env.ALL_PAGES || index % 4 === 0)];
const GEIST = createRequire(import.meta.url).resolve('@expo-google-fonts/geist/400Regular/Geist_400Regular.ttf');

const homes = mkdtempSync(join(tmpdir(), 'stillpage-homes-'));
afterAll(() => rmSync(homes, { recursive: true }));

const machine = (locale: string, TZ: string, home: string) => ({
  ...process.env,
  LANG: locale,
  LC_ALL: locale,
  TZ,
  HOME: join(homes, home),
  XDG_DATA_HOME: join(homes, home, '.local', 'share'),
});

async function draw(env: NodeJS.ProcessEnv, names: string[], fonts = 'own-fonts'): Promise<Run> {
  const args = ['--import', 'tsx', join(HERE, 'draw.ts'), join(HERE, 'pages'), fonts, ...names];
  return JSON.parse((await promisify(execFile)(process.execPath, args, { env, cwd: ROOT })).stdout);
}

const shuffled = (names: string[]) =>
  fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: 1, numRuns: 1 })[0];

let plain: Run;
let turkish: Run;
let egyptian: Run;
let withSystemFonts: Run;

beforeAll(async () => {
  for (const folder of ['.fonts', 'Library/Fonts']) cpSync(GEIST, join(homes, 'with-fonts', folder, 'Geist.ttf'));
  // Reversed, so that every two pages are drawn in both orders.
  const order = shuffled(ALL);
  [plain, turkish, egyptian, withSystemFonts] = await Promise.all([
    draw(machine('C', 'UTC', 'bare'), order),
    draw(machine('tr_TR.UTF-8', 'Pacific/Chatham', 'with-fonts'), order.toReversed()),
    draw(machine('ar_EG.UTF-8', 'America/St_Johns', 'with-fonts'), OWN),
    draw(machine('C', 'UTC', 'with-fonts'), ['fonts'], 'system-fonts'),
  ]);
}, 180_000);

// Windows takes neither its locale nor its home folder from these variables.
test.skipIf(process.platform === 'win32')('the machines do differ', () => {
  expect(turkish).toMatchObject({ locale: 'tr-TR', timeZone: 'Pacific/Chatham' });
  expect(egyptian).toMatchObject({ locale: 'ar-EG', timeZone: 'America/St_Johns' });
  expect(withSystemFonts.pictures['fonts.png']).not.toBe(plain.pictures['fonts.png']);
});

test('every page is drawn, and its scripts run to the end', () => {
  expect(Object.keys(plain.pictures)).toEqual(expect.arrayContaining(ALL.map((name) => `${name}.png`)));
  expect(plain.pictures['subset-a.png']).not.toBe(plain.pictures['subset-b.png']);
  expect(plain.errors).toEqual([]);
});

test('the bytes are the same in the opposite order, in Turkish, at UTC+12:45 and with another font installed', () => {
  expect(turkish.pictures).toEqual(plain.pictures);
});

test('the bytes are the same in Arabic, at UTC-3:30, and without the golden pages before them', () => {
  expect(plain.pictures).toMatchObject(egyptian.pictures);
});
