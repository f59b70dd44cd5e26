import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SUPPORT_PAGE, supportPage } from '../../scripts/css-support.ts';

test('docs/css-support.md is what scripts/css-support.ts writes', () => {
  expect(readFileSync(SUPPORT_PAGE, 'utf8')).toBe(supportPage());
});
