import type { operations } from '../../host/canvas/operations.ts';
import type { SurfaceId } from '../../host/canvas/types.ts';
import { bind } from '../bridge.ts';

export const host = bind<typeof operations>('canvas');

const unreachable = new FinalizationRegistry<SurfaceId>((id) => host.close(id));

/** Frees a surface's pixels once no script can reach `owner`. */
export const closeWith = (owner: object, id: SurfaceId): void => unreachable.register(owner, id);

/** As Web IDL converts them, or `undefined` if one is not finite, since a canvas then ignores the call. */
export function finiteNumbers(args: readonly unknown[], count: number): number[] | undefined {
  if (args.length < count) throw new TypeError(`${count} arguments required, but only ${args.length} present.`);
  const numbers: number[] = [];
  for (let i = 0; i < count; i++) {
    numbers[i] = Number(args[i]);
    if (!Number.isFinite(numbers[i])) return undefined;
  }
  return numbers;
}

export function requiredNumbers(args: readonly unknown[], count: number): number[] {
  const numbers = finiteNumbers(args, count);
  if (!numbers) throw new TypeError('The provided double value is non-finite.');
  return numbers;
}
