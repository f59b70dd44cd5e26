import { printable } from '../../base/printable.ts';
import { formatWarning } from '../warnings.ts';
import { PreviewServer } from './server.ts';
import { View, type WatchTarget } from './view.ts';

export type { WatchTarget } from './view.ts';

export interface WatchOptions {
  /** The default is any free port. */
  readonly port?: number | undefined;
  /** Prints a line. */
  readonly log: (text: string) => void;
}

export interface Preview {
  readonly url: string;
  close(): Promise<void>;
}

function summaryOf({ name, error, drawing, warnings }: View): string {
  const outcome = error === undefined ? `drawn in ${Math.round(drawing?.ms ?? 0)} ms` : `error: ${error}`;
  return [printable(`${name}: ${outcome}`), ...warnings.map(formatWarning)].join('\n');
}

/** Serves a live preview of the targets. Resolves once it is listening; the first pictures follow, one by one. */
export async function watch(targets: readonly WatchTarget[], { port = 0, log }: WatchOptions): Promise<Preview> {
  const onDrawn = (view: View): void => {
    server.announce(view);
    log(summaryOf(view));
  };
  const views = targets.map((target) => new View(target, onDrawn));
  const server = new PreviewServer(views);
  const url = await server.listen(port);
  log(`Preview at ${url} (Ctrl+C to stop)`);
  void drawInTurn(views);
  return {
    url,
    close(): Promise<void> {
      for (const view of views) view.close();
      return server.close();
    },
  };
}

async function drawInTurn(views: readonly View[]): Promise<void> {
  for (const view of views) await view.redraw();
}
