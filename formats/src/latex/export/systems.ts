// Membranes and neurons, as the tuples that their papers define.
import { ownCellCount } from '#engine/model/membranes';
import { startOf } from '#engine/model/module';
import type { Module } from '#engine/model/module';
import type { MembraneRuleSet, NeuronRuleSet, Rule } from '#engine/model/rule';
import { Topology } from '#engine/model/topology';
import { idLatex, objectLatex, ruleLatex } from './math';
import { remarkLatex, textLatex } from './text';

/** A line may end after each item. */
const setOf = (items: readonly string[]): string =>
  items.length === 0 ? '\\emptyset' : `\\{${items.join(',\\allowbreak\n')}\\}`;

const tupleOf = (items: readonly string[]): string => `(${items.join(',\\allowbreak\n')})`;

const item = (formula: string): string => `\\item $${formula}$`;

const list = (environment: string, items: readonly string[]): string[] =>
  items.length === 0 ? [] : [`\\begin{${environment}}`, ...items, `\\end{${environment}}`];

const labelOf = ({ label = '' }: Rule): string => `\\text{${textLatex(label)}}`;

/** A formula that ends in a set of rules, which stand one to a line. */
function withRules(start: string, rules: readonly Rule[]): string[] {
  if (rules.length === 0) return [item(`${start} = \\emptyset`)];
  const lines = rules.map(
    (rule) =>
      `\\item[] $${rule.label ? `${labelOf(rule)}\\colon ` : ''}${ruleLatex(rule)}$${remarkLatex(rule)}`,
  );
  return [`${item(start)} has the rules`, ...list('itemize', lines)];
}

export function membranesLatex(
  module: Module,
  { objects, rulesByCell, priorities, isWeak }: MembraneRuleSet,
): string[] {
  const topology = Topology.of(module.structure);
  const ids = module.structure.cells.slice(0, ownCellCount(module)).map(idLatex);
  const tree = (cell: number): string =>
    [`[_{${ids[cell]}}`, ...Array.from(topology.neighbors(cell, 'down'), tree), `]_{${ids[cell]}}`].join(
      '\\,\\allowbreak\n',
    );
  const membranes = ids.flatMap((id, cell) => {
    const contents = startOf(module, cell).contents.map(objectLatex).join('\\,\\allowbreak\n');
    const order = priorities
      .filter(({ higher }) => rulesByCell[cell].includes(higher))
      .map(({ higher, lower }) => `${labelOf(higher)} > ${labelOf(lower)}`);
    const start = `w_{${id}} = ${contents || '\\lambda'}$,\n$\\rho_{${id}} = ${setOf(order)}$,\n$R_{${id}}`;
    return withRules(start, rulesByCell[cell]);
  });
  const parts = [
    'O',
    '\\mu',
    ...ids.map((id) => `w_{${id}}`),
    ...ids.map((id) => `(R_{${id}}, \\rho_{${id}})`),
  ];
  return [
    `$\\Pi = ${tupleOf(parts)}$${isWeak ? ', with weak priorities' : ''}, where`,
    ...list('itemize', [
      item(`O = ${setOf(objects.map(({ name }) => objectLatex({ name, subscripts: [], count: 1 })))}`),
      item(`\\mu = ${tree(0)}`),
      ...membranes,
    ]),
  ];
}

export function neuronsLatex(
  module: Module,
  { rulesByCell, synapses, inputs, outputs }: NeuronRuleSet,
): string[] {
  const ids = module.structure.cells.map(idLatex);
  const isOutput = new Set(outputs);
  const neurons = [...ids.keys()].filter((cell) => !inputs.has(cell) && !isOutput.has(cell));
  const hasWeights = synapses.some(({ weight }) => weight !== 1);
  const links = synapses.map(
    ({ from, to, weight }) => `(${ids[from]}, ${ids[to]}${hasWeights ? `, ${weight}` : ''})`,
  );
  const [syn, into, out] = ['syn', 'in', 'out'].map((name) => `\\mathit{${name}}`);
  return [
    `$\\Pi = ${tupleOf(['O', ...neurons.map((cell) => `\\sigma_{${ids[cell]}}`), syn, into, out])}$, where`,
    ...list('itemize', [
      item('O = \\{a\\}'),
      ...neurons.flatMap((cell) => {
        const spikes = startOf(module, cell).contents.reduce((sum, { count }) => sum + count, 0);
        const rules = `R_{${ids[cell]}}`;
        return withRules(`\\sigma_{${ids[cell]}} = (${spikes}, ${rules})$,\n$${rules}`, rulesByCell[cell]);
      }),
      item(`${syn} = ${setOf(links)}`),
      item(`${into} = ${setOf([...inputs.keys()].map((cell) => ids[cell]))}`),
      ...list(
        'itemize',
        [...inputs].map(([cell, rule]) => `\\item[] $${ids[cell]}$ sends $${ruleLatex(rule) || '\\lambda'}$`),
      ),
      item(`${out} = ${setOf(outputs.map((cell) => ids[cell]))}`),
    ]),
  ];
}
