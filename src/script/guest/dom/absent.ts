/** Members that Chrome has and this DOM lacks. They read as `undefined`, so that a library can fall back, and warn. */
import { missing } from '../runtime/index.ts';
import type { Interface } from './wrappers.ts';

const ABSENT = {
  Document: 'evaluate createExpression execCommand getAnimations startViewTransition createProcessingInstruction',
  Element: 'animate getAnimations computedStyleMap getHTML setHTMLUnsafe requestFullscreen',
  HTMLElement: 'attachInternals showPopover hidePopover togglePopover',
  HTMLDialogElement: 'showModal',
  HTMLFormElement: 'submit reportValidity',
  HTMLInputElement: 'select setSelectionRange setCustomValidity reportValidity validity stepUp stepDown',
  HTMLTextAreaElement: 'select setSelectionRange setCustomValidity reportValidity',
  HTMLCanvasElement: 'transferControlToOffscreen captureStream',
  HTMLMediaElement: 'load play pause canPlayType',
  HTMLIFrameElement: 'contentWindow contentDocument',
};

export function markAbsentMembers(interfaces: Readonly<Record<string, Interface>>): void {
  for (const [owner, names] of Object.entries(ABSENT)) {
    for (const name of names.split(' ')) {
      Object.defineProperty(interfaces[owner].prototype, name, {
        get: (): void => missing(`${owner}.${name}`),
        set(value: unknown): void {
          Object.defineProperty(this, name, { value, writable: true, configurable: true });
        },
        configurable: true,
      });
    }
  }
}
