// Delays and crashes, read literally, around the turns of `reference.ts`. It also serves modules that have neither.
// A moment of a run is `{ cells, transit, crashed, time, messages }`: `cells` as in `reference.ts`, `transit` as
// `{ from, to, objects, stamp }` in the order sent, and `crashed` as IDs in cell order.

import { canonical, distinct, initialConfiguration, turn, underEveryChoice } from './reference';
import { add } from './reference-objects';

export const initialNetwork = (module) => ({
  cells: initialConfiguration(module),
  transit: [],
  crashed: [],
  time: 0,
  messages: 0,
});

const wayOf = ({ from, to }) => JSON.stringify([from, to]);

/** Text that is equal for equal configurations. Time, stamps and the count of messages are no part of one. */
export function configurationKey(module, { cells, transit, crashed }) {
  const packets = transit.map(({ from, to, objects }) => ({ from, to, objects }));
  const order = module.delays?.isFifo ? wayOf : canonical;
  packets.sort((a, b) => Number(order(a) > order(b)) - Number(order(a) < order(b)));
  return canonical({ cells, packets, crashed });
}

function bring(next, to, objects) {
  if (next.crashed.includes(to)) return;
  for (const [key, count] of Object.entries(objects)) add(next.cells[to].objects, key, count);
}

function work(module, now, turns, choose) {
  const next = structuredClone(now);
  const crashing = [];
  for (const { id } of turns)
    if (choose && now.crashed.length + crashing.length < (module.crashes?.most ?? 0) && choose(2))
      crashing.push(id);
  next.crashed = module.structure.cells.filter((id) => now.crashed.includes(id) || crashing.includes(id));
  for (const { id, state, remains } of turns)
    if (!crashing.includes(id)) next.cells[id] = { state, objects: { ...remains } };
  for (const { id, mail, packets } of turns) {
    bring(next, id, mail[id] ?? {});
    const receivers = [...new Set(packets.map(({ to }) => to))];
    const reached = receivers.filter(() => !crashing.includes(id) || choose(2));
    for (const { messages, ...packet } of packets.filter(({ to }) => reached.includes(to))) {
      next.messages += messages;
      if (module.delays) next.transit.push({ ...packet, stamp: now.time });
      else bring(next, packet.to, packet.objects);
    }
  }
  if (!module.delays) next.time++;
  return next;
}

/** Undefined if `choose` lets nothing arrive. */
function delivery(module, now, choose) {
  const next = { ...structuredClone(now), transit: [] };
  for (const packet of now.transit) {
    const isHeldUp = module.delays.isFifo && next.transit.some((earlier) => wayOf(earlier) === wayOf(packet));
    if (isHeldUp || choose?.(2)) next.transit.push(packet);
    else bring(next, packet.to, packet.objects);
  }
  next.time = 1 + Math.min(...now.transit.map(({ stamp }) => stamp));
  return next.transit.length < now.transit.length ? next : undefined;
}

const liveCells = (module, { crashed }) => module.structure.cells.filter((id) => !crashed.includes(id));

/** The next moment under the default choices, or `undefined` if the run halts. */
export function networkStep(module, now) {
  const turns = liveCells(module, now)
    .map((id) => turn(module, id, now.cells[id], undefined))
    .filter(({ moved }) => moved);
  return turns.length > 0 ? work(module, now, turns, undefined) : delivery(module, now, undefined);
}

/** Every distinct next moment, by brute force; none if the run halts. Throws `TooManyChoices`. */
export function networkSuccessors(module, now, budget = 3000) {
  const options = liveCells(module, now)
    .map((id) => distinct(underEveryChoice((choose) => turn(module, id, now.cells[id], choose), budget)))
    .map((turns) => turns.filter(({ moved }) => moved))
    .filter((turns) => turns.length > 0);
  const step = (choose) => {
    const turns = options.map((all) => all[choose(all.length)]);
    return turns.length > 0 ? work(module, now, turns, choose) : delivery(module, now, choose);
  };
  return distinct(underEveryChoice(step, budget).filter(Boolean));
}
