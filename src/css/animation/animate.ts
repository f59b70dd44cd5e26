/** Puts what an element's animations amount to into its cascade (CSS Animations 2 §3). */
import type { RankedSet, StyleBuilder } from '../compute.ts';
import type { Declaration, DeclarationSet } from '../declaration.ts';
import { ANIMATION_RANK } from '../layers.ts';
import { physicalSlot } from '../properties/flow-relative.ts';
import type { Slot } from '../properties/table.ts';
import { readTyped } from '../registered.ts';
import { parseTokens, type Token } from '../syntax/tokens.ts';
import type { Easing } from '../values/easing.ts';
import { Reading } from '../values/input.ts';
import { interpolate, interpolateProperty } from './interpolate.ts';
import { type Keyframe, keyframesOf } from './keyframes.ts';
import { entryOf, type Moment, momentOf } from './timing.ts';

/** Computes the element's style from a cascade. */
type Build = (cascade: readonly RankedSet[]) => StyleBuilder;

const NOT_ANIMATABLE =
  /^(?:animation|contain$|container|direction|unicode-bidi|will-change|writing-mode|text-orientation)/;

/** Animations override normal declarations, and yield to important ones. */
function withSet(cascade: readonly RankedSet[], set: DeclarationSet): RankedSet[] {
  const at = cascade.findLastIndex(({ isImportant }) => isImportant) + 1;
  return cascade.toSpliced(at, 0, { set, rank: ANIMATION_RANK, isImportant: false });
}

/** One animation of one element, at one moment. */
class Effect {
  readonly #underlying: StyleBuilder;
  readonly #buildWith: (set: DeclarationSet) => StyleBuilder;
  readonly #moment: Moment;
  readonly #easing: Easing;
  readonly #styles = new Map<DeclarationSet, StyleBuilder>();

  constructor(
    underlying: StyleBuilder,
    buildWith: (set: DeclarationSet) => StyleBuilder,
    moment: Moment,
    easing: Easing,
  ) {
    this.#underlying = underlying;
    this.#buildWith = buildWith;
    this.#moment = moment;
    this.#easing = easing;
  }

  sample(keyframes: readonly Keyframe[]): DeclarationSet {
    const { style } = this.#underlying;
    const bySlot = new Map<Slot, { frames: Keyframe[]; source: Declaration }>();
    const declarations: Declaration[] = [];
    const names = new Set<string>();
    for (const frame of keyframes) {
      for (const name of frame.set.customProperties.keys()) names.add(name);
      for (const source of frame.set.declarations) {
        // What is not supported is kept for its warning.
        if (!source.property) declarations.push(source);
        for (const each of source.property?.slots ?? []) {
          const slot = source.property?.flowRelative ? physicalSlot(each, style) : each;
          if (!NOT_ANIMATABLE.test(slot.name) && !bySlot.get(slot)?.frames.push(frame))
            bySlot.set(slot, { frames: [frame], source });
        }
      }
    }
    for (const [slot, { frames, source }] of bySlot) declarations.push(this.#declare(slot, frames, source));
    const values = [...names].map((name) => [name, this.#customValue(name, keyframes)] as const);
    return { declarations, customProperties: new Map(values) };
  }

  #declare(slot: Slot, frames: readonly Keyframe[], source: Declaration): Declaration {
    const [from, to, t] = this.#interval(frames);
    return {
      ...source,
      property: { slots: [slot], phases: [slot.phase], parse: () => undefined, quirky: false, flowRelative: false },
      values: [interpolateProperty(slot, from.style[slot.key], to.style[slot.key], t)],
      isComputed: true,
    };
  }

  #customValue(name: string, keyframes: readonly Keyframe[]): readonly Token[] {
    const [from, to, t] = this.#interval(keyframes.filter(({ set }) => set.customProperties.has(name)));
    const ends = [from, to].map(({ variables }) => variables.get(name) ?? parseTokens('initial'));
    const types = from.definitions.registration(name)?.syntax ?? [];
    const [start, end] = ends.map((tokens) => readTyped(types, tokens, new Reading()));
    const between = start && start.type === end?.type ? interpolate(start.value, end.value, t, start.type) : undefined;
    return start && between !== undefined ? parseTokens(start.type.serialize(between)) : ends[t < 0.5 ? 0 : 1];
  }

  /** The styles at the keyframes on either side of the moment, and the eased share of the way between them. */
  #interval(frames: readonly Keyframe[]): [StyleBuilder, StyleBuilder, number] {
    const { progress, isBefore } = this.#moment;
    const previous = frames.findLast(({ offset }) => offset <= progress && offset < 1);
    const start = previous?.offset ?? 0;
    const end = frames.find(({ offset }) => offset > start)?.offset ?? 1;
    const [from, to] = [previous, frames.findLast(({ offset }) => offset === end)].map((frame) => this.#styleAt(frame));
    const hasOwnEasing = previous?.set.declarations.some(({ name }) => name.endsWith('animation-timing-function'));
    const { ease } = hasOwnEasing ? from.style.animationTimingFunction[0] : this.#easing;
    return [from, to, ease((progress - start) / (end - start), isBefore)];
  }

  #styleAt(frame: Keyframe | undefined): StyleBuilder {
    if (!frame) return this.#underlying;
    const builder = this.#styles.get(frame.set) ?? this.#buildWith(frame.set);
    this.#styles.set(frame.set, builder);
    return builder;
  }
}

/** Each animation starts from what the earlier ones leave. */
export function animate(base: StyleBuilder, build: Build): StyleBuilder {
  const { style, definitions } = base;
  const animated: string[] = [];
  let current = base;
  for (const [index, name] of style.animationName.entries()) {
    const rule = definitions.find('keyframes', name);
    const moment = rule && momentOf(style, index);
    if (!rule || !moment) continue;
    const { cascade } = current;
    const buildWith = (set: DeclarationSet): StyleBuilder => {
      const builder = build(withSet(cascade, set));
      base.readsElement ||= builder.readsElement;
      base.measures ||= builder.measures;
      return builder;
    };
    const effect = new Effect(current, buildWith, moment, entryOf(style.animationTimingFunction, index));
    const set = effect.sample(keyframesOf(rule));
    for (const { property } of set.declarations)
      if (property && !moment.hasEnded) animated.push(property.slots[0].name);
    current = buildWith(set);
  }
  // Until it ends, an animation acts as `will-change` does, so it may make a stacking context (Web Animations 1 §5.6).
  if (animated.length > 0) current.style.willChange = [...style.willChange, ...animated];
  current.readsElement ||= base.readsElement;
  current.measures ||= base.measures;
  return current;
}
