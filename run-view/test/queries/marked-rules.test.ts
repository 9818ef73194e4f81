import { expect, test } from 'vitest';
import { browse, moduleOf } from './support';

test('goes on and back to the nearest step that applies a marked rule, across checkpoints', async () => {
  const module = await moduleOf(`states s0; objects a, b; cells 1, 2
    s0 b^30000 ->min s0
    s0 a ->min s0 b
    cell 2: s0 a^70000`);
  const browser = browse(module);
  const { uri, start } = module.ruleSet.rules[0].source;
  const nearest = (step, way) => {
    const { found, goOnFrom } = browser.marked({ lines: [{ uri, line: start.line }], step, way });
    return goOnFrom === undefined ? found : nearest(goOnFrom, way);
  };
  const [first, second] = [30_001, 60_001].map((step) => ({ step, cell: '2' }));
  expect([0, 30_000, 30_001, 60_001].map((step) => nearest(step, 'on'))).toEqual([
    first,
    first,
    second,
    undefined,
  ]);
  expect([70_000, 60_002, 60_001, 30_001].map((step) => nearest(step, 'back'))).toEqual([
    second,
    second,
    first,
    undefined,
  ]);
});
