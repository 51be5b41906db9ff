import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/editor/*.test.js'],
    globalSetup: 'test/editor/harness/setup.js',
    // One editor at a time is all that a small machine has room for.
    fileParallelism: false,
    reporters: 'verbose',
    // A real editor now and then drops a key or a click. The report names each test that needed another try.
    retry: 2,
    // Every step waits for a condition. These limits only end a test whose condition never comes true.
    expect: { poll: { timeout: 90_000, interval: 200 } },
    testTimeout: 600_000,
    hookTimeout: 900_000,
  },
})
