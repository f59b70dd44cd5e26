/** Times the built package and its peers: `npm run bench`, or `npm run bench -- NAME` for one race. */
import { cpus } from 'node:os';
import { BATCH } from './engines.ts';
import { runGolden } from './golden.ts';
import { runRace } from './race.ts';
import { CARDS, COMPONENTS } from './templates.ts';

const HTML = { templates: [...CARDS.keys()], variety: 'title' } as const;
const JSX = { templates: [...CARDS.keys(), ...Object.keys(COMPONENTS)], variety: 'title', warmUp: 500 } as const;
/** Each thread warms up by itself, and until then V8's compiler takes a core. */
const WORKERS = { engines: ['two workers', 'one worker'], templates: ['batch'], warmUp: 15_000 } as const;

const RACES: Record<string, () => Promise<void>> = {
  html: () =>
    runRace({
      ...HTML,
      title: 'HTML to PNG',
      engines: ['stillpage', 'Chrome', 'Takumi', 'Satori + resvg', 'Satori + sharp'],
    }),
  unshared: () =>
    runRace({
      ...HTML,
      title: 'Pages that share nothing with earlier ones',
      engines: ['stillpage', 'Chrome', 'Takumi'],
      variety: 'everything',
    }),
  golden: runGolden,
  async workers() {
    await runRace({ ...WORKERS, title: `Batches of ${BATCH} cards`, variety: 'title' });
    await runRace({ ...WORKERS, title: `Batches of ${BATCH} pages that share nothing`, variety: 'everything' });
  },
  svg: () => runRace({ ...JSX, title: 'JSX to SVG', engines: ['stillpage/satori', 'Satori 0.33.5'] }),
  og: () => runRace({ ...JSX, title: 'JSX to PNG', engines: ['stillpage/og', '@vercel/og'] }),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RACES);
const unknown = chosen.find((name) => !Object.hasOwn(RACES, name));
if (unknown) throw new Error(`There is no race '${unknown}'. Choose from ${Object.keys(RACES).join(', ')}.`);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}.`);
for (const name of chosen) await RACES[name]();
