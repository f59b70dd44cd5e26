/** Every realm starts from one snapshot, so QuickJS's own generator would give each page the same numbers. */
import { host } from './host.ts';

let supply: number[] = [];

Math.random = function random(): number {
  if (supply.length === 0) supply = host.randomNumbers();
  return supply.pop() as number;
};
