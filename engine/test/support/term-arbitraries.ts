import fc from 'fast-check';
import { Random } from '#engine/random';

const shape = (name, partCount, ...parameters) => ({ name, parameters, ...(partCount > 0 && { partCount }) });
const [A, B, N, E] = [shape('a', 0), shape('b', 0), shape('n', 0, 'j'), shape('e', 0, 'j', 'k')];
const [V, R, M, SECOND_A] = [shape('v', 1), shape('r', 2), shape('m', 1, 'j'), shape('a', 1)];
export const TERM_OBJECTS = [A, B, N, E, V, R, M, SECOND_A];
const OUTER = [V, V, V, V, V, R, R, M, M, SECOND_A, A, A, N, E];
const INNER = [A, A, A, B, V, V, N];
const STATES = ['s0', 's1'];

/** Writes valid rules and contents. Few shapes and small counts make most patterns match something. */
class Writer {
  constructor(
    public random,
    public ids,
    /** Fewer shapes still, so that rules and instances get in each other's way. */
    public isCrowded,
  ) {}

  oneOf = (options) => options[this.random.below(options.length)];
  chance = (odds) => this.random.fraction() < odds;
  several = (lengths, make) => Array.from({ length: this.oneOf(lengths) }, make);
  count = () => (this.chance(this.isCrowded ? 0.8 : 0.9) ? 1 : 2);

  /** `variables` may stand in its parts, and `cells` in its subscripts. */
  object(variables, cells, declared = this.oneOf(this.isCrowded ? [V, V, V, V, A] : OUTER), depth = 0) {
    const subscripts = declared.parameters.map(() => this.ref(cells));
    const parts = Array.from({ length: declared.partCount ?? 0 }, () => ({
      items: this.items(variables, cells, depth),
    }));
    return { name: declared.name, subscripts, ...(parts.length > 0 && { parts }), count: this.count() };
  }

  ref(cells) {
    if (cells.length === 0 || this.chance(0.15))
      return this.chance(0.2) ? { kind: 'self' } : { kind: 'cell', id: this.oneOf(this.ids) };
    const name = this.oneOf(cells);
    return name === '*' ? { kind: 'any' } : { kind: 'variable', name };
  }

  items(variables, cells, depth) {
    const isGround = variables.length === 0;
    const inner = () => ({
      kind: 'object',
      ...this.object(variables, cells, this.oneOf(depth > 0 ? [A, B] : INNER), depth + 1),
    });
    return [
      ...this.several(isGround ? [0] : [0, 1, 1, 1, 1, 1, 2], () => ({
        kind: 'variable',
        name: this.oneOf(variables),
        count: this.count(),
      })),
      ...this.several(isGround ? [0, 1, 1] : [0, 0, 0, 1], () => ({
        kind: 'units',
        count: this.oneOf(isGround ? [1, 2, 3] : [1]),
      })),
      ...this.several(isGround ? [0, 0, 0, 1, 1, 2] : [0, 0, 0, 0, 0, 1], inner),
    ];
  }

  comparison(variables, cells) {
    const [left, right] = [0, 1].map(() => this.items(variables, cells, 1));
    return { left, operator: this.oneOf(['<=', '<', '<', '==', '!=']), right };
  }

  /** A pattern that the ground object is likely to match. */
  loosened(object) {
    const variable = () => ({
      kind: 'variable',
      name: this.oneOf(['X', 'X', 'Y', 'Y', 'Z', 'W', '_', '_']),
      count: 1,
    });
    const parts = object.parts?.map(({ items }) => {
      const kept = items.filter(() => this.chance(0.25));
      const open = this.several(kept.length === items.length ? [0, 1] : [1, 1, 1, 1, 1, 2], variable);
      return {
        items: [
          ...kept.map((item) => (item.kind === 'units' ? { ...item, count: 1 } : this.loosened(item))),
          ...open,
        ],
      };
    });
    const subscripts = object.subscripts.map((ref, at) =>
      this.chance(0.8) ? { kind: 'variable', name: 'jk'[at] } : ref,
    );
    return { ...object, subscripts, ...(parts && { parts }), count: 1 };
  }

