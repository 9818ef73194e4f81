// The language's "One step", read literally: every instance is written out, and every cell tried in every step.
// It shares no code with the engine. A configuration is `{ id: { state, objects: { 'n_2': 1 } } }`.

import { add, idOf, keyOf, multiset } from './reference-objects';
import { TooManyChoices, applyTermRule, hasTerms, resultOf } from './reference-terms';

function setupOf(module, id) {
  const setup = module.setups.get(module.structure.cells.indexOf(id)) ??
    module.defaultSetup ?? { contents: [] };
  return { ...setup, ruleSet: setup.ruleSet ?? module.ruleSet };
}

export function initialConfiguration(module) {
  const start = (id) => {
    const { ruleSet, state, contents } = setupOf(module, id);
    const objects = multiset(contents, id, {});
    for (const { name, way } of module.known ?? [])
      for (const other of neighborsOf(module.structure, id, way))
        add(objects, keyOf({ name, ids: [other] }), 1);
    return [id, { state: state ?? ruleSet.states[0], objects }];
  };
  return Object.fromEntries(module.structure.cells.map(start));
}

function neighborsOf({ cells, arcs }, id, way) {
  const isArc = (parent, child) =>
    arcs.some((cell, at) => at % 2 === 0 && cells[cell] === parent && cells[arcs[at + 1]] === child);
  return cells.filter((other) => (way !== 'down' && isArc(other, id)) || (way !== 'up' && isArc(id, other)));
}

function instancesOf(rule, cells) {
  const names = [...JSON.stringify(rule).matchAll(/"kind":"variable","name":"([^"]+)"/g)].map(
    (match) => match[1],
  );
  let instances = [{}];
  for (const name of [...new Set(names)].sort()) {
    instances = instances.flatMap((given) =>
      cells.filter((id) => !Object.values(given).includes(id)).map((id) => ({ ...given, [name]: id })),
    );
  }
  return instances;
}

function isInhibited(rule, remains, self, bindings, cells) {
  return rule.inhibitors.some(({ name, subscripts }) => {
    let lists = [[]];
    for (const ref of subscripts) {
      const ids = ref.kind === 'any' ? cells : [idOf(ref, self, bindings)];
      lists = lists.flatMap((list) => ids.map((id) => [...list, id]));
    }
    return lists.some((ids) => keyOf({ name, ids }) in remains);
  });
}

function holds(rule, remains, self, bindings) {
  const needed = multiset([...rule.left, ...rule.promoters], self, bindings);
  return Object.entries(needed).every(([key, count]) => (remains[key] ?? 0) >= count);
}

/** The messages of one application, as `[receiver, objects, how many]`. Without `choose(count)`, the defaults choose. */
function messagesOf(module, self, rule, bindings, times, choose) {
  const receivers = {};
  return rule.messages.flatMap(({ objects, way, target }) => {
    const neighbors = neighborsOf(module.structure, self, way);
    if (neighbors.length === 0) return [];
    const sent = multiset(objects, self, bindings);
    const anyOr = (usual) => neighbors[choose ? choose(neighbors.length) : usual % neighbors.length];
    if (target.kind === 'repl') return neighbors.map((id) => [id, sent, times]);
    if (target.kind === 'one') return [[(receivers[way] ??= anyOr(0)), sent, times]];
    if (target.kind === 'spread') {
      return Object.entries<number>(sent).flatMap(([key, count]) =>
        Array.from({ length: count * times }, (_, copy) => [anyOr(copy), { [key]: 1 }, 1]),
      );
    }
    const id = idOf(target, self, bindings);
    return neighbors.includes(id) ? [[id, sent, times]] : [];
  });
}

