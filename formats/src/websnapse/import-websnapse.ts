// The files of WebSnapse, the editor for spiking neurons, as a module.
import { LIMITS } from '#engine/model/limits';
import type { CellSetup, Module } from '#engine/model/module';
import { SPIKE } from '#engine/model/neurons';
import type { InputRule, NeuronRuleSet, Synapse } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { blockLines } from '#engine/notation/blocks';
import { cellId } from '#engine/text/cell-id';
import { counted, grouped } from '#engine/text/words';
import { quotedStart } from '../graphs/fault';
import { readJson } from './json';
import { namesFor } from './names';
import { WebSnapseFault } from './system';
import type { Link, Node, System } from './system';
import { readXml } from './xml';

export interface ImportedSystem {
  /** Not yet formatted. */
  readonly source: string;
  readonly summary: string;
}

/** `name` is the module's. Throws a `UserError` that names the place in the file. */
export function importWebSnapse(file: { name: string; text: string }, name = 'Imported'): ImportedSystem {
  try {
    if (file.text.trim() === '') throw new WebSnapseFault('The file is empty.');
    const isXml = file.text.trimStart().startsWith('<');
    return imported(isXml ? readXml(file.text) : readJson(file.text), name, !isXml);
  } catch (error) {
    if (!(error instanceof WebSnapseFault)) throw error;
    const { place } = error;
    const within = place === undefined ? '' : typeof place === 'number' ? `:${place}` : `: ${place}`;
    throw new UserError(`${file.name}${within}: ${error.message}`);
  }
}

function imported({ nodes, links }: System, name: string, idsAreLatex: boolean): ImportedSystem {
  if (nodes.length === 0) throw new WebSnapseFault('There is no neuron.');
  const cells = indicesOf(nodes);
  const [setups, inputs] = [new Map<number, CellSetup>(), new Map<number, InputRule>()];
  nodes.forEach((node, cell) => {
    if (node.type === 'input') inputs.set(cell, { kind: 'input', train: stretchesOf(node.train) });
    if (node.type === 'regular' && node.spikes > 0)
      setups.set(cell, { contents: [{ name: SPIKE.name, subscripts: [], count: node.spikes }] });
  });
  const rulesByCell = nodes.map((node) => (node.type === 'regular' ? node.rules : []));
  const [rules, synapses] = [rulesByCell.flat(), synapsesOf(links, nodes, cells)];
  const outputs = nodes.flatMap(({ type }, cell) => (type === 'output' ? cell : []));
  const ruleSet: NeuronRuleSet = {
    ...{ kind: 'neurons', name, objects: [SPIKE] },
    ...{ rules, rulesByCell, synapses, inputs, outputs },
  };
  const ids = [...cells.keys()];
  const structure = { cells: idsAreLatex ? namesFor(ids) : ids, arcs: new Int32Array() };
  const module: Module = { name, ruleSet, structure, setups, properties: [], script: [] };
  const neurons = counted(nodes.length - inputs.size - outputs.length, 'neuron');
  return {
    source: `module ${name} {\n${blockLines(module, ruleSet).join('\n')}\n}\n`,
    summary: `Read ${neurons}, ${counted(rules.length, 'rule')} and ${counted(synapses.length, 'synapse')}.`,
  };
}

function indicesOf(nodes: readonly Node[]): Map<string, number> {
  const cells = new Map<string, number>();
  for (const { id: written, place } of nodes) {
    const id = cellId(written);
    if (id === '' || id.length > LIMITS.nameLength / 2)
      throw new WebSnapseFault(`An ID must have 1 to ${grouped(LIMITS.nameLength / 2)} characters.`, place);
    if (cells.has(id)) throw new WebSnapseFault(`A second neuron has the ID ${quotedStart(id)}.`, place);
    cells.set(id, cells.size);
  }
  return cells;
}

function stretchesOf(train: readonly number[]): InputRule['train'] {
  const stretches: { spikes: number; times: number }[] = [];
  for (const spikes of train) {
    const last = stretches.at(-1);
    if (last?.spikes === spikes) last.times++;
    else stretches.push({ spikes, times: 1 });
  }
  return stretches;
}

function synapsesOf(
  links: readonly Link[],
  nodes: readonly Node[],
  cells: ReadonlyMap<string, number>,
): Synapse[] {
  const seen = new Set<number>();
  return links.map(({ weight, place, ...ends }) => {
    const refuse = (why: string): never => {
      throw new WebSnapseFault(
        `The synapse from ${quotedStart(ends.from)} to ${quotedStart(ends.to)} ${why}.`,
        place,
      );
    };
    const [from, to] = [ends.from, ends.to].map(
      (id) => cells.get(cellId(id)) ?? refuse(`names a neuron that is not there: ${quotedStart(id)}`),
    );
    if (from === to) refuse('leads from a neuron to itself');
    if (nodes[from].type === 'output') refuse('leaves an output');
    if (nodes[to].type === 'input') refuse('leads into an input');
    if (seen.has(from * nodes.length + to)) refuse('is given twice');
    seen.add(from * nodes.length + to);
    return { from, to, weight };
  });
}
