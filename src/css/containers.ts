/** Container queries and the sizes that container units refer to (CSS Conditional 5). */
import type { Size } from '../base/geometry.ts';
import type { Element } from '../dom/node.ts';
import { evaluateFeature } from './media.ts';
import { containerName } from './properties/environment.ts';
import type { ComputedStyle } from './style.ts';
import { evaluateStyleQuery } from './style-query.ts';
import { evaluateCondition, TRUE, UNKNOWN } from './syntax/condition.ts';
import { splitAtCommas, type Token } from './syntax/tokens.ts';
import { Input } from './values/input.ts';
import type { Host, Variables } from './variables.ts';

/** An element as its descendants query it. Any element is a container for style queries. */
export interface Container extends Host {
  /** Only a size container's style is sure to be this element's alone. */
  readonly element: Element;
  readonly style: ComputedStyle;
  readonly variables: Variables;
  readonly outer: Container | undefined;
}

export interface ContainerQuery {
  readonly name: string | undefined;
  readonly condition: readonly Token[];
  /** The size features that it names, without `min-` and `max-`. */
  readonly features: readonly string[];
}

/** The content boxes of size containers. One that has no box of a fitting kind is absent. */
export type ContainerSizes = ReadonlyMap<Element, Size>;

const SIZE_FEATURE = /^(?:min-|max-)?(width|height|inline-size|block-size|aspect-ratio|orientation)$/;

const featuresIn = (tokens: readonly Token[]): string[] =>
  tokens.flatMap(({ type, name, children }) =>
    type === 'block' ? featuresIn(children) : type === 'ident' ? (SIZE_FEATURE.exec(name)?.[1] ?? []) : [],
  );

function parseQuery(tokens: readonly Token[]): ContainerQuery | undefined {
  const input = new Input(tokens);
  const name = input.read(containerName);
  const condition = input.rest();
  const isValid =
    condition.length > 0 ? new Input(condition).readAll((each) => evaluateCondition(each, () => TRUE)) : name;
  return isValid === undefined ? undefined : { name, condition, features: featuresIn(condition) };
}

/** The prelude of `@container`: queries of which any may hold. */
export function parseContainerQueries(prelude: readonly Token[]): ContainerQuery[] | undefined {
  const queries = splitAtCommas(prelude).map(parseQuery);
  return queries.every((query) => query !== undefined) ? queries : undefined;
}

/** The physical name of a feature, in a container's writing mode. */
function physical(feature: string, { writingMode }: ComputedStyle): string {
  const [inline, block] = writingMode === 'horizontal-tb' ? ['width', 'height'] : ['height', 'width'];
  return feature.replace('inline-size', inline).replace('block-size', block);
}

const canAnswer = (style: ComputedStyle, feature: string): boolean =>
  style.containerType === 'size' ||
  (style.containerType === 'inline-size' && physical(feature, style) === physical('inline-size', style));

/** Answers with the sizes of an earlier layout, and remembers whose it needed. */
export class Containers {
  readonly consulted = new Set<Element>();
  readonly #sizes: ContainerSizes | undefined;

  constructor(sizes: ContainerSizes | undefined) {
    this.#sizes = sizes;
  }

  /** The size of the nearest container that has one on an axis. */
  extent(nearest: Container | undefined, axis: keyof Size): number | undefined {
    for (let container = nearest; container; container = container.outer) {
      const size = canAnswer(container.style, axis) ? this.#sizeOf(container) : undefined;
      if (size) return size[axis];
    }
    return undefined;
  }

  holds({ name, condition, features }: ContainerQuery, nearest: Container | undefined): boolean {
    for (let container = nearest; container; container = container.outer) {
      const { style } = container;
      if (name !== undefined && !style.containerName.includes(name)) continue;
      if (features.every((feature) => canAnswer(style, feature))) return this.#evaluate(condition, container);
    }
    return false;
  }

  #sizeOf({ element, style: { effectiveZoom } }: Container): Size | undefined {
    this.consulted.add(element);
    const size = this.#sizes?.get(element);
    return size && { width: size.width / effectiveZoom, height: size.height / effectiveZoom };
  }

  #evaluate(condition: readonly Token[], container: Container): boolean {
    const { style, variables, media } = container;
    const judge = (token: Token): number => {
      if (token.type === 'function')
        return token.name === 'style' ? evaluateStyleQuery(token, variables, container) : UNKNOWN;
      const size = featuresIn([token]).length > 0 ? this.#sizeOf(container) : undefined;
      const children = variables
        .substitute(token.children, container)
        ?.map((each) => ({ ...each, name: physical(each.name, style) }));
      return size && children ? evaluateFeature({ ...token, children }, { ...media, ...size }, container) : UNKNOWN;
    };
    return condition.length === 0 || evaluateCondition(new Input(condition), judge) === TRUE;
  }
}
