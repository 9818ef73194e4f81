import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { errorsOf, loadText } from '#language';
import { machineOf } from '#engine/run/machine';
import { configurationOf } from '../support/configuration';
import { firstStepsOf } from '../support/every-choice';
import { canonical, initialConfiguration, referenceSuccessors } from '../support/reference';
import { parse } from '../support/reference-objects';

const fixture = (name) => readFileSync(join(import.meta.dirname, 'fixtures', name), 'utf8');
const loaded = await loadText(fixture('cases.pmod'), {}, { warnings: false });
const expected = JSON.parse(fixture('expected.json'));

/** From a cell's state and contents as text, in any order. */
function configurationFrom(entries) {
  const cellFrom = (text) => {
    const [state, ...objects] = text.split(' ');
    return { state, objects: parse(`all(${objects.join(' ')})`).parts[0] };
  };
  return Object.fromEntries(Object.entries(entries).map(([id, text]) => [id, cellFrom(text)]));
}

/** `successorsOf` gives configurations as canonical text. */
function explore(module, successorsOf) {
  const all = new Set([canonical(initialConfiguration(module))]);
  const halting = new Set();
  for (const text of all) {
    const successors = successorsOf(JSON.parse(text));
    if (successors.length === 0) halting.add(text);
    for (const next of successors) all.add(next);
  }
  return { configurations: all.size, halting };
}

/** The module, started from another configuration. */
function startedAt(module, configuration) {
  const written = (key, count) => {
    const { name, ids, parts } = parse(key);
    const items = (part) =>
      Object.entries(part).map(([key, count]) =>
        key === '1' ? { kind: 'units', count } : { kind: 'object', ...written(key, count) },
      );
    const subscripts = ids.map((id) => ({ kind: 'cell', id }));
    return {
      name,
      subscripts,
      count,
      ...(parts.length > 0 && { parts: parts.map((part) => ({ items: items(part) })) }),
    };
  };
  const setups = module.structure.cells.map((id, cell) => {
    const { state, objects } = configuration[id];
    return [cell, { state, contents: Object.entries(objects).map(([key, count]) => written(key, count)) }];
  });
  return { ...module, setups: new Map(setups) };
}

test('the cases load, each with its expected result', () => {
  expect(errorsOf(loaded)).toEqual([]);
  expect(loaded.modules.map(({ name }) => name)).toEqual(Object.keys(expected));
});

describe.each(loaded.modules)('$name', (module) => {
  const { configurations, halting } = expected[module.name];
  const wanted = { configurations, halting: new Set(halting.map((it) => canonical(configurationFrom(it)))) };

  test('reaches these configurations under every choice', () => {
    expect(explore(module, (at) => firstStepsOf(startedAt(module, at), 1000))).toEqual(wanted);
  });

  test('halts in one of them by default and with seeds', () => {
    for (const seed of [undefined, 1, 2]) {
      const machine = machineOf(module, { seed });
      expect(machine.run(100)).toBe('halted');
      expect(wanted.halting).toContain(canonical(configurationOf(machine)));
    }
  });

  // The reference writes out every split of 1071, in every pair.
  if (module.name !== 'Gcd') {
    test('reaches the same in the reference interpreter', () => {
      expect(explore(module, (at) => referenceSuccessors(module, at).map(canonical))).toEqual(wanted);
    });
  }
});
