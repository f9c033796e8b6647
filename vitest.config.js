import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/browser/**'],
    setupFiles: ['test/seed.ts'],
    // Tests never measure time; this only ends one that hangs.
    testTimeout: 180_000,
    isolate: false,
  },
});
