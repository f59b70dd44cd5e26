import type { BoxNode, Layer } from '../../../src/paint/tree.ts';

const clipsToText = (node: BoxNode | undefined): boolean =>
  node !== undefined && (node.fragment.box.style.backgroundClip.includes('text') || clipsToText(node.parent));

/** `background-clip: text` passes over positioned descendants in a browser, and here every element is positioned. */
export function shareTextWithClips({ box, nodes, children, transform }: Layer): void {
  for (const node of transform || box.type === 'inline' ? [] : nodes) {
    const { parent } = node;
    if (parent && clipsToText(parent)) parent.liftedInlines = [...(parent.liftedInlines ?? []), node];
  }
  children.forEach(shareTextWithClips);
}
