// What a user may set in a P module's run. Each throws a `UserError` before it changes anything, if it does not fit.
import { LIMITS } from '../model/limits';
import { shapeOf } from '../model/parts';
import { UserError } from '../model/user-error';
import { didYouMean } from '../text/suggest';
import { counted, grouped } from '../text/words';
import type { Copies } from './application';
import { STILL } from './code/block-code';
import { PastLimit } from './past-limit';
import type { Runtime } from './runtime';
import type { Turn } from './turn';

/** A cell that has already applied something in this step ends its turn, and enters the state all the same. */
export function editState(
  { program, store, schedule }: Runtime,
  { cursor }: Turn,
  cell: number,
  state: string,
): void {
  const { ruleSet } = program.blocks[store.blocks[cell]];
  const block = program.findBlock(ruleSet, state);
  if (!block)
    throw new UserError(`${ruleSet.name} has no state '${state}'.${didYouMean(state, ruleSet.states)}`);
  store.blocks[cell] = block.id;
  const place = schedule.placeAmongMoved(cell);
  if (place >= 0) schedule.targets[place] = block.id;
  if (cursor?.cell === cell && cursor.target !== STILL)
    Object.assign(cursor, { target: block.id, position: block.rules.length, progress: undefined });
}

export function editCount(
  { program, store }: Runtime,
  cell: number,
  { name, subscripts, parts, count }: Copies,
): void {
  const kind = program.findObject(name, subscripts.length, parts?.length);
  if (!kind)
    throw new UserError(
      `There is no object '${shapeOf({ name, parts })}' with ${counted(subscripts.length, 'subscript')}.`,
    );
  if (!Number.isSafeInteger(count) || count < 0)
    throw new UserError(`A count is a whole number from 0 to ${grouped(LIMITS.count)}.`);
  try {
    store.set(cell, kind, store.keyFor(kind, subscripts, parts), count);
  } catch (error) {
    throw error instanceof PastLimit ? new UserError(`That ${error.message}.`) : error;
  }
}
