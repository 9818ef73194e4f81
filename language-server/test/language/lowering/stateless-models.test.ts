// Random membranes and neurons, written out and read back.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockLines } from '#engine/notation/blocks';
import { machineOf } from '#engine/run/machine';
import { formatText } from '#language-server/language/formatting/format-text';
import { loadText } from '#language-server/language/loading/load';
import { KINDS, wholeConfigurationOf } from '../../../../engine/test/support/kinds';

const STEPS = 4;

test.each(KINDS)('$kind run as they did, and no rule that fires is called dead', async ({ arbitrary }) => {
  let dead = 0;
  const property = fc.asyncProperty(arbitrary(), async (module) => {
    const text = `module Random {\n${blockLines(module, module.ruleSet)
      .map((line) => `  ${line}\n`)
      .join('')}}\n`;
    expect(formatText(text)).toBe(text);
    const { modules, diagnostics } = await loadText(text);
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    const deadLines = diagnostics
      .filter(({ message }) => message.includes('can never apply'))
      .map(({ source }) => source.start.line);
    dead += deadLines.length;
    for (const seed of [undefined, 1, 2]) {
      const [read, original] = [machineOf(modules[0], { seed }), machineOf(module, { seed })];
      read.observe({ after: ({ rule }) => expect(deadLines).not.toContain(rule.source.start.line) });
      for (const machine of [read, original]) machine.run(STEPS);
      expect(wholeConfigurationOf(read)).toEqual(wholeConfigurationOf(original));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
  expect(dead).toBeGreaterThan(10);
});