  rule(contents) {
    const pattern = () =>
      this.chance(0.85)
        ? this.loosened(this.oneOf(contents))
        : this.object(['X', 'X', 'Y', 'Y', 'Z', '_'], ['j', 'j', 'k']);
    const left = this.several([0, 1, 1, 1, 2, 2], pattern);
    const promoters = this.several([0, 0, 1, 1, 2], pattern);
    const right = [];
    for (let pairs = this.oneOf([0, 0, 0, 0, 0, 1, 1, 2]); pairs > 0; pairs--) {
      const target = {
        ...this.object(['X', 'Y'], ['j'], this.oneOf(this.isCrowded ? [V] : [V, V, R, M])),
        count: 1,
      };
      const at = this.random.below(target.parts.length);
      const withBraces = (items) => ({ ...target, parts: target.parts.with(at, { items, braces: true }) });
      const inner = { kind: 'object', ...this.object(['Y', '_'], ['j'], this.oneOf(INNER), 1) };
      const named = boundIn([left, promoters]).map((name) => [{ kind: 'variable', name, count: 1 }]);
      left.push(withBraces(this.oneOf([[], [{ kind: 'units', count: 1 }], [inner], ...named])));
      right.push(withBraces(this.items(boundIn([left, promoters]), ['j'], 1)));
    }
    const bound = boundIn([left, promoters]);
    const cells = JSON.stringify([left, promoters]).includes('"j"') || this.chance(0.2) ? ['j'] : [];
    const copies = [...left, ...promoters].filter((it) => !/"_"|braces/.test(JSON.stringify(it)));
    const made = () =>
      copies.length > 0 && this.chance(0.2) ? this.oneOf(copies) : this.object(bound, cells);
    const group = () => {
      const objects = this.several([0, 1, 1, 1, 2], () =>
        this.object([...bound, 'U', 'U', '_'], ['j', 'h', '*']),
      );
      const compared = () => this.comparison([...bound, ...boundIn(objects)], []);
      return { objects, comparisons: this.several(objects.length > 0 ? [0, 1] : [1], compared) };
    };
    const [comparisons, groups] = [
      this.several([0, 0, 0, 0, 1], () => this.comparison(bound, cells)),
      this.several([0, 0, 0, 1], group),
    ];
    const mode = this.oneOf(['+', '+', '+', '+', '1', '1', 'min', 'min', 'max', 'min.min', 'min.max']);
    const takesNothing = left.every(({ parts }) =>
      parts?.some(({ braces, items }) => braces && !items.length),
    );
    return {
      kind: 'p',
      from: this.chance(0.9) ? 's0' : 's1',
      left,
      mode: takesNothing ? mode.replace('max', 'min') : mode,
      to: this.oneOf(['s0', 's0', 's0', 's1']),
      right: [...right, ...this.several([0, 1, 1], made)],
      messages: this.several([0, 0, 0, 1], () => ({
        objects: this.several([1, 1, 2], made),
        way: this.oneOf(['up', 'down', 'both', 'both']),
        target: this.oneOf([
          { kind: 'repl' },
          { kind: 'one' },
          { kind: 'spread' },
          { kind: 'variable', name: 'j' },
        ]),
      })),
      promoters,
      inhibitors: this.several([0, 0, 0, 1], () => {
        const { count, ...object } = this.object([...bound, 'U', '_'], [...cells, '*']);
        return object;
      }),
      ...(comparisons.length > 0 && { comparisons }),
      ...(groups.length > 0 && { groups }),
    };
  }
}

const boundIn = (written) => [
  ...new Set([...JSON.stringify(written).matchAll(/"name":"([A-Z])"/g)].map((it) => it[1])),
];

/** A valid module with terms, on cells 1..n in a random cell order. */
export function randomTermModule(
  seed,
  { maxCells = 3, maxRules = 4, maxObjects = 9, isCrowded = false } = {},
) {
  const random = new Random(seed);
  const ids = Array.from({ length: 1 + random.below(maxCells) }, (_, at) => `${at + 1}`);
  const writer = new Writer(random, ids, isCrowded);
  const contents = ids.map(() => writer.several([maxObjects >> 1, maxObjects], () => writer.object([], [])));
  const rules = Array.from({ length: 1 + random.below(maxRules) }, (_, at) => ({
    label: `${at + 1}`,
    ...writer.rule(contents.flat()),
  }));
  const arcs = ids.flatMap((_, high) =>
    ids.slice(0, high).flatMap((_, low) => writer.oneOf([[low, high], [high, low], []])),
  );
  return {
    name: 'Random',
    ruleSet: { kind: 'p', name: 'Rules', states: STATES, objects: TERM_OBJECTS, rules },
    structure: { cells: random.shuffled(ids), arcs: Int32Array.from(arcs) },
    setups: new Map(ids.map((_, cell) => [cell, { state: 's0', contents: contents[cell] }])),
    properties: [],
    script: [],
  };
}

export const arbitraryTermModule = (options = {}) =>
  fc.noShrink(fc.noBias(fc.nat())).map((seed) => randomTermModule(seed, options));