/** `mail` has all that the turn makes and sends. `packets` has what it sends once more, by rule and then by receiver. */
export function turn(module, self, { state, objects }, choose, onApply?) {
  const { cells } = module.structure;
  const remains = { ...objects };
  const mail = {};
  const post = (id, key, count) => add((mail[id] ??= {}), key, count);
  const [worked, byRule] = [[], []];
  let target;
  for (const rule of setupOf(module, self).ruleSet.rules.filter(({ from }) => from === state)) {
    if (target !== undefined && target !== rule.to) continue;
    const sent = cells.map((to) => ({ from: self, to, objects: {}, messages: 0 }));
    byRule.push(sent);
    const finish = (bindings, times, products) => {
      target = rule.to;
      onApply?.({ cell: self, rule, bindings, times });
      for (const [key, count] of Object.entries<number>(products)) post(self, key, count * times);
      for (const [to, message, messages] of messagesOf(module, self, rule, bindings, times, choose)) {
        const packet = sent[cells.indexOf(to)];
        packet.messages += messages;
        for (const [key, count] of Object.entries<number>(message)) {
          post(to, key, count * messages);
          add(packet.objects, key, count * messages);
        }
      }
    };
    if (hasTerms(rule)) {
      for (const { bindings, times, products } of applyTermRule(rule, self, cells, remains, worked, choose))
        finish(bindings, times, products);
      continue;
    }
    let waiting = instancesOf(rule, cells);
    // Contents only shrink, so an instance that lacks objects now has no place in the order worth choosing.
    while ((waiting = waiting.filter((bindings) => holds(rule, remains, self, bindings))).length > 0) {
      const [bindings] = waiting.splice(choose ? choose(waiting.length) : 0, 1);
      let times = 0;
      while (holds(rule, remains, self, bindings) && !isInhibited(rule, remains, self, bindings, cells)) {
        for (const [key, count] of Object.entries(multiset(rule.left, self, bindings)))
          add(remains, key, -count);
        times++;
        if (!rule.mode.endsWith('max')) break;
      }
      if (times === 0) continue;
      finish(bindings, times, multiset(rule.right, self, bindings));
      if (rule.mode === '1' || rule.mode.startsWith('min.')) break;
    }
  }
  for (const copy of worked) post(self, resultOf(copy), 1);
  const packets = byRule.flat().filter(({ messages }) => messages > 0);
  return { id: self, state: target ?? state, moved: target !== undefined, remains, mail, packets };
}

function combine(turns) {
  if (!turns.some(({ moved }) => moved)) return undefined;
  const next = Object.fromEntries(
    turns.map(({ id, state, remains }) => [id, { state, objects: { ...remains } }]),
  );
  for (const { mail } of turns) {
    for (const [id, objects] of Object.entries(mail)) {
      for (const [key, count] of Object.entries(objects)) add(next[id].objects, key, count);
    }
  }
  return next;
}

/** The next configuration under the default choices, or `undefined` if this one halts. */
function referenceStep(module, configuration, onApply?) {
  return combine(module.structure.cells.map((id) => turn(module, id, configuration[id], undefined, onApply)));
}

export function referenceRun(module, maxSteps, onApply?, seesIfHalted = true) {
  const trace = [initialConfiguration(module)];
  while (trace.length <= maxSteps) {
    const next = referenceStep(module, trace.at(-1), onApply);
    if (!next) break;
    trace.push(next);
  }
  return { steps: trace.length - 1, halted: seesIfHalted && !referenceStep(module, trace.at(-1)), trace };
}

/** Text that is equal for equal configurations. */
export const canonical = (value) =>
  JSON.stringify(value, (_, part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

export const distinct = (values) => [...new Map(values.map((value) => [canonical(value), value])).values()];

export { TooManyChoices };

/** The results of `action(choose)` under every sequence of choices. */
export function underEveryChoice(action, budget = 3000) {
  const results = [];
  let path = [];
  do {
    let depth = 0;
    const choose = (count) => {
      if (depth > budget) throw new TooManyChoices();
      return (path[depth++] ??= { taken: 0, count }).taken;
    };
    if (results.push(action(choose)) > budget) throw new TooManyChoices();
    path = path.slice(0, path.findLastIndex(({ taken, count }) => taken + 1 < count) + 1);
    if (path.length > 0) path.at(-1).taken++;
  } while (path.length > 0);
  return results;
}

/** Every distinct next configuration, by brute force; none if this one halts. Throws `TooManyChoices`. */
export function referenceSuccessors(module, configuration, budget = 3000) {
  const options = module.structure.cells.map((id) =>
    distinct(
      underEveryChoice((choose) => ({ ...turn(module, id, configuration[id], choose), packets: [] }), budget),
    ),
  );
  const successors = underEveryChoice(
    (choose) => combine(options.map((turns) => turns[choose(turns.length)])),
    budget,
  );
  return distinct(successors.filter(Boolean));
}
