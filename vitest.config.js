import { defineConfig } from 'vitest/config';

// `npm test` is quick and needs only Node. Tests that take long or need other programs run apart, by their mode.
const APART = Object.fromEntries(
  ['slow', 'long', 'tools', 'page'].map((mode) => [mode, `*/test/**/*.${mode}.test.ts`]),
);

export default defineConfig(({ mode }) => ({
  test: {
    include: [APART[mode] ?? '*/test/**/*.test.ts'],
    exclude: mode in APART ? [] : Object.values(APART),
    // Vitest would leave one core idle, which on two cores is half.
    maxWorkers: '100%',
    // Loading the source anew for each file would take a third of the time, so no quick test may leave a stub behind.
    isolate: mode in APART,
    unstubEnvs: true,
    unstubGlobals: true,
    // Node reads these certificates at every start, and the tests start it hundreds of times.
    env: { NODE_EXTRA_CA_CERTS: '' },
    testTimeout: mode === 'slow' ? 600_000 : 120_000,
    hookTimeout: 120_000,
  },
}));
