// What a step of membranes does, one application and one copy at a time.
// A configuration is `{ [id]: { state, objects: { [name]: count } } }`, with `env` among its cells.
import { underEveryChoice } from './reference';

const copiesOf = (objects) => objects.flatMap(({ name, count }) => Array(count).fill(name));
const holds = (objects, names) =>
  names.every((name) => (objects[name] ?? 0) >= names.filter((other) => other === name).length);

function add(objects, name, count) {
  objects[name] = (objects[name] ?? 0) + count;
  if (objects[name] === 0) Reflect.deleteProperty(objects, name);
}

export function initialMembranes({ structure, setups }) {
  const entries = structure.cells.map((id, cell) => {
    const objects = {};
    for (const name of copiesOf(setups.get(cell)?.contents ?? [])) add(objects, name, 1);
    return [id, { state: 'present', objects }];
  });
  return Object.fromEntries(entries);
}

function parentOf(module, configuration, id) {
  const { cells, arcs } = module.structure;
  const at = arcs.findIndex((cell, place) => place % 2 === 1 && cells[cell] === id);
  if (at < 0) return 'env';
  const parent = cells[arcs[at - 1]];
  return configuration[parent].state === 'present' ? parent : parentOf(module, configuration, parent);
}

function receiversOf(module, configuration, id, to) {
  if (to === 'out') return [parentOf(module, configuration, id)];
  return module.structure.cells
    .filter((other) => other !== 'env' && configuration[other].state === 'present')
    .filter((other) => parentOf(module, configuration, other) === id && (to === 'in' || to.id === other));
}

const isAbove = (priorities, high, low) =>
  priorities.some(
    ({ higher, lower }) => higher === high && (lower === low || isAbove(priorities, lower, low)),
  );

/** The rules that one membrane applies, in order. */
function turn(module, configuration, id, choose) {
  const { rulesByCell, priorities, isWeak } = module.ruleSet;
  const { state, objects } = configuration[id];
  const enabled = rulesByCell[module.structure.cells.indexOf(id)].filter(
    (rule) =>
      state === 'present' &&
      holds(objects, copiesOf(rule.left)) &&
      holds(objects, copiesOf(rule.promoters)) &&
      rule.inhibitors.every(({ name }) => !objects[name]) &&
      rule.sends.every(({ to }) => receiversOf(module, configuration, id, to).length > 0),
  );
  const [rest, applied] = [{ ...objects }, []];
  for (;;) {
    const fitting = enabled.filter(({ left }) => holds(rest, copiesOf(left)));
    const ready = fitting.filter(
      (rule) => !(isWeak ? fitting : enabled).some((other) => isAbove(priorities, other, rule)),
    );
    if (ready.length === 0) return applied;
    const byDefault = ready.includes(applied.at(-1)) ? applied.at(-1) : ready[0];
    const rule = choose ? ready[choose(ready.length)] : byDefault;
    for (const name of copiesOf(rule.left)) add(rest, name, -1);
    applied.push(rule);
  }
}

/** `{ configuration, messages }`, or undefined if it halts. Without `choose`, the default step. */
export function membraneStep(module, configuration, choose?) {
  const next = structuredClone(configuration);
  const dissolving = new Set();
  let [messages, hasMoved] = [0, false];
  for (const id of module.structure.cells) {
    const dealt = {};
    for (const rule of turn(module, configuration, id, choose)) {
      hasMoved = true;
      for (const name of copiesOf(rule.left)) add(next[id].objects, name, -1);
      for (const name of copiesOf(rule.right)) add(next[id].objects, name, 1);
      rule.sends.forEach(({ objects, to }, bracket) => {
        const receivers = receiversOf(module, configuration, id, to);
        messages += to === 'in' ? copiesOf(objects).length : 1;
        for (const name of copiesOf(objects)) {
          const deal = [module.ruleSet.rules.indexOf(rule), bracket, name].join();
          dealt[deal] = (dealt[deal] ?? -1) + 1;
          const at = choose ? choose(receivers.length) : dealt[deal] % receivers.length;
          add(next[receivers[at]].objects, name, 1);
        }
      });
      if (rule.dissolves) dissolving.add(id);
    }
  }
  for (const id of dissolving) next[id].state = 'dissolved';
  for (const id of dissolving) {
    for (const [name, count] of Object.entries(next[id].objects))
      add(next[parentOf(module, next, id)].objects, name, count);
    next[id].objects = {};
  }
  return hasMoved ? { configuration: next, messages } : undefined;
}

/** With repeats; none if it halts. Throws `TooManyChoices`. */
export const membraneSuccessors = (module, configuration, budget?) =>
  underEveryChoice((choose) => membraneStep(module, configuration, choose), budget).filter(Boolean);
