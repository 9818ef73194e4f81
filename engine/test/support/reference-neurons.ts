// What a step of spiking neurons does. A configuration is `{ [id]: { state, objects: { a } } }`. A closed neuron also has
// `waiting: { place, steps }`, and an input has `unsent`, the number of steps that its train has left.
import { underEveryChoice } from './reference';

const cellWith = (spikes, rest = {}) => ({
  state: 'open',
  objects: spikes > 0 ? { a: spikes } : {},
  ...rest,
});

function trainOf({ train }, numbers) {
  const valueOf = (count) => numbers?.get(count) ?? count;
  return train.flatMap((item) =>
    'binary' in item
      ? [...valueOf(item.binary).toString(2)].reverse().map(Number)
      : Array(valueOf(item.times)).fill(valueOf(item.spikes)),
  );
}

function isApplicable({ expression, takes }, spikes) {
  const { fixed, group } = expression ?? { fixed: takes };
  const pattern = `^a{${fixed}}${group ? `(a{${group.size}})${group.repeat}` : ''}$`;
  return spikes >= takes && new RegExp(pattern).test('a'.repeat(spikes));
}

export function initialNeurons({ structure, setups, ruleSet, numbers }) {
  const entries = structure.cells.map((id, cell) => {
    const input = ruleSet.inputs.get(cell);
    const spikes = (setups.get(cell)?.contents ?? []).reduce((sum, { count }) => sum + count, 0);
    return [id, cellWith(spikes, input && { unsent: trainOf(input, numbers).length })];
  });
  return Object.fromEntries(entries);
}

/** The cell after its turn, and the spikes that it sends. Undefined if it does nothing. */
function turn({ ruleSet, numbers }, cell, { objects: { a: spikes = 0 }, waiting, unsent }, choose) {
  if (unsent > 0)
    return [cellWith(0, { unsent: unsent - 1 }), trainOf(ruleSet.inputs.get(cell), numbers).at(-unsent)];
  const rules = ruleSet.rulesByCell[cell];
  const applicable = rules.filter((rule) => isApplicable(rule, spikes));
  if (!waiting && applicable.length === 0) return undefined;
  const rule = waiting ? rules[waiting.place] : applicable[choose(applicable.length)];
  const steps = waiting ? waiting.steps - 1 : rule.delay;
  if (steps === 0) return [cellWith(spikes - rule.takes), rule.sends];
  return [cellWith(spikes, { state: 'closed', waiting: { place: rules.indexOf(rule), steps } }), 0];
}

/** `{ configuration, messages, dropped }`, or undefined if it halts. Without `choose`, the default step. */
export function neuronStep(module, configuration, choose = (_) => 0) {
  const { cells } = module.structure;
  const { synapses, outputs } = module.ruleSet;
  const turns = cells.map((id, cell) => turn(module, cell, configuration[id], choose));
  if (!turns.some(Boolean)) return undefined;
  const next = cells.map((id, cell) =>
    outputs.includes(cell) ? cellWith(0) : (turns[cell]?.[0] ?? structuredClone(configuration[id])),
  );
  let [messages, dropped] = [0, 0];
  for (const { from, to, weight } of synapses) {
    const spikes = (turns[from]?.[1] ?? 0) * weight;
    if (next[to].state === 'closed') dropped += spikes;
    else if (spikes > 0)
      [next[to].objects.a, messages] = [(next[to].objects.a ?? 0) + spikes, messages + spikes];
  }
  return { configuration: Object.fromEntries(cells.map((id, cell) => [id, next[cell]])), messages, dropped };
}

/** With repeats; none if it halts. Throws `TooManyChoices`. */
export const neuronSuccessors = (module, configuration, budget?) =>
  underEveryChoice((choose) => neuronStep(module, configuration, choose), budget).filter(Boolean);

/** Of a list with the spikes of each step. */
export function referenceReading({ kind, from }, train) {
  const steps = train.flatMap((spikes, at) => (spikes > 0 ? [at + 1] : []));
  if (kind === 'gap') return steps.length > 1 ? steps[1] - steps[0] : undefined;
  if (kind === 'spikes') return train.reduce((sum, spikes) => sum + spikes, 0);
  return train.slice(from - 1).reduceRight((value, spikes) => 2 * value + spikes, 0);
}
