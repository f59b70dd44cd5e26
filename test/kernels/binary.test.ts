import { expect, test } from 'vitest';
import { compileKernels } from '../../scripts/build-kernels.ts';
import { KERNELS_BASE64 } from '../../src/kernels/binary.ts';

test('the committed binary is what its source compiles to', { timeout: 120_000 }, async () => {
  expect((await compileKernels()) === KERNELS_BASE64, 'run `npm run build:kernels`').toBe(true);
});
