/** Drives a tab directly, below the facades. */

import { onTestFinished } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.ts';
import { Fetcher } from '../../src/load/fetcher.ts';
import { Session } from '../../src/load/session.ts';
import { Engine } from '../../src/page/engine.ts';
import { Tab } from '../../src/page/tab.ts';
import type { Milestone, TabEvent } from '../../src/page/types.ts';

let engine: Promise<Engine> | undefined;

export async function openTab(html?: string, until: Milestone = 'loaded') {
  engine ??= Engine.start({ fonts: [], systemFonts: false, limits: DEFAULT_LIMITS });
  const events: TabEvent[] = [];
  const viewport = { width: 200, height: 100, deviceScaleFactor: 1, isMobile: false };
  const tab = new Tab(await engine, new Session(new Fetcher({ acceptInsecureCerts: false })), viewport, (event) =>
    events.push(event),
  );
  onTestFinished(() => tab.close());
  const navigation = { until, timeout: 0 };
  if (html !== undefined) await tab.setContent(html, navigation);
  return {
    tab,
    events,
    setContent: (next: string) => tab.setContent(next, navigation),
    goto: (url: string) => tab.goto(url, navigation),
    errors: () => events.flatMap((event) => (event.type === 'pageerror' ? event.thrown : [])),
    warnings: () => events.flatMap((event) => (event.type === 'warning' ? event.warning : [])),
    async run(source: string, ...args: unknown[]) {
      const values = args.length > 0 ? args.map((value) => ({ value })) : undefined;
      const completion = await tab.evaluate({ source, args: values, byValue: true });
      if ('thrown' in completion) throw Object.assign(new Error(), completion.thrown);
      return completion.result.value;
    },
  };
}
