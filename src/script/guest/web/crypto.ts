import { DOMException } from '../runtime/index.ts';
import { host } from './host.ts';
import { type BufferSource, bytesOf } from './idl.ts';

class SubtleCrypto {
  async digest(algorithm: string | { name: string }, data: BufferSource): Promise<ArrayBufferLike> {
    const name = typeof algorithm === 'string' ? algorithm : algorithm.name;
    return (await host.digest(name.toUpperCase(), bytesOf(data))).slice().buffer;
  }
}

export class Crypto {
  readonly subtle = new SubtleCrypto();

  getRandomValues<T extends ArrayBufferView>(array: T): T {
    const bytes = bytesOf(array);
    if (!/int\d/i.test(Object.prototype.toString.call(array))) {
      throw new DOMException('The provided ArrayBufferView is not an integer array type.', 'TypeMismatchError');
    }
    bytes.set(host.randomBytes(bytes.length));
    return array;
  }

  randomUUID(): string {
    return host.randomUuid();
  }
}
