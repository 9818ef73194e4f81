// A plain checker for delays and crashes, on the steps of the reference interpreter.
import { canonical, TooManyChoices } from '../../support/reference';
import { configurationKey, initialNetwork, networkSuccessors } from '../../support/reference-network';

const packetText = ({ from, to, objects }) => canonical([from, to, objects]);

/** With its time and messages taken back to 0, so that a loop closes. */
const rebased = (now) => ({
  ...now,
  time: 0,
  messages: 0,
  transit: now.transit.map((packet) => ({ ...packet, stamp: packet.stamp - now.time })),
});

function arrived(before, after) {
  const gone = before.transit.map(packetText);
  if (after.transit.length >= gone.length) return [];
  for (const packet of after.transit) gone.splice(gone.indexOf(packetText(packet)), 1);
  return gone;
}

/** Each reachable moment as `{ now, key, steps }`, from the start on. Undefined if they are too many. */
export function momentsOf(module, maxSize = 250) {
  const nodes = new Map();
  const nodeOf = (now) => {
    const text = canonical(now);
    if (!nodes.has(text)) nodes.set(text, { now, text, key: configurationKey(module, now), steps: [] });
    return nodes.get(text);
  };
  nodeOf(initialNetwork(module));
  try {
    for (const { now, text, steps } of nodes.values()) {
      if (nodes.size > maxSize || now.transit.length > 6 || /\d{3}/.test(text)) return undefined;
      for (const next of networkSuccessors(module, now, 300))
        steps.push({
          to: nodeOf(rebased(next)),
          messages: next.messages,
          time: next.time,
          arrived: arrived(now, next),
        });
    }
  } catch (error) {
    if (error instanceof TooManyChoices) return undefined;
    throw error;
  }
  return [...nodes.values()];
}

/** Of `steps`, `messages` or `time`. What still grows after as many rounds as there are nodes has no bound. */
export function mostOf(nodes, cost) {
  const most = new Map(nodes.map((node) => [node, 0]));
  for (let round = 0; round <= nodes.length; round++) {
    let hasGrown = false;
    for (const node of nodes.toReversed())
      for (const step of node.steps) {
        const sum = (step[cost] ?? 1) + most.get(step.to);
        if (sum > most.get(node)) hasGrown = Boolean(most.set(node, sum));
      }
    if (!hasGrown) return most.get(nodes[0]);
  }
  return Infinity;
}

/** Each node with each count of messages and time that it can have. Both must have a bound. */
export function talliesOf(nodes) {
  const tallies = new Map([['0 0 0', { node: nodes[0], messages: 0, time: 0 }]]);
  for (const { node, messages, time } of tallies.values())
    for (const step of node.steps) {
      const next = { node: step.to, messages: messages + step.messages, time: time + step.time };
      tallies.set(`${nodes.indexOf(step.to)} ${next.messages} ${next.time}`, next);
    }
  return [...tallies.values()];
}

/** The same runs with a node for each configuration, which has no stamps. */
export function configurationsOf(nodes) {
  const byKey = new Map(nodes.map(({ key, now }) => [key, { now, steps: [] }]));
  for (const { key, steps } of new Map(nodes.map((node) => [node.key, node])).values())
    byKey.get(key).steps = steps.map((step) => ({ ...step, to: byKey.get(step.to.key) }));
  return [...byKey.values()];
}

function reached(from, mayTake) {
  const found = new Set(from.steps.filter(mayTake).map(({ to }) => to));
  for (const node of found) for (const step of node.steps) if (mayTake(step)) found.add(step.to);
  return found;
}

/** Whether a run can come back here for ever through `allowed` alone: each packet that waits has an equal delivered. */
export function recurs(node, allowed) {
  if (node.steps.length === 0) return true;
  if (reached(node, (step) => allowed.has(step.to) && step.arrived.length === 0).has(node)) return true;
  const within = (step) => allowed.has(step.to);
  const loop = new Set([...reached(node, within)].filter((other) => reached(other, within).has(node)));
  const delivered = new Set(
    [...loop].flatMap(({ steps }) => steps.filter(({ to }) => loop.has(to)).flatMap((it) => it.arrived)),
  );
  const served = new Set(
    [...loop].filter(({ now }) => now.transit.every((it) => delivered.has(packetText(it)))),
  );
  return served.has(node) && (served.size === loop.size || recurs(node, served));
}

export function holdsOfRuns(nodes, kind, isFair, goal, trigger) {
  const misses = ({ now }) => !goal(now);
  const [all, missing] = [new Set(nodes), new Set(nodes.filter(misses))];
  // Fairness forces no crash.
  const later = (node) => [...reached(node, ({ to }) => to.now.crashed?.length === node.now.crashed?.length)];
  const stays = (node, allowed) =>
    isFair ? later(node).every((it) => allowed.has(it) && later(it).includes(node)) : recurs(node, allowed);
  const traps = new Set([...missing].filter((node) => stays(node, missing)));
  const missesForEver = (node) =>
    misses(node) && [node, ...reached(node, ({ to }) => misses(to))].some((it) => traps.has(it));
  return {
    possibly: () => missing.size < all.size,
    eventually: () => !missesForEver(nodes[0]),
    leadsTo: () => !nodes.filter(({ now }) => trigger(now)).some(missesForEver),
    alwaysEventually: () => traps.size === 0,
    eventuallyAlways: () => ![...missing].some((node) => stays(node, all)),
  }[kind]();
}
