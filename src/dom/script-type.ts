import type { Element } from './node.ts';

const CLASSIC_TYPE = /^(?:|(?:text|application)\/(?:x-)?(?:java|ecma)script|text\/(?:javascript1\.[0-5]|jscript))$/;

/** What a `<script>` holds, unless that is only data or it is for browsers without modules (HTML §4.12.1.1). */
export function scriptTypeOf(script: Element): 'classic' | 'module' | 'importmap' | undefined {
  const type = script.getAttribute('type')?.trim().toLowerCase() ?? '';
  if (type === 'module' || type === 'importmap') return type;
  return CLASSIC_TYPE.test(type) && !script.hasAttribute('nomodule') ? 'classic' : undefined;
}
