import { consumedBy, recordStep, summed } from '#engine/history/step-record';
import {
  bracketedValue,
  cellTitle,
  copiesLine,
  dotted,
  heldLine,
  heldOf,
  ruleTitle,
} from '#engine/history/wording';
import type { CellView } from '#engine/model/configuration';
import { shownState } from '#engine/model/rule';
import { stateText } from '#engine/notation/paper';
import { NOBODY } from '#engine/run/application';
import type { Copies, Delivery, WorkedCopy } from '#engine/run/application';
import type { Machine } from '#engine/run/machine';
import type { Debugger } from '../runtime/debugger';
import { countOf } from '../launch/expressions';
import type { CellValue } from '../launch/expressions';
import type { LaunchedModule } from '../launch/launched-module';
import { PAGE, listOf, unfolded } from './item';
import type { Item, List } from './item';
import { neuronItems } from './kinds';
import { crashItems } from './network';
import { isWrittenOut, multisetItem, objectItem } from './terms';
import { verdictItems } from './verdicts';
import { assign } from './what-if';

export const entryText = ({ module }: Machine, { state, objects }: CellView): string =>
  `${stateText(shownState(module.ruleSet, state))} ${heldLine(objects)}`.trim() || 'λ';

function summaryOf(machine: Machine, cell: number): string {
  const [view, item] = [machine.view(cell), neuronItems(machine, cell).at(0)];
  if (!item) return dotted(entryText(machine, view), machine.isCrashed(cell) ? 'crashed' : '');
  return view.state === 'closed'
    ? dotted(entryText(machine, view), item.value)
    : `${item.name}: ${item.value}`;
}

const receiverName = (program: LaunchedModule, to: number): string =>
  to === NOBODY ? 'nobody' : cellTitle(program, to);

/** In the order of output. */
export function cellList(program: LaunchedModule, itemOf: (cell: number) => Item): List {
  const order = program.topology.naturalOrder();
  return { length: order.length, slice: (start, end) => Array.from(order.subarray(start, end), itemOf) };
}

/** The cell as this step found it, which is its entry in the trace table. After an edit inside the step, what remains. */
function rowText({ program: { history }, navigator }: Debugger, cell: number): string {
  const { machine, edits, moment } = history;
  const now = (): string => summaryOf(machine, cell);
  if (!machine.hasMoved(cell)) return now();
  const isEdited = edits.some(
    (edit) =>
      (edit.kind === 'state' || edit.kind === 'count') &&
      edit.cell === cell &&
      edit.at.step === moment.step &&
      edit.at.index > 0 &&
      edit.at.index <= moment.index,
  );
  if (isEdited) return dotted(now(), 'edited; what remains');
  navigator.replayer.seek(machine.step);
  return summaryOf(navigator.replayer.machine, cell);
}

export function cellItem(run: Debugger, cell: number): Item {
  const hasMoved = (): boolean => run.program.history.machine.hasMoved(cell);
  return {
    name: cellTitle(run.program, cell),
    value: rowText(run, cell),
    children: () => [
      stateItem(run, cell),
      ...crashItems(run, cell),
      ...neuronItems(run.program.history.machine, cell),
      ...countItems(run, cell),
      ...(hasMoved() ? turnItems(run, cell) : []),
      { name: 'why not', value: '', children: () => verdictItems(run, cell) },
    ],
  };
}

export function currentCellItems(run: Debugger, cell: number): Item[] {
  const { objects } = run.program.history.machine.view(cell);
  const children = objects.length > 0 ? () => countItems(run, cell) : undefined;
  return [
    stateItem(run, cell),
    ...crashItems(run, cell),
    ...neuronItems(run.program.history.machine, cell),
    { name: 'multiset', value: heldLine(objects) || 'λ', children },
    ...turnItems(run, cell),
  ];
}

export function messageItem(program: LaunchedModule, message: Delivery): Item {
  return {
    name: `${cellTitle(program, message.from)} → ${receiverName(program, message.to)}`,
    value: dotted(copiesLine(program, [message]), ruleTitle(message.rule)),
    children: objectItem(heldOf(program, message)).children,
  };
}

function settable(run: Debugger, item: Item, subject: CellValue): Item {
  return { ...item, subject, assign: (text) => assign(run, subject, text, { cell: subject.cell }) };
}

function stateItem(run: Debugger, cell: number): Item {
  const { machine } = run.program.history;
  const [item, subject] = [{ name: 'state', value: machine.stateOf(cell) }, { kind: 'state', cell } as const];
  return machine.kind === 'p' ? settable(run, item, subject) : { ...item, subject };
}

/** Inside a step, what remains. */
function countItems(run: Debugger, cell: number): Item[] {
  const counts = listOf(run.program.history.machine.view(cell).objects, (held) =>
    isWrittenOut(held) ? settable(run, objectItem(held), countOf(run.program, cell, held)) : objectItem(held),
  );
  return unfolded(counts, 'objects');
}

/** The copies that braces have opened in the turn under way. */
function workedItems(program: LaunchedModule, cell: number): Item[] {
  const { machine } = program.history;
  const copies = machine.kind === 'p' ? machine.workedOn(cell) : [];
  const copyItem = ({ original, ...sides }: WorkedCopy): Item => {
    const [remaining, arriving] = [sides.remaining, sides.arriving].map((values) =>
      values.map((value, at) => program.numberParts.ofPart(original, at, value)),
    );
    return {
      name: objectItem(heldOf(program, original)).name,
      value: `keeps ${remaining.map(bracketedValue).join(' and ')}, gains ${arriving.map(bracketedValue).join(' and ')}`,
      children: () => [
        ...remaining.map((value, place) => multisetItem(`kept in part ${place + 1}`, value)),
        ...arriving.map((value, place) => multisetItem(`gained in part ${place + 1}`, value)),
      ],
    };
  };
  const value = copiesLine(program, summed(copies.map(({ original }) => original)));
  return copies.length > 0 ? [{ name: 'worked on', value, list: listOf(copies, copyItem) }] : [];
}

/** What the cell has done so far in this step. */
function turnItems({ program, navigator }: Debugger, cell: number): Item[] {
  const { history } = program;
  const { step, index } = history.moment;
  const { machine } = history;
  const target = machine.kind === 'p' ? machine.targetStateOf(cell) : undefined;
  const turn =
    (machine.hasMoved(cell) && recordStep(navigator.replayer, step, index, [cell]).get(cell)) || [];
  const deliveries =
    machine.kind === 'neurons'
      ? machine.inFlight().filter(({ from }) => from === cell)
      : turn.flatMap((applied) => applied.deliveries);
  const multiset = (name: string, objects: Copies[]): Item => ({
    name,
    value: copiesLine(program, objects),
    list: objects.length > 0 ? listOf(objects, (copies) => objectItem(heldOf(program, copies))) : undefined,
  });
  const sent = deliveries.filter(({ to }) => to !== cell);
  const named = sent
    .slice(0, PAGE)
    .map((it) => `${copiesLine(program, [it])} to ${receiverName(program, it.to)}`);
  return [
    multiset('consumed', summed(turn.flatMap((applied) => consumedBy(machine, applied)))),
    ...workedItems(program, cell),
    multiset('produced', summed(deliveries.filter(({ to }) => to === cell))),
    {
      name: 'sent',
      value: [...named, ...(sent.length > PAGE ? ['…'] : [])].join(', ') || 'λ',
      list: sent.length > 0 ? listOf(sent, (message) => messageItem(program, message)) : undefined,
    },
    ...(target === undefined || turn.at(0)?.crashes ? [] : [{ name: 'next state', value: target }]),
  ];
}
