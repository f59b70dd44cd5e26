import { type ChildProcess, fork } from 'node:child_process';
import type { Case } from './check.ts';

export interface Request {
  readonly task: 'check' | 'digest';
  readonly subject: Case;
}

export interface Failure {
  /** The same for all pages with the same fault, as far as that can be told. */
  readonly cause: string;
  readonly detail: string;
  /** Whether the process died of it. */
  readonly isFatal?: boolean;
}

export interface Reply {
  readonly digest?: string | undefined;
  readonly failure?: Failure;
}

/** A child process that draws pages. It starts when it is needed, and again after it has died. */
export class Subject {
  readonly #file: string;
  #child: ChildProcess | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  ask(task: Request['task'], subject: Case): Promise<Reply> {
    this.#child ??= fork(this.#file, {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
    });
    const child = this.#child;
    return new Promise((resolve) => {
      let detail = '';
      const listen = (chunk: Buffer): void => {
        detail += chunk;
      };
      const finish = (reply: Reply): void => {
        child.off('message', finish).off('close', mourn).stderr?.off('data', listen);
        resolve(reply);
      };
      const mourn = (code: number | null, signal: string | null): void => {
        this.#child = undefined;
        const cause = /Watchdog: .*|FATAL ERROR.*|panicked at.*|^\w*Error.*/m.exec(detail)?.[0];
        finish({ failure: { cause: cause ?? `The process ended with ${signal ?? code}`, detail, isFatal: true } });
      };
      child.on('message', finish).on('close', mourn).stderr?.on('data', listen);
      // If it cannot be sent, the child has died, and `close` follows.
      child.send({ task, subject } satisfies Request, () => {});
    });
  }

  end(): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
  }
}
