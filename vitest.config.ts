import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,cli,web}/**/*.test.{ts,tsx}'],
    // No test measures time; this only has to be long enough for a slow, busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    pool: 'threads',
    maxWorkers: '100%',
    isolate: false,
  },
});
