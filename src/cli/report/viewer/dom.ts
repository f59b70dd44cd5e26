export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The report has no element #${id}.`);
  return element as T;
}

/** Strings become text nodes: nothing in the viewer parses markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function onClick(id: string, action: () => void): void {
  byId(id).addEventListener('click', () => action());
}

/** Calls `move` while the pointer that went down on the element is dragged. */
export function drag(element: HTMLElement, start: PointerEvent, move: (event: PointerEvent) => void): void {
  element.setPointerCapture(start.pointerId);
  element.addEventListener('pointermove', move);
  element.addEventListener('lostpointercapture', () => element.removeEventListener('pointermove', move), {
    once: true,
  });
}
