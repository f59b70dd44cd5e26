/** The process of one contender. */
import { setImmediate } from 'node:timers/promises';
import { ENGINES, type Engine, type EngineName, type Output } from './engines.ts';
import type { Variety } from './templates.ts';

/** Draw the template of this name with serial numbers from `serial` on, at least once, until `milliseconds` have passed. */
export interface Turn {
  readonly template: string;
  readonly variety: Variety;
  readonly serial: number;
  readonly milliseconds: number;
}

export interface TurnResult {
  /** For each picture. The first of a process includes loading and starting the engine. */
  readonly milliseconds: readonly number[];
  readonly lastPicture: Output;
}

const { prepare, start: startEngine } = ENGINES[process.argv[2] as EngineName];
let engine: Engine<never> | undefined;

async function takeTurn(turn: Turn): Promise<TurnResult> {
  const deadline = performance.now() + turn.milliseconds;
  const milliseconds: number[] = [];
  for (;;) {
    const input = prepare(turn.template, turn.serial + milliseconds.length, turn.variety);
    const start = performance.now();
    engine ??= await startEngine();
    const lastPicture = await engine.draw(input as never);
    // Native memory is freed when the event loop turns, and that is part of the cost.
    await setImmediate();
    milliseconds.push(performance.now() - start);
    if (performance.now() >= deadline) return { milliseconds, lastPicture };
  }
}

process.on('message', async (turn: Turn) => process.send?.(await takeTurn(turn)));
process.on('disconnect', () => engine?.close?.());
