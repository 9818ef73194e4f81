// Delays and crashes: what is in transit, and the what-ifs on them.
import { recordStep, replayStep } from '#engine/history/step-record';
import {
  cellTitle,
  copiesLine,
  crashText,
  dotted,
  heldOf,
  ruleTitle,
  wayTitle,
} from '#engine/history/wording';
import { UserError } from '#engine/model/user-error';
import { cellSource } from '#engine/notation/source';
import { NOBODY } from '#engine/run/application';
import type { Application, Packet } from '#engine/run/application';
import { namesOf, packetsNamed } from '#engine/run/choices/scripted-network';
import { grouped } from '#engine/text/words';
import type { LaunchedModule } from '../launch/launched-module';
import type { Debugger } from '../runtime/debugger';
import type { Alternative } from './alternative';
import { listOf, unfolded } from './item';
import type { Item } from './item';
import { objectItem } from './terms';

const CELL = String.raw`("(?:[^"\\]|\\.)*"|[^\s,"#>→-]+)`;
const PACKET = new RegExp(String.raw`${CELL}\s*(?:->|→)\s*${CELL}(?:\s*#([1-9]\d*))?`, 'g');
const RECEIVER = new RegExp(String.raw`to\s+${CELL}`, 'g');

/** A cell as it is written in a file or shown in a view. */
export const isWrittenAs = (id: string, written: string): boolean =>
  [id, cellSource(id), JSON.stringify(id)].includes(written);

interface Waiting {
  readonly packet: Packet;
  /** `#2`, for all but the oldest on its way. */
  readonly place: string;
  readonly arrives: boolean;
}

function waitingIn({ history: { machine }, cells }: LaunchedModule): Waiting[] {
  const all = machine.network?.inTransit() ?? [];
  const arriving = new Set(machine.isDeliveryNext() ? machine.network?.nextDelivery() : []);
  return namesOf(all, all, cells).map(({ nth }, at) => ({
    packet: all[at],
    place: nth ? ` #${nth}` : '',
    arrives: arriving.has(all[at]),
  }));
}

const packetText = (program: LaunchedModule, { objects, rule, step }: Packet): string =>
  dotted(copiesLine(program, objects), ruleTitle(rule), `sent in step ${grouped(step)}`);

export function transitItems(program: LaunchedModule): Item[] {
  const itemOf = ({ packet, place, arrives }: Waiting): Item => {
    const fate = program.history.machine.isCrashed(packet.to) ? 'is lost' : 'arrives';
    return {
      name: wayTitle(program, packet) + place,
      value: dotted(arrives ? `${fate} now` : '', packetText(program, packet)),
      list: listOf(packet.objects, (copies) => objectItem(heldOf(program, copies))),
    };
  };
  return unfolded(listOf(waitingIn(program), itemOf), 'packets');
}

/** The crash that the cell has had, or is about to have in the turn under way. */
export function crashItems({ program, navigator }: Debugger, cell: number): Item[] {
  const { machine } = program.history;
  let crash = machine.network?.crashOf(cell);
  const name = crash ? 'crashed' : 'crashes';
  if (machine.pending?.crashes && machine.pending.cell === cell)
    replayStep(navigator.replayer, machine.step, {
      crashed: (it) => void (it.cell === cell && (crash = it)),
    });
  return crash ? [{ name, value: crashText(program, crash) }] : [];
}

/** The pending application, if its cell could crash in place of its turn. */
function mortalTurn({ history: { machine } }: LaunchedModule): Application | undefined {
  const { pending, network } = machine;
  return pending && network?.crashesLeft && !machine.hasMoved(pending.cell) ? pending : undefined;
}

function receiversOf({ navigator }: Debugger, { cell, step }: Application): number[] {
  const turn = recordStep(navigator.replayer, step - 1, Infinity, [cell]).get(cell) ?? [];
  const receivers = new Set(turn.flatMap(({ deliveries }) => deliveries.map(({ to }) => to)));
  return [...receivers].filter((to) => to !== cell && to !== NOBODY).sort((a, b) => a - b);
}

