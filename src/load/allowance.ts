/** How much a document may load. */
import { LimitError } from '../base/errors.ts';
import { describeLimit, type Limits } from '../base/limits.ts';
import { LoadError, type Meter } from './request.ts';

/** Counts a document's loads and their bytes. Passing a total is final: `failure` then says which. */
export class Allowance {
  failure: LimitError | undefined;
  readonly #limits: Limits;
  #used = { loads: 0, bytes: 0 };

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Starts the totals afresh. */
  renew(): void {
    this.#used = { loads: 0, bytes: 0 };
  }

  /** Counts one more body, which is a load unless it is written in the document. Throws a LoadError past a limit. */
  open(isLoad = true): Meter {
    const { resources, resourceBytes, totalBytes } = this.#limits;
    const used = this.#used;
    const loads = isLoad ? 1 : 0;
    let held = 0;
    used.loads += loads;
    if (used.loads > resources) this.#fail('The page loads too many resources', 'resources');
    return {
      reach: (length) => {
        if (length > resourceBytes) {
          throw new LoadError(
            'ERR_FILE_TOO_BIG',
            `it is too large, as ${describeLimit('resourceBytes', resourceBytes)}`,
          );
        }
        used.bytes += length - held;
        held = length;
        if (length > 0 && used.bytes > totalBytes)
          this.#fail("The page's resources are too large together", 'totalBytes');
      },
      release: () => {
        used.loads -= loads;
        used.bytes -= held;
      },
    };
  }

  #fail(cause: string, limit: 'resources' | 'totalBytes'): never {
    this.failure ??= new LimitError(cause, limit, this.#limits[limit]);
    throw new LoadError('ERR_INSUFFICIENT_RESOURCES', describeLimit(limit, this.#limits[limit]));
  }
}
