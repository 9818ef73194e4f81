// The slips of a person who copies rules: each mutant is a sample's module with one rule changed a little.
import fc from 'fast-check';
import { machineOf } from '#engine/run/machine';

const without = (list, at) => list.filter((_, place) => place !== at);

function slipsOf(rule, { states, objects }) {
  const term = ({ name, parameters }) => ({
    name,
    subscripts: parameters.map(() => ({ kind: 'variable', name: 'j' })),
    count: 1,
  });
  const twins = ({ name, subscripts }) =>
    objects.filter((other) => other.name !== name && other.parameters.length === subscripts.length);
  const inList = (list, put) => [
    list.flatMap((old, at) => twins(old).map(({ name }) => put(list.with(at, { ...old, name })))),
    list.map((old, at) => put(list.with(at, { ...old, count: old.count + 1 }))),
    list.map((_, at) => put(without(list, at))),
    objects.map((object) => put([...list, term(object)])),
  ];
  return [
    states.filter((from) => from !== rule.from).map((from) => ({ ...rule, from })),
    states.filter((to) => to !== rule.to).map((to) => ({ ...rule, to })),
    ...inList(rule.left, (left) => ({ ...rule, left })),
    ...inList(rule.right, (right) => ({ ...rule, right })),
    ...rule.messages.flatMap((message, at) =>
      inList(message.objects, (objects) => ({
        ...rule,
        messages: rule.messages.with(at, { ...message, objects }),
      })),
    ),
    objects.map((object) => ({ ...rule, inhibitors: [...rule.inhibitors, term(object)] })),
    objects.map((object) => ({ ...rule, promoters: [...rule.promoters, term(object)] })),
  ]
    .map((kind) => kind.filter(({ left, mode }) => left.length > 0 || !mode.includes('max')))
    .filter((kind) => kind.length > 0);
}

export function mutantsOf(module, numRuns) {
  const { ruleSet } = module;
  const mutant = fc.nat(ruleSet.rules.length - 1).chain((at) =>
    fc
      .constantFrom(...slipsOf(ruleSet.rules[at], ruleSet))
      .chain((kind) => fc.constantFrom(...kind))
      .map((rule) => ({ ...module, ruleSet: { ...ruleSet, rules: ruleSet.rules.with(at, rule) } })),
  );
  return fc.sample(fc.noBias(mutant), { seed: 1, numRuns });
}

/** The places of the rules that apply in the default run or in one of a few seeded ones. */
export function firedIn(module) {
  const fired = new Set();
  for (const seed of [undefined, 1, 2, 3, 4, 5]) {
    const machine = machineOf(module, { seed });
    machine.observe({ after: ({ rule }) => fired.add(module.ruleSet.rules.indexOf(rule)) });
    try {
      machine.run(200, 20_000);
    } catch (error) {
      // A mutant's counts may grow without bound.
      if (!/2\^53|copies/.test(error.message)) throw error;
    }
  }
  return fired;
}
