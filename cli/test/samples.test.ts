import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PropertyMonitor } from '#engine/expressions/monitor';
import { machineOf } from '#engine/run/machine';
import { formatText } from '#language-server/language/formatting/format-text';
import { loadFile } from '#language/node';
import { ALL, SAMPLES, samplesIn } from './support/samples';

test.each([...ALL, ...['verified', 'distributed', 'membranes', 'neurons'].flatMap(samplesIn)])(
  '%s is described and formatted',
  (name) => {
    const text = readFileSync(join(SAMPLES, name), 'utf8');
    expect(text).toMatch(/^\/\/ \w/);
    expect(formatText(text)).toBe(text);
  },
);

describe('with the printed rules in place of the repaired ones', () => {
  test.each([
    ['NoCycle', 'EdgeDisjoint', 'onlyPaths'],
    ['NoSharedCell', 'NodeDisjoint', 'disjoint'],
  ])('%s fails under %s', async (moduleName, printed, property) => {
    const { modules, files } = await loadFile(join(SAMPLES, 'disjoint-paths/repaired.pmod'));
    const ruleSet = files.flatMap(({ ruleSets }) => ruleSets).find(({ name }) => name === printed);
    const module = { ...modules.find(({ name }) => name === moduleName), ruleSet };
    const machine = machineOf(module);
    const monitor = new PropertyMonitor(module, machine);
    machine.run();
    expect(monitor.finally(machine).property.name).toBe(property);
  });
});