export function networkAlternatives(run: Debugger): Alternative[] {
  const { program } = run;
  const sourceOf = (cell: number): string => cellSource(program.cells[cell]);
  const waiting = program.history.machine.isDeliveryNext() ? waitingIn(program) : [];
  if (waiting.length > 1) {
    const parts = waiting.map(({ packet, place, arrives }) => ({
      label: wayTitle(program, packet) + place,
      text: packetText(program, packet),
      pick: `${sourceOf(packet.from)} -> ${sourceOf(packet.to)}${place}`,
      isPicked: arrives,
    }));
    return [{ bindings: 'deliver', pick: 'deliver', text: 'Choose the packets that arrive', parts }];
  }
  const next = mortalTurn(program);
  if (!next) return [];
  const who = cellTitle(program, next.cell);
  const parts = receiversOf(run, next).map((to) => ({
    label: cellTitle(program, to),
    pick: `to ${sourceOf(to)}`,
  }));
  const text = `${who} crashes${parts.length > 0 ? '. Choose who still gets its messages' : ''}`;
  const survival = next.crashes ? [{ bindings: 'no crash', pick: 'no crash', text: `${who} lives on` }] : [];
  return [{ bindings: 'crash', pick: 'crash', text, parts }, ...survival];
}

/** The items of a list such as `1 -> 2, 1 -> 3`. Undefined if it has anything else. */
function itemsIn(list: string, item: RegExp): RegExpExecArray[] | undefined {
  return /^[\s,]*$/.test(list.replace(item, '')) ? [...list.matchAll(item)] : undefined;
}

function cellNamed({ cells }: LaunchedModule, written: string): number {
  const cell = cells.findIndex((id) => isWrittenAs(id, written));
  if (cell < 0) throw new UserError(`There is no cell ${written}.`);
  return cell;
}

/** `list` is what follows `deliver` in a `pick step` line. */
export function pickDelivery(run: Debugger, list: string): void {
  const { program } = run;
  const { machine } = program.history;
  if (!machine.network || !machine.isDeliveryNext()) throw new UserError('The next step is no delivery.');
  const idOf = (written: string): string => program.cells[cellNamed(program, written)];
  const names = itemsIn(list, PACKET)?.map((it) => ({
    from: idOf(it[1]),
    to: idOf(it[2]),
    nth: Number(it.at(3) ?? 1),
  }));
  if (!names?.length) throw new UserError("Name one packet or more, as in 'pick deliver 1 -> 2, 1 -> 3 #2'.");
  const packets = packetsNamed(names, machine.network.transit, program.cells);
  if (typeof packets === 'string') throw new UserError(`That cannot be delivered: ${packets}.`);
  run.edit({ kind: 'delivery', packets: packets.map(({ id }) => id) });
}

/** `list` is what follows `crash` in a `pick step` line. Without one, the cell does not crash. */
export function pickCrash(run: Debugger, list?: string): void {
  const { program } = run;
  const { module, history } = program;
  const next = mortalTurn(program);
  if (!module.crashes) throw new UserError("No cell can crash without the line 'crashes up to'.");
  if (!history.machine.network?.crashesLeft)
    throw new UserError("No more cells may crash, by 'crashes up to'.");
  if (!next) throw new UserError("A crash is chosen before a cell's first application in a step.");
  if (list === undefined) return run.edit({ kind: 'crash' });
  const reached = itemsIn(list, RECEIVER)?.map(([, written]) => cellNamed(program, written));
  if (!reached) throw new UserError("Write it as in 'pick crash' or 'pick crash, to 3, to 4'.");
  const receivers = new Set(receiversOf(run, next));
  const stray = reached.find((to) => !receivers.has(to));
  if (stray !== undefined)
    throw new UserError(
      `${cellTitle(program, next.cell)} sends nothing to ${cellTitle(program, stray)} in this step.`,
    );
  run.edit({ kind: 'crash', reached });
}
