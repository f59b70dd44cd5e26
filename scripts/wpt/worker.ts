/** A process that runs each reftest that it is sent. Its arguments are the server's origin, then folders of fonts. */
import { Socket, type TcpNetConnectOpts } from 'node:net';
import { PNG } from 'pngjs';
import { launch } from '../../compat/puppeteer/index.ts';
import { type Fuzz, type Range, type Reftest, urlOf } from './reftests.ts';
import type { Verdict } from './run.ts';

const [origin, ...fonts] = process.argv.slice(2);

/** A test may name any host. Every connection but one to the checkout's server fails before it is made. */
function confineToOrigin(): void {
  const { hostname, port } = new URL(origin);
  const { connect } = Socket.prototype;
  Socket.prototype.connect = function (this: Socket, ...args: unknown[]): Socket {
    const target = args.flat()[0] as TcpNetConnectOpts;
    if (target.host === hostname && String(target.port) === port) return Reflect.apply(connect, this, args);
    process.nextTick(() => this.destroy(new Error('Tests load only from the checkout.')));
    return this;
  };
}

confineToOrigin();
const browser = await launch({ fonts, systemFonts: false });

async function draw(url: string): Promise<Buffer> {
  const page = await browser.newPage();
  try {
    await page.setViewport({ width: 800, height: 600 });
    await page.goto(url.startsWith('/') ? origin + url : url);
    return PNG.sync.read(Buffer.from(await page.screenshot())).data;
  } finally {
    await page.close();
  }
}

function differenceOf(a: Buffer, b: Buffer): { difference: number; pixels: number } {
  let [difference, pixels] = [0, 0];
  if (a.equals(b)) return { difference, pixels };
  for (let at = 0; at < a.length; at += 4) {
    const error = Math.max(Math.abs(a[at] - b[at]), Math.abs(a[at + 1] - b[at + 1]), Math.abs(a[at + 2] - b[at + 2]));
    difference = Math.max(difference, error);
    if (error > 0) pixels++;
  }
  return { difference, pixels };
}

/** A fuzz's lower bounds describe some browser's rasteriser, so being nearer than they say is no failure. */
const isWithin = (value: number, [, max]: Range): boolean => value <= max;

const EXACT: Fuzz = { difference: [0, 0], pixels: [0, 0] };

/** One of the matches must be alike, and all of the mismatches must differ. */
async function run({ path, references }: Reftest): Promise<Verdict> {
  const picture = await draw(urlOf(path));
  const misses: string[] = [];
  for (const { url, relation, fuzz = EXACT } of references) {
    const { difference, pixels } = differenceOf(picture, await draw(url));
    const isAlike = isWithin(difference, fuzz.difference) && isWithin(pixels, fuzz.pixels);
    if (relation === 'mismatch' && isAlike) return { status: 'fail', detail: `looks like ${url}` };
    if (relation === 'match' && !isAlike) misses.push(`${pixels} pixels differ from ${url}, by up to ${difference}`);
  }
  const matches = references.filter(({ relation }) => relation === 'match');
  return misses.length > 0 && misses.length === matches.length
    ? { status: 'fail', detail: misses.join('; ') }
    : { status: 'pass' };
}

process.on('message', async (test: Reftest) => {
  process.send?.(await run(test).catch((error): Verdict => ({ status: 'crash', detail: String(error) })));
});
process.on('disconnect', () => process.exit());
process.send?.('ready');
