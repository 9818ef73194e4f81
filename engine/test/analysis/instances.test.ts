import { describe, expect, it } from 'vitest';
import { instanceCount, listInstances } from '#engine/analysis/instances';

function moduleOf(cells, variables) {
  const left = variables.map((name) => ({ name: 'n', subscripts: [{ kind: 'variable', name }], count: 1 }));
  const rule = {
    kind: 'p',
    from: 's',
    left,
    mode: 'min',
    to: 's',
    right: [],
    messages: [],
    promoters: [],
    inhibitors: [],
  };
  const ruleSet = { kind: 'p', name: 'R', states: ['s'], objects: [], rules: [rule] };
  return { rule, module: { ruleSet, structure: { cells, arcs: new Int32Array() }, setups: new Map() } };
}
const idsOf = ({ module, rule }, start, limit) =>
  listInstances(module, 0, rule, start, limit).map(({ ids }) => ids.join(' '));

describe('instances', () => {
  it('follow the cell order, the alphabetically first variable slowest, and never repeat a cell', () => {
    const expected = ['3 1', '3 2', '1 3', '1 2', '2 3', '2 1'];
    expect(idsOf(moduleOf(['3', '1', '2'], ['k', 'j']), 0n, 9)).toEqual(expected);
  });

  it('are one without variables, and none with more variables than cells', () => {
    expect(idsOf(moduleOf(['1'], []), 0n, 9)).toEqual(['']);
    expect(idsOf(moduleOf(['1'], ['j', 'k', 'l']), 0n, 9)).toEqual([]);
  });

  it('are counted exactly, and reached directly, far past 2^53', () => {
    const cells = Array.from({ length: 100_000 }, (_, index) => `${index + 1}`);
    const large = moduleOf(cells, ['a', 'b', 'c', 'd']);
    const total = 100_000n * 99_999n * 99_998n * 99_997n;
    expect(instanceCount(large.rule, cells.length)).toBe(total);
    expect(idsOf(large, total - 2n, 9)).toEqual(['100000 99999 99998 99996', '100000 99999 99998 99997']);
  });
});
