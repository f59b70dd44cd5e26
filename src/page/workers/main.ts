/** A worker thread's entry. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Engine } from '../engine.ts';
import { installFont } from '../installed-fonts.ts';
import type { Viewport } from '../types.ts';
import { Activity } from './activity.ts';
import { type Host, HostedTab } from './hosted-tab.ts';
import { type Address, type Envelope, Link, THREAD } from './link.ts';
import type { WorkerData } from './protocol.ts';
import { Turns } from './turns.ts';

/** After this long without work, in ms, the thread stops keeping the process alive. */
const QUIET_TIME = 20;

const port = parentPort as MessagePort;
const data: WorkerData = workerData;
const activity = new Activity(data.activity);
const tabs = new Map<Address, HostedTab>();
let host: Host | undefined;
/** Messages that wait for the engine, or for a font. */
let backlog: Envelope[] | undefined;

const thread = {
  start: (): Promise<void> =>
    holdingMessages(async () => {
      host = { engine: await Engine.start(data.options), link, activity };
    }),
  installFont: (font: string | Uint8Array): Promise<void> => holdingMessages(() => installFont(font)),
  open(address: Address, viewport: Viewport, url: string, lastElementId: number): void {
    tabs.set(address, new HostedTab(host as Host, address, viewport, url, lastElementId));
  },
  close(address: Address): void {
    tabs.get(address)?.tab.close();
    tabs.delete(address);
  },
  stop: (): void => port.close(),
};

const link: Link = new Link(
  (envelope, transfer) => port.postMessage(envelope, transfer),
  data.hatch,
  (address) => (address === THREAD ? thread : tabs.get(address)),
);

const quiet = setTimeout(() => {
  const hasWork = process.getActiveResourcesInfo().some((kind) => kind === 'Timeout' || kind === 'Immediate');
  const evaluationCount = [...tabs.values()].reduce((sum, { tab }) => sum + tab.evaluationCount, 0);
  if (!hasWork) link.tell(THREAD, 'quiet', link.received, evaluationCount);
}, QUIET_TIME).unref();

const turns = new Turns(activity, () => quiet.refresh());

function receive(envelope: Envelope): void {
  if (backlog) return void backlog.push(envelope);
  quiet.refresh();
  turns.enter('to' in envelope ? tabs.get(envelope.to) : undefined);
  link.receive(envelope);
}

async function holdingMessages(work: () => Promise<void>): Promise<void> {
  const held: Envelope[] = [];
  backlog = held;
  try {
    await work();
  } finally {
    backlog = undefined;
    quiet.refresh();
    if (host) held.forEach(receive);
  }
}

port.on('message', receive);
