import fc from 'fast-check';

const OBJECTS = [['a'], ['b'], ['c'], ['n', 'j'], ['p', 'j'], ['e', 'j', 'k']].map(
  ([name, ...parameters]) => ({ name, parameters }),
);
const STATES = ['s0', 's1', 's2'];

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const some = (arbitrary, maxLength, minLength = 0) =>
  fc.array(arbitrary, { minLength, maxLength, size: 'max' });
const self = fc.constant({ kind: 'self' });
const fixedCell = (ids) => fc.constantFrom(...ids).map((id) => ({ kind: 'cell', id }));
const variable = weighted([5, fc.constant('j')], [3, fc.constant('k')], [1, fc.constant('h')]).map(
  (name) => ({ kind: 'variable', name }),
);

const pattern = (ref) =>
  fc
    .constantFrom(...OBJECTS)
    .chain(({ name, parameters }) =>
      fc.tuple(...parameters.map(() => ref)).map((subscripts) => ({ name, subscripts })),
    );
const term = (ref) =>
  fc
    .tuple(pattern(ref), weighted([5, fc.constant(1)], [1, fc.constantFrom(2, 3)]))
    .map(([object, count]) => ({ ...object, count }));

/** A valid rule that names no cells but `ids`. */
function arbitraryRule(ids = ['1', '2']) {
  const ref = weighted([6, variable], [2, self], ...(ids.length > 0 ? [[1, fixedCell(ids)]] : []));
  const state = weighted([2, fc.constant('s0')], [2, fc.constantFrom(...STATES)]);
  const rarely = (arbitrary) => weighted([3, fc.constant([])], [1, some(arbitrary, 2, 1)]);
  const message = fc.record({
    objects: some(term(ref), 2, 1),
    way: fc.constantFrom('up', 'down', 'both'),
    target: weighted(
      [3, fc.constantFrom('repl', 'one', 'spread').map((kind) => ({ kind }))],
      [1, ref.filter(({ kind }) => kind !== 'self')],
    ),
  });
  return fc
    .record({
      kind: fc.constant('p'),
      from: state,
      left: weighted([1, fc.constant([])], [7, some(term(ref), 1, 1)], [7, some(term(ref), 3, 2)]),
      mode: fc.constantFrom('min', 'min', 'max', 'min.min', 'min.max'),
      to: state,
      right: some(term(ref), 2),
      messages: weighted([1, fc.constant([])], [1, some(message, 2, 1)]),
      promoters: rarely(term(ref)),
      inhibitors: rarely(pattern(weighted([3, ref], [1, fc.constant({ kind: 'any' })]))),
    })
    .map((rule) => ({ ...rule, mode: rule.left.length === 0 ? rule.mode.replace('max', 'min') : rule.mode }));
}

export function arbitraryRuleSet(ids = ['1', '2'], { name = 'Rules', maxRules = 16 } = {}) {
  return some(arbitraryRule(ids), maxRules, 1).map((rules) => ({
    name,
    kind: 'p',
    states: STATES,
    objects: OBJECTS,
    rules: rules.map((rule, index) => ({ label: `${index + 1}`, ...rule })),
  }));
}

/** A valid module on cells 1..n in a random cell order. Some cells have a second rule set. */
export function arbitraryModule({ maxCells = 5, maxRules = 16, maxTerms = 10 } = {}) {
  return fc.integer({ min: 1, max: maxCells }).chain((size) => {
    const ids = Array.from({ length: size }, (_, index) => `${index + 1}`);
    const pairs = ids.flatMap((_, low) => ids.slice(low + 1).map((_, offset) => [low, low + 1 + offset]));
    const setup = fc.record({
      usesOther: weighted([7, fc.constant(false)], [1, fc.constant(true)]),
      state: weighted([3, fc.constant('s0')], [1, fc.constantFrom(...STATES)]),
      contents: some(term(weighted([5, fixedCell(ids)], [1, self])), maxTerms),
    });
    return fc
      .record({
        cells: fc.shuffledSubarray(ids, { minLength: size }),
        arcs: fc.tuple(...pairs.map(([low, high]) => fc.constantFrom([low, high], [high, low], []))),
        ruleSet: arbitraryRuleSet(ids, { maxRules }),
        other: arbitraryRuleSet(ids, { name: 'Other', maxRules: 3 }),
        setups: some(setup, size, size),
      })
      .map(({ cells, arcs, ruleSet, other, setups }) => ({
        name: 'Random',
        ruleSet,
        structure: { cells, arcs: Int32Array.from(arcs.flat()) },
        setups: new Map(
          setups.map(({ usesOther, ...rest }, cell) => [
            cell,
            usesOther ? { ...rest, ruleSet: other } : rest,
          ]),
        ),
        properties: [],
        script: [],
      }));
  });
}
