import type { Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { multisetText } from '#engine/notation/paper';
import { machineOf } from '#engine/run/machine';
import type { MembraneMachine } from '#engine/run/membranes/membrane-machine';
import type { NeuronMachine } from '#engine/run/neurons/neuron-machine';
import { counted, grouped } from '#engine/text/words';
import { membranesSvg } from './books/membranes';
import { layOutNeurons, neuronsSvg } from './books/neurons';
import { MOST_IN_BOOK } from './books/parts';
import { dotDocument, dotId, dotLabel } from './dot';
import { layOutStructure } from './structure-layout';
import { curveSvg, nodeSvg, svgDocument } from './svg';

/** The cells in cell order, so that the text reads back as the same structure. */
export function structureDot({ name, ruleSet, structure: { cells, arcs } }: Module): Iterable<string> {
  function* statements(): Generator<string> {
    for (const id of cells) yield dotId(id) + (/[\\&\p{Cc}]/u.test(id) ? ` [label=${dotLabel([id])}]` : '');
    for (let end = 0; end < arcs.length; end += 2)
      yield `${dotId(cells[arcs[end]])} -> ${dotId(cells[arcs[end + 1]])}`;
    for (const { from, to, weight } of ruleSet.kind === 'neurons' ? ruleSet.synapses : [])
      yield `${dotId(cells[from])} -> ${dotId(cells[to])}${weight === 1 ? '' : ` [label=${weight}]`}`;
  }
  return dotDocument(name, statements());
}

const isNumber = (id: string): boolean => /^\d+$/.test(id);

/** A numbered cell is σ with its number, as in the paper; any other shows its name. */
export function structureSvg(module: Module): string {
  const { name, structure, ruleSet } = module;
  const machine = ruleSet.kind === 'p' ? undefined : machineOf(module);
  if (machine && machine.kind !== 'p') return bookSvg(machine);
  const layout = layOutStructure(structure, (id) => (isNumber(id) ? `σ${'₀'.repeat(id.length)}` : id));
  return svgDocument(`The structure of ${name}`, layout, [
    ...layout.arcs.map(curveSvg),
    ...structure.cells.map((id, cell) =>
      isNumber(id) ? nodeSvg(layout.nodes[cell], 'σ', id) : nodeSvg(layout.nodes[cell], id, '', true),
    ),
  ]);
}

/** With the rules and the initial contents, as books show a system. */
function bookSvg(machine: MembraneMachine | NeuronMachine): string {
  const { name, structure } = machine.module;
  const [{ length }, most] = [structure.cells, MOST_IN_BOOK[machine.kind]];
  const synapses = machine.kind === 'neurons' ? machine.ruleSetOf().synapses.length : 0;
  if (length > most.cells || synapses > most.arcs) {
    const [has, allowed] =
      length > most.cells ? [counted(length, 'cell'), most.cells] : [counted(synapses, 'synapse'), most.arcs];
    throw new UserError(
      `The structure has ${has}, and pmod draws at most ${grouped(allowed)}. Export it as DOT, and lay it out with Graphviz.`,
    );
  }
  const all = [...structure.cells.keys()];
  const cells = all.map((cell) => ({ cell, objects: multisetText(machine.view(cell).objects) }));
  const figure = { title: `The structure of ${name}`, cells, notes: [] };
  return machine.kind === 'membranes'
    ? membranesSvg(machine, figure)
    : neuronsSvg(machine, figure, layOutNeurons(machine, all));
}
