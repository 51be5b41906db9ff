import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/editor/**'],
    reporters: ['dot'],
    // Nothing is timed: this only ends a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The modules hold no state between tests, and loading them once per file would double the run.
    isolate: false,
  },
})
