/** What an element's other values are computed against: its colour scheme, its zoom and its query containers. */
import {
  customIdent,
  grammar,
  keywordSet,
  map,
  orEmpty,
  refine,
  repeat,
  spaceList,
  withNamed,
} from '../values/grammar.ts';
import { factor } from '../values/numeric.ts';
import { serializeNumber } from '../values/units.ts';
import { inherited, reset, type Shorthands, shorthand } from './define.ts';

const schemeName = refine(customIdent, (name) => {
  const keyword = name.toLowerCase();
  return keyword === 'normal' ? undefined : ['light', 'dark', 'only'].includes(keyword) ? keyword : name;
});

const schemes = grammar<readonly string[]>(
  map(repeat(schemeName), (names) => (names.some((name) => name !== 'only') ? names : undefined)),
  (names) => names.join(' '),
);

const zoomFactor = grammar(
  map(factor, (value) => (value < 0 ? undefined : value || 1)),
  serializeNumber,
);

const containerKinds = keywordSet(['size', 'inline-size'], ['scroll-state'], ['anchored']);

/** Only the kinds that contain a size make a difference to a still picture. */
const containerType = grammar<'normal' | 'size' | 'inline-size'>(
  map(orEmpty(containerKinds, 'normal'), ([kind]) => (kind === 'size' || kind === 'inline-size' ? kind : 'normal')),
  String,
);

export const containerName = refine(customIdent, (name) => (/^(?:none|and|or|not)$/i.test(name) ? undefined : name));

export const environment = {
  /** Empty for `normal`. The outcome is a style's `isDark`. */
  colorScheme: inherited(orEmpty(schemes, 'normal'), 'normal', { phase: 'font' }),
  /** The product of this and the ancestors' is a style's `effectiveZoom`. */
  zoom: reset(withNamed(zoomFactor, { normal: 1 }), '1', { phase: 'font' }),
  containerType: reset(containerType, 'normal'),
  containerName: reset(orEmpty(spaceList(containerName)), 'none'),
};

export const environmentShorthands: Shorthands = {
  container: shorthand([environment.containerName, environment.containerType], (input) => {
    const names = input.read(environment.containerName.grammar);
    const type = input.delim('/') ? input.read(containerType) : 'normal';
    return names && type ? ([names, type] as [typeof names, typeof type]) : undefined;
  }),
};
