// Random modules of membranes and of neurons, each with its reference interpreter.
import fc from 'fast-check';
import { initialMembranes, membraneStep, membraneSuccessors } from './reference-membranes';
import { initialNeurons, neuronStep, neuronSuccessors } from './reference-neurons';

const NAMES = ['a', 'b', 'c'];

const upTo = (max, min = 0) => fc.integer({ min, max });
const some = (arbitrary, maxLength, minLength = 0) =>
  fc.array(arbitrary, { minLength, maxLength, size: 'max' });
const rarely = (arbitrary, otherwise) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(otherwise) }, { weight: 1, arbitrary });
const copies = (name, count) => ({ name, subscripts: [], count });
const objects = (most, least = 0, counts = rarely(upTo(2, 2), 1)) =>
  some(
    fc.tuple(fc.constantFrom(...NAMES), counts).map(([name, count]) => copies(name, count)),
    most,
    least,
  );
const idsUpTo = (count) => Array.from({ length: count }, (_, cell) => `${cell + 1}`);

const moduleOf = (cells, arcs, contents, ruleSet) => ({
  name: 'Random',
  structure: { cells, arcs: Int32Array.from(arcs) },
  setups: new Map(contents.map((it, cell) => [cell, { contents: it }])),
  ruleSet: { name: 'Random', ...ruleSet, rules: ruleSet.rulesByCell.flat() },
  properties: [],
  script: [],
});

/** Each membrane is inside the one before it, or inside one of that one's ancestors. */
function arcsOf(climbs) {
  const path = [0];
  return climbs.flatMap((climb, at) => {
    path.length = Math.max(1, path.length - climb);
    return [path.at(-1), path.push(at + 1) && at + 1];
  });
}

const isInside = (arcs, cell, outer) =>
  cell > 0 && (arcs[2 * cell - 2] === outer || isInside(arcs, arcs[2 * cell - 2], outer));

function arbitraryMembrane(ids, arcs, cell) {
  const inner = ids.filter((_, other) => isInside(arcs, other, cell));
  const targets = ['out', ...(inner.length > 0 ? ['in', 'in'] : []), ...inner.map((id) => ({ id }))];
  const rule = fc.record({
    left: objects(2, 1),
    right: objects(2),
    sends: some(fc.record({ objects: objects(2, 1), to: fc.constantFrom(...targets) }), 2).chain((sends) =>
      fc.constantFrom([], sends.slice(0, 1), sends),
    ),
    dissolves: rarely(fc.constant(cell > 0), false),
    promoters: rarely(objects(1, 1), []),
    inhibitors: rarely(
      fc.constantFrom(...NAMES).map((name) => [{ name, subscripts: [] }]),
      [],
    ),
    // Priorities follow these, so that they have no circle and need not follow the written order.
    rank: upTo(9),
  });
  return fc
    .tuple(some(rule, 4), objects(3, 1, upTo(3, 1)), some(fc.tuple(upTo(3), upTo(3)), 5))
    .map(([drawn, contents, pairs]) => {
      const rules = drawn.map(({ rank, ...it }, at) => ({
        kind: 'membranes',
        label: `r${cell}x${at}`,
        ...it,
      }));
      const priorities = pairs
        .filter(([high, low]) => drawn[high]?.rank > drawn[low]?.rank)
        .map(([high, low]) => ({ higher: rules[high], lower: rules[low] }));
      return { rules, contents, priorities };
    });
}

export const arbitraryMembranes = (mostMembranes = 4) =>
  some(upTo(1), mostMembranes - 1).chain((climbs) => {
    const [ids, arcs] = [idsUpTo(climbs.length + 1), arcsOf(climbs)];
    const membranes = fc.tuple(...ids.map((_, cell) => arbitraryMembrane(ids, arcs, cell)));
    return fc.tuple(membranes, fc.boolean()).map(([all, isWeak]) =>
      moduleOf(
        [...ids, 'env'],
        arcs,
        all.map(({ contents }) => contents),
        {
          kind: 'membranes',
          objects: NAMES.map((name) => ({ name, parameters: [] })),
          rulesByCell: [...all.map(({ rules }) => rules), []],
          priorities: all.flatMap(({ priorities }) => priorities),
          isWeak,
        },
      ),
    );
  });

