import { Fetcher } from '../load/fetcher.ts';
import type { Session } from '../load/session.ts';
import { Engine } from './engine.ts';
import { Tab } from './tab.ts';
import type { EngineOptions, TabEvent, Viewport } from './types.ts';

/** A tab as a facade sees it, on whichever thread it runs. */
export type TabControl = Omit<
  Tab,
  'source' | 'hasRealm' | 'evaluationCount' | 'resume' | 'restore' | 'restoreElements'
>;

/** Where one browser's tabs run. */
export interface TabRunner {
  open(network: Session, viewport: Viewport, emit: (event: TabEvent) => void): TabControl;
  close(): Promise<void>;
}

/** What one browser's pages share. The network stays on the program's thread, wherever the tabs run. */
export interface Backend {
  readonly options: EngineOptions;
  readonly fetcher: Fetcher;
  readonly tabs: TabRunner;
}

export async function startBackend(options: EngineOptions, workers: number): Promise<Backend> {
  const tabs = await (workers > 0 ? inWorkers(options, workers) : inThisThread(options));
  return { options, fetcher: new Fetcher(options), tabs };
}

async function inThisThread(options: EngineOptions): Promise<TabRunner> {
  const engine = await Engine.start(options);
  return { open: (network, viewport, emit) => new Tab(engine, network, viewport, emit), close: async () => {} };
}

async function inWorkers(options: EngineOptions, size: number): Promise<TabRunner> {
  const { Pool } = await import('./workers/pool.ts');
  return Pool.start(options, size);
}
