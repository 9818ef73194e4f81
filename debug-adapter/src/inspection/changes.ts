import { cellsTouchedBy, recordStep } from '#engine/history/step-record';
import { dotted, heldLine } from '#engine/history/wording';
import type { CellView, Held } from '#engine/model/configuration';
import { compareHeld } from '#engine/model/value';
import { stateText } from '#engine/notation/paper';
import type { Machine } from '#engine/run/machine';
import type { Debugger } from '../runtime/debugger';
import { cellItem, entryText } from './cells';
import { PAGE, listOf, unfolded } from './item';
import type { Item } from './item';
import { objectItem } from './terms';

/** The cells that the last step changed. An edit since then is not its doing. */
export function changedItems(run: Debugger): Item[] {
  const { program, navigator } = run;
  const { step } = program.history.machine;
  if (step === 0) return [];
  const { replayer } = navigator;
  // A few cells may hold many terms, and are quicker to compare than their applications are to record.
  const touched =
    program.topology.cellCount > PAGE ? cellsTouchedBy(recordStep(replayer, step - 1)) : undefined;
  for (const { to } of program.history.machine.network?.delivered ?? []) touched?.add(to);
  const cells = program.topology.naturalOrder().filter((cell) => touched?.has(cell) ?? true);
  replayer.seekUnedited(step);
  const packed = Array.from(cells, (cell) => replayer.machine.packCell(cell));
  replayer.seek(step - 1);
  const changed = cells.filter((cell, place) => replayer.machine.packCell(cell) !== packed[place]);
  const slice = (start: number, end: number): Item[] => {
    const page = [...changed.subarray(start, end)];
    const views = (): CellView[] => page.map((cell) => replayer.machine.view(cell));
    replayer.seek(step - 1);
    const before = views();
    replayer.seekUnedited(step);
    const after = views();
    return page.map((cell, place) =>
      changeItem(replayer.machine, cellItem(run, cell), before[place], after[place]),
    );
  };
  return unfolded({ length: changed.length, slice }, 'cells');
}

/** Terms are long, so of a cell that has any it shows only what is different. */
function changeItem(machine: Machine, cell: Item, before: CellView, after: CellView): Item {
  if (![before, after].some(({ objects }) => objects.some(({ parts }) => parts)))
    return { ...cell, value: `${entryText(machine, before)} ⇒ ${entryText(machine, after)}` };
  const sides = [
    { name: 'lost', objects: without(before.objects, after.objects) },
    { name: 'gained', objects: without(after.objects, before.objects) },
  ]
    .filter(({ objects }) => objects.length > 0)
    .map(({ name, objects }): Item => ({
      name,
      value: heldLine(objects),
      list: listOf(objects, objectItem),
    }));
  const states = before.state === after.state ? '' : `${stateText(before.state)} ⇒ ${stateText(after.state)}`;
  return {
    name: cell.name,
    value: dotted(states, ...sides.map(({ name, value }) => `${name} ${value}`)),
    children: () => sides,
  };
}

/** Both lists are in the order of `compareHeld`. */
function without(objects: readonly Held[], others: readonly Held[]): Held[] {
  let at = 0;
  return objects.flatMap((held) => {
    let order = 1;
    while (at < others.length && (order = compareHeld(others[at], held)) < 0) at++;
    const count = held.count - (order === 0 ? others[at].count : 0);
    return count > 0 ? { ...held, count } : [];
  });
}
