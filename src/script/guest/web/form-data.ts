import { Blob, File } from './blob.ts';
import { host } from './host.ts';
import { PairIterable, setPair, toUsvString } from './idl.ts';

type Entry = [string, string | File];

interface Control {
  localName: string;
  type: string;
  value: string;
  checked: boolean;
  options: Iterable<{ selected: boolean; value: string }>;
  getAttribute(name: string): string;
}

interface Form {
  querySelectorAll(selectors: string): Iterable<Control>;
}

function toValue(value: unknown, filename?: string): string | File {
  if (!(value instanceof Blob)) return toUsvString(value);
  if (value instanceof File && filename === undefined) return value;
  return new File([value], filename ?? 'blob', { type: value.type });
}

/** HTML §4.10.22.4, "constructing the entry list". */
function valuesOf(control: Control): string[] {
  if (control.localName === 'select') return [...control.options].flatMap((o) => (o.selected ? [o.value] : []));
  if (['submit', 'reset', 'button', 'image', 'file'].includes(control.type)) return [];
  if (control.type !== 'checkbox' && control.type !== 'radio') return [control.value];
  return control.checked ? [control.value] : [];
}

export class FormData extends PairIterable<string | File> {
  #entries: Entry[] = [];

  constructor(form?: Form) {
    super();
    for (const control of form?.querySelectorAll(':is(input, select, textarea)[name]:not([name=""], :disabled)') ??
      []) {
      for (const value of valuesOf(control)) this.append(control.getAttribute('name'), value);
    }
  }

  append(name: string, value: unknown, filename?: string): void {
    this.#entries.push([toUsvString(name), toValue(value, filename)]);
  }

  delete(name: string): void {
    this.#entries = this.#entries.filter(([key]) => key !== `${name}`);
  }

  get(name: string): string | File | null {
    return this.getAll(name)[0] ?? null;
  }

  getAll(name: string): (string | File)[] {
    return this.#entries.filter(([key]) => key === `${name}`).map(([, value]) => value);
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  set(name: string, value: unknown, filename?: string): void {
    this.#entries = setPair(this.#entries, toUsvString(name), toValue(value, filename));
  }

  *entries(): IterableIterator<Entry> {
    for (const entry of this.#entries) yield [...entry];
  }
}

const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
const quote = (text: string): string => `"${text.replace(/["\r\n]/g, (found) => encodeURIComponent(found))}"`;

/** HTML §4.10.22.8, the multipart/form-data encoding. */
export function encodeMultipart(data: FormData): { content: Blob; type: string } {
  const boundary = `----FormBoundary${host.randomUuid()}`;
  const parts = [...data].flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(withCrlf(name))}`;
    if (typeof value === 'string') return [`${head}\r\n\r\n${withCrlf(value)}\r\n`];
    const type = value.type || 'application/octet-stream';
    return [`${head}; filename=${quote(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n'];
  });
  return { content: new Blob([...parts, `--${boundary}--\r\n`]), type: `multipart/form-data; boundary=${boundary}` };
}
