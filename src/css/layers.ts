/** A cascade layer (CSS Cascade 5, 6.4). The root holds the styles that are in none. */
export class Layer {
  /** Of two normal declarations, the one in the layer of higher rank wins. */
  rank = 0;
  readonly #children = new Map<string | symbol, Layer>();

  /** The layer at a path of names, made on first mention. An empty path makes an anonymous one. */
  descend(path: readonly string[]): Layer {
    let layer: Layer = this;
    for (const name of path.length > 0 ? path : [Symbol()]) {
      const child = layer.#children.get(name) ?? new Layer();
      layer.#children.set(name, child);
      layer = child;
    }
    return layer;
  }

  /** Ranks the layers from `first`, each above those that it holds, and gives the next free rank. */
  assignRanks(first: number): number {
    this.rank = first;
    for (const child of this.#children.values()) this.rank = child.assignRanks(this.rank);
    return this.rank + 1;
  }
}

/** The ranks below every author layer, and those above. */
export const USER_AGENT_RANK = 0;
/** A dialect's defaults beat the user agent's, whatever their specificity. */
export const DEFAULTS_RANK = 0.5;
export const HINT_RANK = 1;
export const STYLE_ATTRIBUTE_RANK = 2 ** 30;
export const ANIMATION_RANK = STYLE_ATTRIBUTE_RANK + 1;
