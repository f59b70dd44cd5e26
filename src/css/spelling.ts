import { otherPropertyNames } from './properties/other.ts';
import { PROPERTIES } from './properties/table.ts';

/** The property that an unknown name was most likely meant to be, if any is close. */
export function propertyLike(name: string): string | undefined {
  let limit = name.length < 5 ? 1 : 2;
  let best: string | undefined;
  for (const known of [...PROPERTIES.keys(), ...otherPropertyNames()]) {
    if (Math.abs(known.length - name.length) > limit) continue;
    const distance = editDistance(name, known);
    if (distance > limit) continue;
    best = known;
    limit = distance - 1;
  }
  return best;
}

/** How many letters must be added, removed, replaced or swapped with their neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = isSwap ? rows[i - 2][j - 2] + 1 : rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row.push(Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
