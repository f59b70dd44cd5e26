import { type Case, div, root } from '../case.ts';

const FILL = { flexGrow: 1, margin: 16 };

export const cases: Case[] = [
  { name: 'own', element: root({ '--ink': '#0f766e', backgroundColor: 'var(--ink)' }) },
  { name: 'inherited', element: root({ '--ink': 'crimson' }, div({ ...FILL, backgroundColor: 'var(--ink)' })) },
  { name: 'fallback', element: root({ backgroundColor: 'var(--none, var(--neither, rgb(20, 90, 200)))' }) },
  {
    name: 'nested',
    element: root({ '--a': 'navy', '--b': 'var(--a)' }, div({ ...FILL, border: '12px solid var(--b)' })),
  },
  {
    name: 'overridden',
    element: root({ '--ink': 'red' }, div({ ...FILL, '--ink': 'green', color: 'var(--ink)', fontSize: 64 }, 'Ink')),
  },
  { name: 'length', element: root({ '--pad': '24px', padding: 'var(--pad)' }, div({ ...FILL, background: 'navy' })) },
  {
    name: 'in-gradient',
    element: root({ '--from': 'gold', backgroundImage: 'linear-gradient(to right, var(--from), var(--to, navy))' }),
  },
];