/** One membrane with many rules and priorities. Rule number n makes an `rn`, so a successor shows each rule's count. */
export const arbitraryContest = () =>
  fc
    .tuple(some(fc.tuple(objects(2, 1), upTo(9), upTo(9)), 5, 3), objects(4, 3, upTo(2, 1)), fc.boolean())
    .map(([drawn, contents, isWeak]) => {
      const plain = { kind: 'membranes', sends: [], dissolves: false, promoters: [], inhibitors: [] };
      const rules = drawn.map(([left], at) => ({ ...plain, left, right: [copies(`r${at}`, 1)] }));
      const ranked = rules.toSorted((a, b) => drawn[rules.indexOf(a)][1] - drawn[rules.indexOf(b)][1]);
      const priorities = ranked.flatMap((lower, at) => {
        const higher = ranked[at - 1 - (drawn[at][2] % 2)];
        return higher && drawn[at][2] < 7 ? { higher, lower } : [];
      });
      const names = [...NAMES, ...rules.map(({ right }) => right[0].name)];
      const declared = names.map((name) => ({ name, parameters: [] }));
      const ruleSet = { kind: 'membranes', objects: declared, rulesByCell: [rules, []], priorities, isWeak };
      return moduleOf(['1', 'env'], [], [contents], ruleSet);
    });

const neuronRule = fc.record({
  kind: fc.constant('neurons'),
  expression: fc.oneof(
    fc.constant(undefined),
    fc.record({ fixed: upTo(3, 1) }),
    ...[1, 3].map((size) =>
      fc.record({
        fixed: upTo(2),
        group: fc.record({ size: upTo(size, 1), repeat: fc.constantFrom('*', '+') }),
      }),
    ),
  ),
  takes: rarely(upTo(3, 2), 1),
  sends: fc.constantFrom(1, 1, 0, 2),
  delay: fc.constantFrom(0, 0, 0, 1, 2),
});

const stretch = fc.oneof(
  fc.record({ spikes: upTo(2), times: fc.constantFrom(1, 1, 0, 2) }),
  fc.record({ binary: upTo(6) }),
);

/** The cells are neurons 1..n, the input `x` and the output `y`. */
export const arbitraryNeurons = (mostNeurons = 4) =>
  some(fc.tuple(some(neuronRule, 3, 1), upTo(3)), mostNeurons, 1).chain((neurons) => {
    const [x, y] = [neurons.length, neurons.length + 1];
    const senders = [...neurons.keys(), x];
    const pairs = senders.flatMap((from) =>
      [...neurons.keys(), y].flatMap((to) => (to === from ? [] : { from, to })),
    );
    const weights = fc.tuple(...pairs.map(() => fc.constantFrom(0, 0, 1, 1, 2)));
    return fc.tuple(weights, some(stretch, 2, 1)).map(([drawn, train]) =>
      moduleOf(
        [...idsUpTo(x), 'x', 'y'],
        [],
        neurons.map(([, spikes]) => (spikes > 0 ? [copies('a', spikes)] : [])),
        {
          kind: 'neurons',
          objects: [{ name: 'a', parameters: [] }],
          rulesByCell: [...neurons.map(([rules]) => rules.map((rule) => ({ ...rule }))), [], []],
          synapses: pairs
            .map((pair, at) => ({ ...pair, weight: drawn[at] }))
            .filter(({ weight }) => weight > 0),
          inputs: new Map([[x, { kind: 'input', train }]]),
          outputs: [y],
        },
      ),
    );
  });

export const KINDS = [
  {
    kind: 'membranes',
    arbitrary: arbitraryMembranes,
    initial: initialMembranes,
    step: membraneStep,
    successors: membraneSuccessors,
  },
  {
    kind: 'neurons',
    arbitrary: arbitraryNeurons,
    initial: initialNeurons,
    step: neuronStep,
    successors: neuronSuccessors,
  },
];

/** A machine's configuration, in the form of the reference interpreters. */
export function wholeConfigurationOf(machine) {
  const entries = machine.module.structure.cells.map((id, cell) => {
    const { state, objects } = machine.view(cell);
    const [waiting, input] = [machine.waitingOf?.(cell), machine.inputOf?.(cell)];
    const whole = {
      state,
      objects: Object.fromEntries(objects.map(({ name, count }) => [name, count])),
      ...(waiting && {
        waiting: { place: machine.rulesOf(cell).indexOf(waiting.rule), steps: waiting.steps },
      }),
      ...(input && { unsent: input.length - input.sent }),
    };
    return [id, whole];
  });
  return Object.fromEntries(entries);
}

/** Equal for equal data, whatever the order of its keys. */
export const keyOf = (data) =>
  JSON.stringify(data, (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
  );
