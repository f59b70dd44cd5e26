/** Anonymous table boxes (CSS Tables 3 §2.2.1). */
import type { ComputedStyle, DocumentStyles } from '../../css/style.ts';
import type { Box } from '../box.ts';
import { createBox, type DraftBox, type Entry, wrapFlow } from '../tree/wrap.ts';
import { collapseBorders } from './collapsed-borders.ts';
import { isCollapsed, type Role, roleOf, structureOf, type TableStructure } from './structure.ts';

/** Where a part lies on the way from a table down to its cells. */
const CHILD_ROLES: Partial<Record<Role, readonly Role[]>> = {
  table: ['section', 'caption', 'column-group', 'column'],
  section: ['row'],
  row: ['cell'],
  'column-group': ['column'],
};

const WRAPPERS: Partial<Record<Role, ComputedStyle['display']>> = {
  table: 'table-row-group',
  section: 'table-row',
  row: 'table-cell',
};

const isWhiteSpace = (entry: Entry): boolean => entry.type === 'text' && !/[^ \t\n\r\f]/.test(entry.text);

const isCollapsible = (entry: Entry): boolean =>
  entry.type === 'text' && entry.style.whiteSpaceCollapse === 'collapse' && isWhiteSpace(entry);

function isPart(entry: Entry): entry is Entry & { type: 'block' } {
  if (entry.type !== 'block') return false;
  const role = roleOf(entry.box);
  return role !== undefined && role !== 'table';
}

/** Gives a table, or a part of one that is no block container, its children. */
export function wrapTableParts(box: DraftBox, entries: readonly Entry[], styles: DocumentStyles): void {
  const role = roleOf(box) ?? 'table';
  const wrapper = WRAPPERS[role];
  const children: Box[] = [];
  let run: Entry[] = [];
  let depth = 0;
  const endRun = (): void => {
    if (wrapper && !run.every(isWhiteSpace)) children.push(anonymousPart(wrapper, box, run, styles));
    run = [];
  };
  for (const entry of entries) {
    if (entry.type === 'open') depth++;
    else if (entry.type === 'close') depth--;
    if (depth === 0 && entry.type === 'block' && CHILD_ROLES[role]?.includes(roleOf(entry.box) ?? 'table')) {
      if (run.length > 0) endRun();
      children.push(entry.box);
    } else if (depth > 0 || !isWhiteSpace(entry) || run.at(-1)?.type === 'text') {
      run.push(entry);
    }
  }
  endRun();
  box.children = children;
  if (role.startsWith('column') && box.style.outlineStyle !== 'none')
    box.style = { ...box.style, outlineStyle: 'none' };
  if (role !== 'table') return;
  const table = structureOf(box);
  settleClipping(table);
  if (box.style.borderCollapse === 'collapse') collapseBorders(table);
}

/** `overflow` does not apply to rows and their groups, and nothing shows of a cell whose tracks are collapsed. */
function settleClipping({ sections, rows, columnBoxes }: TableStructure): void {
  const clip = (box: DraftBox, clips: boolean): void => {
    box.clipsX = box.clipsY = clips;
  };
  const isGone: boolean[] = [];
  for (const { box, start, end } of columnBoxes) for (let i = start; i < end; i++) isGone[i] = isCollapsed(box);
  for (const { box } of sections) clip(box, false);
  for (const row of rows) {
    clip(row.box, false);
    for (const { box, columns } of row.cells) {
      let column = columns.start;
      while (isGone[column]) column++;
      if (column >= columns.end || isCollapsed(row.box)) clip(box, true);
    }
  }
}

/** Puts the table parts among another container's contents into anonymous tables. */
export function wrapStrayTableParts(
  box: DraftBox,
  entries: readonly Entry[],
  styles: DocumentStyles,
): readonly Entry[] {
  if (!entries.some(isPart)) return entries;
  const wrapped: Entry[] = [];
  for (let i = 0; i < entries.length; i++) {
    const first = entries[i];
    if (!isPart(first)) {
      wrapped.push(first);
      continue;
    }
    const run = [first];
    for (let j = i + 1; j < entries.length; j++) {
      const next = entries[j];
      if (isPart(next)) {
        run.push(next);
        i = j;
      } else if (!isWhiteSpace(next)) break;
    }
    const parent = first.box.parent ?? box;
    const isInline = parent.type === 'inline';
    const table = anonymousPart(isInline ? 'inline-table' : 'table', parent, run, styles);
    while (i + 1 < entries.length && isCollapsible(entries[i + 1])) i++;
    wrapped.push(isInline ? { type: 'atomic', box: table } : { type: 'block', box: table });
  }
  return wrapped;
}

function anonymousPart(
  display: ComputedStyle['display'],
  parent: Box,
  entries: readonly Entry[],
  styles: DocumentStyles,
): Box {
  const isCell = display === 'table-cell';
  const box = createBox(
    isCell ? 'flow' : 'table',
    styles.anonymous(parent.style, display),
    undefined,
    undefined,
    parent,
  );
  for (const entry of entries) if ('box' in entry && entry.box.parent === parent) (entry.box as DraftBox).parent = box;
  if (isCell) wrapFlow(box, wrapStrayTableParts(box, entries, styles), styles);
  else wrapTableParts(box, entries, styles);
  return box;
}
