import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

/** Time-outs only catch a hang: they must hold on a slow and busy machine. */
const patience = (minutes) => ({ testTimeout: minutes * MINUTE, hookTimeout: minutes * MINUTE });

export default defineConfig({
  test: {
    // The default leaves one core idle, which on two cores is half of them.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          name: 'quick',
          include: ['test/**/*.test.ts'],
          exclude: ['test/literature/**', 'test/bench/**', 'test/package/**'],
          ...patience(10),
        },
      },
      { test: { name: 'package', include: ['test/package/**/*.test.ts'], ...patience(20) } },
      { test: { name: 'literature', include: ['test/literature/**/*.test.ts'], ...patience(60) } },
    ],
  },
});
