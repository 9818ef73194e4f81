// The membranes or neurons of a module as `.pmod` text, without its claims and choices.
import { ownCellCount } from '../model/membranes';
import { startOf } from '../model/module';
import type { Module } from '../model/module';
import { trainOf } from '../model/neurons';
import type { MembraneRuleSet, NeuronRuleSet, Rule } from '../model/rule';
import { Topology } from '../model/topology';
import { cellSource, objectsSource, ruleSource, statements } from './source';

/** With its label and its comment. */
export function ruleLineSource(rule: Rule): string {
  const label = rule.label === undefined ? '' : `${rule.label}: `;
  const description = rule.description ? ` // ${rule.description.replace(/\s+/g, ' ')}` : '';
  return label + ruleSource(rule) + description;
}

/** Picked numbers are filled in. */
export function blockLines(module: Module, ruleSet: MembraneRuleSet | NeuronRuleSet): string[] {
  return ruleSet.kind === 'membranes' ? membraneLines(module, ruleSet) : neuronLines(module, ruleSet);
}

function cellLines(keyword: string, module: Module, cell: number, body: readonly string[]): string[] {
  const contents = objectsSource(startOf(module, cell).contents);
  const head = `${keyword} ${cellSource(module.structure.cells[cell])}`;
  return [contents ? `${head}: ${contents}` : head, ...body.map((line) => `  ${line}`)];
}

function membraneLines(module: Module, ruleSet: MembraneRuleSet): string[] {
  const { structure } = module;
  const tree = (cell: number): string => {
    const children = Array.from(Topology.of(structure).neighbors(cell, 'down'), tree);
    return `[${[cellSource(structure.cells[cell]), ...children].join(' ')}]`;
  };
  const membranes = ruleSet.rulesByCell.slice(0, ownCellCount(module)).flatMap((rules, cell) => {
    const priorities = ruleSet.priorities
      .filter(({ higher }) => rules.includes(higher))
      .map(({ higher, lower }) => `priority ${higher.label} > ${lower.label}`);
    return cellLines('membrane', module, cell, [...rules.map(ruleLineSource), ...priorities]);
  });
  const objects = ruleSet.objects.map(({ name }) => name);
  return [
    ...statements('objects', objects),
    `membranes ${tree(0)}`,
    ...(ruleSet.isWeak ? ['weak priorities'] : []),
    ...membranes,
  ];
}

function neuronLines(module: Module, { rulesByCell, inputs, outputs, synapses }: NeuronRuleSet): string[] {
  const ids = module.structure.cells.map(cellSource);
  const isOutput = new Set(outputs);
  const cells = rulesByCell.flatMap((rules, cell) => {
    if (isOutput.has(cell)) return `output ${ids[cell]}`;
    const input = inputs.get(cell);
    if (!input) return cellLines('neuron', module, cell, rules.map(ruleLineSource));
    const train = ruleSource({ ...input, train: trainOf(input, module.numbers) });
    return train ? `input ${ids[cell]}: ${train}` : `input ${ids[cell]}`;
  });
  const links = synapses.map(
    ({ from, to, weight }) => `${ids[from]} -> ${ids[to]}${weight === 1 ? '' : ` weight ${weight}`}`,
  );
  return [...cells, ...statements('synapses', links)];
}
