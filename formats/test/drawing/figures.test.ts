import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { generateGraph } from '#engine/generators/generators';
import { readGraph } from '#formats/graphs/read';
import { distance } from '#formats/drawing/geometry';
import { captionOf, transitionsOf } from '#formats/drawing/state-diagram';
import { statesDot, statesSvg } from '#formats/drawing/state-figures';
import { layOutStates } from '#formats/drawing/state-layout';
import { structureDot, structureSvg } from '#formats/drawing/structure-figures';
import { layOutStructure } from '#formats/drawing/structure-layout';
import { AWKWARD_IDS } from '../support/awkward';
import { lineOf, numbered, rule } from '../support/builders';

/** What each `text` element shows. Throws if the XML is not well formed. */
function textsIn(svg) {
  const [texts, parser] = [[], new SaxesParser()];
  parser.on('opentag', ({ name }) => name === 'text' && texts.push(''));
  parser.on('text', (text) => text !== '\n' && texts.length > 0 && (texts[texts.length - 1] += text));
  parser.write(svg).close();
  return texts;
}

const overlap = (a, b) =>
  ['x', 'y'].every((axis, at) => {
    const size = ['width', 'height'][at];
    return Math.abs(a[axis] - b[axis]) < (a[size] + b[size]) / 2;
  });
const pairsOf = (items) => items.flatMap((a, at) => items.slice(0, at).map((b) => [a, b]));
const isInside = ({ width, height }, box) =>
  Math.abs(2 * box.x - width) + box.width <= width && Math.abs(2 * box.y - height) + box.height <= height;

describe('the state diagram', () => {
  const left = [{ name: 'a', subscripts: [], count: 2 }];
  const rules = [
    rule('0.1', 's0', 's1'),
    rule('0.2', 's0', 's0'),
    rule('0.3', 's0', 's1'),
    rule(undefined, 's1', 's0', { left }),
  ];
  const ruleSet = { kind: 'p', name: 'Two', states: ['s0', 's1', 'constructor'], objects: [], rules };

  test('has one transition for the rules between two states', () => {
    expect(transitionsOf(ruleSet).map((it) => [it.from, it.to, ...captionOf(it, 'labels')])).toEqual([
      ['s0', 's1', '0.1, 0.3'],
      ['s0', 's0', '0.2'],
      ['s1', 's0', 's₁ a² →min s₀'],
    ]);
  });

  test('shows its states and rules as SVG', () => {
    expect(textsIn(statesSvg(ruleSet, 'rules'))).toEqual([
      ...['0.1: s0 →min s1', '0.3: s0 →min s1', '0.2: s0 →min s0', 's1 a2 →min s0'],
      ...['s0', 's1', 'constructor'],
    ]);
  });

  test('marks the initial state in DOT', () => {
    const dot = [...statesDot(ruleSet, 'labels')].join('');
    expect(dot).toContain('"start here" -> "s0";');
    expect(dot).toContain('"s0" -> "s1" [label=" 0.1, 0.3 "];');
  });

  test('keeps states and captions apart, and inside the figure', () => {
    const states = numbered(6).map((number) => `s${number}`);
    const moves = fc.array(fc.tuple(fc.constantFrom(...states), fc.constantFrom(...states)), {
      maxLength: 14,
      size: 'max',
    });
    const property = fc.property(moves, (pairs) => {
      const rules = pairs.map(([from, to], at) => rule(`${at}`, from, to));
      const layout = layOutStates({ name: 'Any', states, objects: [], rules }, 'rules');
      const boxes = [...layout.nodes, ...layout.edges.map(({ caption }) => caption)];
      expect(pairsOf(boxes).filter(([a, b]) => overlap(a, b))).toEqual([]);
      expect(boxes.filter((box) => !isInside(layout, box))).toEqual([]);
      expect(layout.edges.map(({ path, head }) => path + head).join('')).not.toMatch(/NaN|Infinity/);
    });
    fc.assert(property, { seed: 7, numRuns: 25 });
  });

  test('is refused past 100 states, with a way out', () => {
    const states = numbered(101).map((number) => `s${number}`);
    expect(() => statesSvg({ ...ruleSet, states, rules: [] }, 'labels')).toThrow(/101 states.*as DOT/);
  });
});

describe('the structure', () => {
  const layoutOf = (name, ...sizes) => layOutStructure(generateGraph(name, sizes).structure, (id) => id);

  test.each([
    ['line', 1],
    ['line', 5],
    ['ring', 9],
    ['star', 12],
    ['complete', 7],
    ['grid', 3, 4],
    ['tree', 3, 2],
    ['random', 30, 50, 1],
  ])('keeps the cells of %s %i apart, and inside the figure', (...call) => {
    const layout = layoutOf(...call);
    expect(pairsOf(layout.nodes).filter(([a, b]) => distance(a, b) < a.width + 10)).toEqual([]);
    expect(layout.nodes.filter((node) => !isInside(layout, node))).toEqual([]);
  });

  test('sets a grid in rows and columns', () => {
    const { nodes } = layoutOf('grid', 3, 4);
    expect(['x', 'y'].map((axis) => new Set(nodes.map((node) => node[axis])).size)).toEqual([4, 3]);
  });

  test('sets parents above their children in a tree', () => {
    const [root, ...others] = layoutOf('tree', 2, 2).nodes;
    expect(others.filter(({ y }) => y <= root.y)).toEqual([]);
  });

  test('keeps names as text in SVG', () => {
    expect(textsIn(structureSvg(lineOf(['12', '<b>&amp;</b>', 'a\0b"'])))).toEqual([
      'σ12',
      '<b>&amp;</b>',
      'a\ufffdb"',
    ]);
  });

  test('reads back from DOT with its cell order', async () => {
    const module = lineOf(AWKWARD_IDS.filter((id) => !/[\\\n\t]|^ /.test(id)));
    const { structure } = await readGraph(
      new TextEncoder().encode([...structureDot(module)].join('')),
      'line.dot',
    );

    expect(structure).toEqual(module.structure);
  });

  test('is refused as SVG past 400 cells, with a way out', () => {
    expect(() => structureSvg(lineOf(numbered(401)))).toThrow(/401 cells.*as DOT/);
  });
});
