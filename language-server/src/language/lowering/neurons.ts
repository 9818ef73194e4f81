import { LIMITS } from '#engine/model/limits';
import type {
  InputRule,
  NeuronRule,
  NeuronRuleSet,
  PickedCount,
  SpikeExpression,
  Synapse,
} from '#engine/model/rule';
import { grouped } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { statementsOfType } from '../binding/scope';
import type { Vocabulary } from '../binding/scope';
import { relatedTo, replacement } from '../diagnostics/diagnostic';
import { between } from '../syntax/source-text';
import { removal } from '../validation/fixes';
import { cellName } from '../validation/unknown-names';
import type { Cells } from './cells';
import type { ObjectReader } from './objects';
import { Owners } from './owners';
import type { Lowered } from './owners';
import type { Picks } from './picks';
import type { Section } from './rule-sets';

export function lowerNeurons(
  section: Section,
  vocabulary: Vocabulary,
  cells: Cells,
  picks?: Picks,
): Lowered<NeuronRuleSet> {
  const { binder, block } = section;
  const owners = new Owners<NeuronRule>(section, vocabulary, cells, 'neuron');
  const inputs = new Map<number, InputRule>();
  const outputs = new Set<number>();
  for (const line of block.statements) {
    if (line.$type === 'NeuronLine') owners.open(line, owners.declare(line.cell));
    if (line.$type === 'NeuronRuleLine')
      owners.add(line, line.sent, () => lowerRule(binder, line, owners.reader));
    if (line.$type === 'InputLine' || line.$type === 'OutputLine') owners.close();
    if (line.$type === 'InputLine') {
      const [cell, input] = [owners.declare(line.cell), lowerInput(binder, line, picks)];
      if (cell !== undefined) inputs.set(cell, input);
    }
    if (line.$type === 'OutputLine')
      for (const cell of line.cells.map((node) => owners.declare(node)))
        if (cell !== undefined) outputs.add(cell);
  }
  const synapses = lowerSynapses(section, cells, inputs, outputs);
  return { kind: 'neurons', arcs: [], ...owners.lowered, synapses, inputs, outputs: [...outputs] };
}

function lowerRule(binder: Binder, line: ast.NeuronRuleLine, reader: ObjectReader): NeuronRule {
  const { factors, taken, sent, delay } = line;
  const spikesOf = (terms: readonly ast.Term[]): number => {
    const spikes = reader.occurrences(terms).reduce((sum, { count }) => sum + count, 0);
    if (spikes > LIMITS.count)
      binder.report(
        'number-too-large',
        between(terms[0], terms[terms.length - 1]),
        `There can be at most ${grouped(LIMITS.count)} spikes.`,
      );
    return spikes;
  };
  const fixed = spikesOf(factors.flatMap(({ spikes, repeat }) => (repeat ? [] : spikes)));
  const groups = factors.flatMap((node) =>
    node.repeat ? { node, size: spikesOf(node.spikes), repeat: node.repeat } : [],
  );
  const [group, second] = [groups.at(0), groups.at(1)];
  const expression: SpikeExpression = {
    fixed,
    ...(group?.size && { group: { size: group.size, repeat: group.repeat } }),
  };
  const takes = taken.length > 0 ? spikesOf(taken) : fixed;
  if (second)
    binder.report(
      'invalid-rule',
      second.node,
      'An expression has at most one repeated group. For a union, write two rules.',
    );
  else if (group && taken.length === 0)
    binder.report(
      'invalid-rule',
      group.node,
      "After an expression, a rule says how many spikes it takes, as in 'a+ / a -> a'.",
    );
  else if (takes === 0)
    binder.report('invalid-rule', taken[0] ?? factors[0], 'A rule takes at least one spike.');
  return {
    kind: 'neurons',
    label: line.label?.text,
    ...(taken.length > 0 && { expression }),
    takes,
    sends: spikesOf(sent),
    delay: delay ? binder.number(delay) : 0,
    ...binder.written(line),
  };
}

function lowerInput(binder: Binder, line: ast.InputLine, picks?: Picks): InputRule {
  const countOf = (node?: ast.Amount): PickedCount => {
    if (node?.$type !== 'Name') return node ? binder.number(node) : 1;
    const symbol = picks?.ofNumbers.some(({ name }) => name === node.text) && picks.symbols.get(node.text);
    if (symbol) binder.use(node, symbol);
    else
      binder.report(
        'unknown-name',
        node,
        `A train has numbers. It can have a name only in a check, after 'pick ${node.text} in 0..5'.`,
      );
    return node.text;
  };
  const isOfBits = line.train.every(({ spikes }) => !spikes || !/^\d*[2-9]/.test(spikes.text));
  const train = line.train.map(({ binary, spikes, times }) => {
    if (spikes && /^\d\d/.test(spikes.text)) {
      const { text } = spikes;
      const fixes = [replacement(binder.syntax.spanOf(spikes), [...text].join(' '))];
      const advice = 'A train has one number for each step, with spaces between them.';
      if (text.startsWith('0')) binder.report('syntax-error', spikes, advice, { fixes });
      else if (isOfBits)
        binder.report('bits-run-together', spikes, `This is ${text} spikes in one step. ${advice}`, {
          fixes,
        });
    }
    return binary ? { binary: countOf(binary) } : { spikes: countOf(spikes), times: countOf(times) };
  });
  return { kind: 'input', train, ...binder.written(line) };
}

function lowerSynapses(
  { binder, syntax, block }: Section,
  cells: Cells,
  inputs: ReadonlyMap<number, InputRule>,
  outputs: ReadonlySet<number>,
): Synapse[] {
  const written = new Map<string, ast.Synapse>();
  return statementsOfType(block, 'SynapsesLine').flatMap(({ synapses }) =>
    synapses.flatMap((node) => {
      const [from, to] = [cells.require(binder, node.from), cells.require(binder, node.to)];
      if (from === undefined || to === undefined) return [];
      const earlier = written.get(`${from} ${to}`);
      const fault =
        (from === to && 'No synapse leads from a neuron to itself.') ||
        (outputs.has(from) && `The output ${cellName(cells.ids[from])} only receives spikes.`) ||
        (inputs.has(to) && `The input ${cellName(cells.ids[to])} only sends spikes.`) ||
        (earlier &&
          "There is already such a synapse. To send more, give it a weight, as in '1 -> 2 weight 2'.");
      if (fault)
        binder.report('invalid-synapse', node, fault, {
          ...relatedTo(earlier && syntax.spanOf(earlier), 'The first one'),
          fixes: [removal(syntax, node, synapses, 'Remove this synapse')],
        });
      else written.set(`${from} ${to}`, node);
      return fault ? [] : { from, to, weight: node.weight ? binder.number(node.weight) : 1 };
    }),
  );
}
