/** Runs one engine in a process of its own, so that none pays for another's garbage. */
import { setImmediate } from 'node:timers/promises';
import { ENGINES, type Engine, type EngineName } from './engines.ts';

/** Draw `template` with serial numbers from `serial` on, at least once, until `milliseconds` have passed. */
export interface Turn {
  readonly template: string;
  readonly serial: number;
  readonly milliseconds: number;
}

export interface TurnResult {
  /** For each picture. The first of a process includes loading and starting the engine. */
  readonly milliseconds: readonly number[];
  readonly lastPicture: Uint8Array;
}

const SUBJECTS = ['Quiet software', 'A careful rewrite', 'The slow release train', 'Plain text', 'Our build cache'];
const CLAIMS = ['beats the clever kind', 'pays for itself', 'was never the problem', 'outlives its authors'];
const ENDINGS = ['in small teams', 'after ten years', 'when nobody is watching'];

/** Every picture has a title of its own, so that caching whole pictures gains nothing. */
function fillIn(template: string, serial: number): string {
  const title = [SUBJECTS, CLAIMS, ENDINGS].map((phrases) => phrases[serial % phrases.length]).join(' ');
  return template.replaceAll('{{title}}', `${serial}. ${title}`).replaceAll('{{n}}', String(serial));
}

let engine: Engine | undefined;

async function takeTurn(turn: Turn): Promise<TurnResult> {
  const deadline = performance.now() + turn.milliseconds;
  const milliseconds: number[] = [];
  for (;;) {
    const html = fillIn(turn.template, turn.serial + milliseconds.length);
    const start = performance.now();
    engine ??= await ENGINES[process.argv[2] as EngineName]();
    const lastPicture = await engine.draw(html);
    // Native memory is freed when the event loop turns, and that is part of the cost.
    await setImmediate();
    milliseconds.push(performance.now() - start);
    if (performance.now() >= deadline) return { milliseconds, lastPicture };
  }
}

process.on('message', async (turn: Turn) => process.send?.(await takeTurn(turn)));
process.on('disconnect', () => engine?.close?.());
