import { duration, isInteractive, type Terminal } from './terminal.ts';

export interface Progress {
  /** Prints a line on stderr, above the bar if there is one. */
  log(line: string): void;
  /** One more item is done. */
  advance(): void;
  /** Takes the bar away. */
  stop(): void;
}

/** A run that ends sooner shows no bar, which would only flicker. */
const QUIET_MS = 300;
const REDRAW_MS = 80;
const BAR_COLUMNS = 24;

/** A bar on a terminal. Elsewhere, the lines that are logged are all the progress there is. */
export async function startProgress(terminal: Terminal, total: number, quiet = false): Promise<Progress> {
  const { stderr } = terminal;
  const print = (line: string): void => void stderr.write(`${line}\n`);
  if (quiet || total < 2 || !isInteractive(terminal)) return { log: print, advance() {}, stop() {} };

  const { Format, SingleBar } = (await import('cli-progress')).default;
  const bar = new SingleBar({
    stream: stderr,
    format: (options, { progress, value, eta }) => {
      const left = value > 0 && eta > 0 ? `, about ${duration(eta * 1000).replace('.0', '')} left` : '';
      return `${Format.BarFormat(progress, options)} ${value}/${total}${left}`;
    },
    barsize: BAR_COLUMNS,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    fps: 1000 / REDRAW_MS,
    etaBuffer: 100,
    clearOnComplete: true,
    forceRedraw: true,
    // Otherwise it turns the terminal's wrapping off, and a killed process would leave it so.
    linewrap: true,
    gracefulExit: false,
  });
  let done = 0;
  const delay = setTimeout(() => bar.start(total, done), QUIET_MS);
  return {
    log(line: string): void {
      if (bar.isActive) stderr.write('\r\x1b[K');
      print(line);
      if (bar.isActive) bar.render();
    },
    advance(): void {
      done++;
      if (bar.isActive) bar.update(done);
    },
    stop(): void {
      clearTimeout(delay);
      bar.stop();
    },
  };
}
