/** Errors between threads. Structured cloning alone would drop their classes and fields. */
import * as errors from '../../base/errors.ts';
import { LoadError } from '../../load/request.ts';

const CLASSES: Record<string, { prototype: Error }> = { ...errors, LoadError, RangeError, SyntaxError, TypeError };

export interface PackedError {
  readonly type: string | undefined;
  readonly message: string;
  readonly stack: string | undefined;
  readonly fields: object;
  readonly cause: PackedError | undefined;
}

export function packError(thrown: unknown): PackedError {
  const error = (typeof thrown === 'object' && (thrown as Error | null)) || new Error(String(thrown));
  const { message, stack, cause } = error;
  return {
    type: Object.keys(CLASSES).find((name) => CLASSES[name].prototype === Object.getPrototypeOf(error)),
    message,
    stack,
    fields: { ...error },
    cause: cause === undefined ? undefined : packError(cause),
  };
}

export function unpackError({ type, message, stack, fields, cause }: PackedError): Error {
  const error = new Error(message, cause && { cause: unpackError(cause) });
  if (type) Object.setPrototypeOf(error, CLASSES[type].prototype);
  return Object.assign(error, fields, { stack });
}
