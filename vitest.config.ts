import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 30_000,
    globalSetup: 'scripts/build/embedded.ts',
    // The default leaves a core free, which on a machine with two doubles the time.
    maxWorkers: '100%',
  },
});
