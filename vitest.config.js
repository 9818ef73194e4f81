import { defineConfig } from 'vitest/config';

// Tests that need pdflatex or Graphviz run apart, by `npm run test:tools`, so that `npm test` needs only Node.
const TOOL_TESTS = '*/test/**/*.tools.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'tools' ? TOOL_TESTS : '*/test/**/*.test.ts'],
    exclude: mode === 'tools' ? [] : [TOOL_TESTS],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
