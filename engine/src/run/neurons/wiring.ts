import { spikeCountsOf } from '../../model/neurons';
import type { NeuronRuleSet } from '../../model/rule';

/** Where the numbers of a rule stand in its row of `Wiring.rules`. */
export const LEAST = 0;
export const PERIOD = 1;
export const TAKES = 2;
export const SENDS = 3;
export const DELAY = 4;
export const RULE_WIDTH = 5;

/** The rules and synapses as flat arrays. What is cell c's stands from `starts[c]` up to `starts[c + 1]`. */
export interface Wiring {
  readonly ruleStarts: Int32Array;
  readonly rules: Float64Array;
  readonly synapseStarts: Int32Array;
  readonly receivers: Int32Array;
  readonly weights: Float64Array;
}

const wirings = new WeakMap<NeuronRuleSet, Wiring>();

export function wiringOf(ruleSet: NeuronRuleSet): Wiring {
  let wiring = wirings.get(ruleSet);
  if (!wiring) wirings.set(ruleSet, (wiring = wire(ruleSet)));
  return wiring;
}

function startsOf(sizes: readonly number[]): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  sizes.forEach((size, cell) => (starts[cell + 1] = starts[cell] + size));
  return starts;
}

function wire({ rulesByCell, synapses }: NeuronRuleSet): Wiring {
  const all = rulesByCell.flat();
  const rules = new Float64Array(all.length * RULE_WIDTH);
  all.forEach((rule, at) => {
    const { least = Infinity, period = 0 } = spikeCountsOf(rule) ?? {};
    rules.set([least, period, rule.takes, rule.sends, rule.delay], at * RULE_WIDTH);
  });
  const degrees = rulesByCell.map(() => 0);
  for (const { from } of synapses) degrees[from]++;
  const sorted = synapses.toSorted((a, b) => a.from - b.from);
  return {
    ruleStarts: startsOf(rulesByCell.map(({ length }) => length * RULE_WIDTH)),
    rules,
    synapseStarts: startsOf(degrees),
    receivers: Int32Array.from(sorted, ({ to }) => to),
    weights: Float64Array.from(sorted, ({ weight }) => weight),
  };
}
