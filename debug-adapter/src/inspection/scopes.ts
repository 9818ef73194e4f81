import { groundRule, idOf } from '#engine/history/wording';
import type { Value } from '#engine/model/configuration';
import { ANONYMOUS } from '#engine/model/rule';
import { ruleText } from '#engine/notation/paper';
import { quoted } from '#engine/notation/source';
import { variablesIn } from '#engine/run/application';
import { multisetSource } from '../launch/expressions';
import type { Debugger } from '../runtime/debugger';
import { cellItem, cellList, currentCellItems, messageItem } from './cells';
import { changedItems } from './changes';
import type { Frame } from './frames';
import { PAGE, listOf, orElse, unfolded } from './item';
import type { Item } from './item';
import { membraneTree } from './kinds';
import { transitItems } from './network';
import { multisetItem } from './terms';
import { verdictItems } from './verdicts';
import { pickInstance } from './what-if';

export interface VariableScope extends Omit<Item, 'value'> {
  /** Too long, or too slow, to open unasked. */
  readonly isLarge?: boolean;
}

export function scopesOf(run: Debugger, { application, cell }: Frame): VariableScope[] {
  const { program } = run;
  const { machine } = program.history;
  const itemOf = (other: number): Item => cellItem(run, other);
  const isLarge = program.topology.cellCount > PAGE;
  const whyNotItem = (other: number): Item => ({
    ...cellItem(run, other),
    children: () => verdictItems(run, other),
  });
  return [
    machine.kind === 'membranes'
      ? { name: 'Membranes', isLarge, children: () => membraneTree(machine, itemOf) }
      : { name: machine.kind === 'p' ? 'Cells' : 'Neurons', isLarge, list: cellList(program, itemOf) },
    ...(program.module.delays
      ? [{ name: 'In transit', isLarge, children: () => orElse(transitItems(program), 'none') }]
      : []),
    ...(application?.rule.kind === 'p' ? [{ name: 'Bindings', children: () => bindingItems(run) }] : []),
    ...(cell === undefined
      ? [{ name: 'Why not', isLarge, list: cellList(program, whyNotItem) }]
      : [
          { name: 'This cell', children: () => currentCellItems(run, cell) },
          { name: 'Why not', children: () => verdictItems(run, cell) },
        ]),
    { name: 'Changed in the last step', isLarge, children: () => orElse(changedItems(run), 'none') },
    { name: 'Messages in flight', isLarge, children: () => orElse(inFlightItems(run), 'none') },
  ];
}

function bindingItems(run: Debugger): Item[] {
  const { program } = run;
  const next = program.history.machine.pending;
  if (!next) return [];
  const variableItem = (name: string, place: number): Item => ({
    name,
    value: idOf(program, next.instance[place]),
    assign(text) {
      const id = text.trim();
      return idOf(
        program,
        pickInstance(run, `${name}=${id.startsWith('"') ? id : quoted(id)}`).instance[place],
      );
    },
  });
  const { variables, valueVariables: names } = variablesIn(next.rule);
  const valueItem = (value: Value, place: number): Item[] => {
    const name = names[place];
    const assign = (text: string): string =>
      multisetSource(pickInstance(run, `${name}=(${text})`).values?.[place] ?? value);
    return name === ANONYMOUS ? [] : [{ ...multisetItem(name, value), assign }];
  };
  return [
    { name: 'i', value: idOf(program, next.cell) },
    ...variables.map(variableItem),
    ...(next.values ?? []).flatMap(valueItem),
    { name: 'instance', value: ruleText(groundRule(program, next)) },
  ];
}

function inFlightItems({ program }: Debugger): Item[] {
  const messages = program.history.machine.inFlight().filter(({ from, to }) => from !== to);
  return unfolded(
    listOf(messages, (message) => messageItem(program, message)),
    'messages',
  );
}
