/**
 * Playwright carries more than JSON between a program and its page: dates, patterns, errors, cycles and handles.
 * `encode` and `decode` run on both sides, so each must stand alone.
 */
import type { PageValue } from './types.ts';

/** A value that JSON keeps, or a tag and its data. */
export type Encoded = string | number | boolean | null | [tag: string, ...data: PageValue[]];

/** `handleIndex` gives the place of a value that travels separately, or -1. */
export function encode(root: unknown, handleIndex?: (value: object) => number): Encoded {
  const { Node, URL } = globalThis as PageValue;
  const seen = new Map<object, number>();
  const visit = (value: PageValue): Encoded => {
    const type = typeof value;
    if (value === null || type === 'string' || type === 'boolean') return value;
    if (Object.is(value, -0)) return ['number', '-0'];
    if (type === 'number') return Number.isFinite(value) ? value : ['number', String(value)];
    if (type === 'bigint') return ['bigint', String(value)];
    if (type !== 'object') return ['undefined'];
    const index = handleIndex?.(value) ?? -1;
    if (index >= 0) return ['handle', index];
    if (value === globalThis) return 'ref: <Window>';
    if (Node && value instanceof Node) return value.nodeType === 9 ? 'ref: <Document>' : 'ref: <Node>';
    if (value instanceof Date) return ['Date', value.toJSON()];
    if (value instanceof RegExp) return ['RegExp', value.source, value.flags];
    if (URL && value instanceof URL) return ['URL', value.href];
    if (value instanceof Error) return ['Error', value.name, value.message, value.stack];
    if (ArrayBuffer.isView(value) && Symbol.iterator in value) {
      return ['typed', (value as PageValue)[Symbol.toStringTag], Array.from(value as PageValue, visit)];
    }
    if (seen.has(value)) return ['seen', seen.get(value)];
    seen.set(value, seen.size);
    if (Array.isArray(value)) return ['array', Array.from(value, visit)];
    const isOpaque = Object.keys(value).length === 0 && typeof value.toJSON === 'function';
    return ['object', Object.entries(isOpaque ? value.toJSON() : value).map(([key, item]) => [key, visit(item)])];
  };
  return visit(root);
}

export function decode(root: Encoded, handles: unknown[] = []): PageValue {
  const seen: unknown[] = [];
  const visit = (value: Encoded): unknown => {
    if (!Array.isArray(value)) return value;
    const [tag, first, second, third] = value;
    switch (tag) {
      case 'number':
        return Number(first);
      case 'bigint':
        return BigInt(first);
      case 'handle':
        return handles[Number(first)];
      case 'seen':
        return seen[Number(first)];
      case 'Date':
        return new Date(first ?? Number.NaN);
      case 'RegExp':
        return new RegExp(first, second);
      case 'URL':
        return new URL(first);
      case 'Error':
        return Object.assign(new Error(second), { name: first, stack: third });
      case 'typed':
        // The name comes from the page, so it must not be able to pick any other global.
        if (!/^(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array$/.test(String(first))) return undefined;
        return (globalThis as PageValue)[first].from(second.map(visit));
      case 'array': {
        const array: unknown[] = [];
        seen.push(array);
        for (const item of first) array.push(visit(item));
        return array;
      }
      case 'object': {
        const object: Record<string, unknown> = {};
        seen.push(object);
        for (const [key, item] of first) {
          const property = visit(item);
          if (String(key) !== '__proto__') object[key] = property;
        }
        return object;
      }
      default:
        return undefined;
    }
  };
  return visit(root);
}
