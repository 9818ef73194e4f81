// The manual's page on terms, read literally: every way to match is written out, and then sorted.
import {
  UNIT,
  add,
  compareLists,
  groundKey,
  idOf,
  includes,
  isEmpty,
  keyOf,
  multiset,
  multisetRank,
  objectRank,
  parse,
  plus,
  rankBy,
  subMultisets,
} from './reference-objects';

export class TooManyChoices extends Error {}

const MAX_WAYS = 400;

export const hasTerms = (rule) =>
  rule.mode === '+' || /"(parts|comparisons|groups)"/.test(JSON.stringify(rule));

const isCurly = (object) => object.parts?.some(({ braces }) => braces);
const innerOf = (object) =>
  (object.parts ?? []).flatMap(({ items }) => items.filter(({ kind }) => kind === 'object'));
const withInner = (object) => [object, ...innerOf(object).flatMap(withInner)];

/** Variables of multisets have a count, and those of subscripts have none. */
function namesIn(written, ofMultisets) {
  const names = [];
  JSON.stringify(written, (_, it) => {
    if (it?.kind === 'variable' && 'count' in it === ofMultisets) names.push(it.name);
    return it;
  });
  return [...new Set(names)];
}

/** Gives each `_` and each `*` a name of its own. */
function named(rule) {
  let serial = 0;
  return JSON.parse(JSON.stringify(rule), (_, it) => {
    if (it?.kind === 'any') return { kind: 'variable', name: `*${serial++}` };
    return it?.kind === 'variable' && it.name === '_' ? { ...it, name: `_${serial++}` } : it;
  });
}

function matchObject(pattern, key, self, given) {
  const { name, ids, parts } = parse(key);
  if (name !== pattern.name || parts.length !== (pattern.parts?.length ?? 0)) return [];
  const bindings = { ...given };
  for (const [at, ref] of pattern.subscripts.entries()) {
    if (ref.kind === 'variable') bindings[ref.name] ??= ids[at];
    if (idOf(ref, self, bindings) !== ids[at]) return [];
  }
  return parts.reduce(
    (ways, part, at) => ways.flatMap((way) => matchPart(pattern.parts[at], part, self, way)),
    [bindings],
  );
}

/** Every way for a pattern of an expression to match one object. `given` has the variables from outside. */
export const waysToMatch = (pattern, key, given) => matchObject(named(pattern), key, given.i, given);

/** Whether braces hold their contents is seen when an instance is tried. */
function matchPart({ items, braces }, part, self, given) {
  let ways = [given];
  for (const item of items) {
    if (item.kind === 'object') {
      const keys = Object.keys(part).filter((key) => key !== UNIT);
      ways = ways.flatMap((way) => keys.flatMap((key) => matchObject(item, key, self, way)));
    } else if (item.kind === 'variable' && !braces) {
      ways = ways.flatMap((way) =>
        item.name in way ? [way] : subMultisets(part).map((it) => ({ ...way, [item.name]: it })),
      );
    }
    if (ways.length > 10 * MAX_WAYS) throw new TooManyChoices();
  }
  return braces ? ways : ways.filter((way) => isEmpty(plus(multiset(items, self, way), part, -1)));
}

/** Gives cells to the variables that have none yet, and keeps the ways in which all but those of `*` differ. */
function withCells(ways, names, cells) {
  for (const name of names)
    ways = ways.flatMap((way) => (name in way ? [way] : cells.map((id) => ({ ...way, [name]: id }))));
  return ways.filter((way) => {
    const ids = Object.entries(way).filter(([name, id]) => typeof id === 'string' && name[0] !== '*');
    return new Set(ids.map(([, id]) => id)).size === ids.length;
  });
}

function compares({ left, operator, right }, self, bindings) {
  const [a, b] = [multiset(left, self, bindings), multiset(right, self, bindings)];
  const isEqual = includes(a, b) && includes(b, a);
  return { '<=': includes(b, a), '<': includes(b, a) && !isEqual, '==': isEqual, '!=': !isEqual }[operator];
}

function inConnectedOrder(objects) {
  const [rest, ordered] = [[...objects], []];
  const variablesOf = (written) => [...namesIn(written, true), ...namesIn(written, false)];
  while (rest.length > 0) {
    const next = rest.findIndex((object) =>
      variablesOf(object).some((name) => variablesOf(ordered).includes(name)),
    );
    ordered.push(...rest.splice(Math.max(next, 0), 1));
  }
  return ordered;
}

/** One rule's go in a cell. `worked` has the copies that braces have worked on: `{ key, copy, parts, arriving }`. */
class Go {
  constructor(
    public rule,
    public self,
    public cells,
    public remains,
    public worked,
  ) {}

  /** Each is `{ bindings, targets }`. */
  instances() {
    const { rule, self, cells } = this;
    let ways = [{ bindings: {}, targets: [] }];
    for (const object of [...rule.left, ...rule.promoters]) {
      const options = isCurly(object) ? this.copies() : Object.keys(this.remains).map((key) => ({ key }));
      ways = ways.flatMap(({ bindings, targets }) =>
        options.flatMap((option) =>
          matchObject(object, this.asItStands(option), self, bindings).map((more) => ({
            bindings: more,
            targets: isCurly(object) ? [...targets, option] : targets,
          })),
        ),
      );
      if (ways.length > MAX_WAYS) throw new TooManyChoices();
    }
    const names = namesIn({ ...rule, groups: [] }, false)
      .filter((name) => name[0] !== '*')
      .sort();
    const [ordered, valueNames] = [
      inConnectedOrder([...rule.left, ...rule.promoters]),
      namesIn([rule.left, rule.promoters], true),
    ];
    const rank = ({ bindings, targets }) => [
      ordered.map((object) => {
        const target = targets[rule.left.filter(isCurly).indexOf(object)];
        const inner = withInner(object)
          .slice(1)
          .map((it) => objectRank(groundKey(it, self, bindings)));
        const key = target?.key ?? groundKey(object, self, bindings);
        return [rankBy(key, (id) => cells.indexOf(id)), target?.copy ?? 0, inner];
      }),
      valueNames.map((name) => multisetRank(bindings[name])),
      names.map((name) => cells.indexOf(bindings[name])),
    ];
    return ways
      .flatMap(({ bindings, targets }) =>
        withCells([bindings], names, cells).map((all) => ({ bindings: all, targets })),
      )
      .filter((instance) => this.holds(instance))
      .map((instance) => ({ ...instance, rank: rank(instance), times: 0 }))
      .sort((a, b) => compareLists(a.rank, b.rank));
  }

  copies() {
    const copies = this.worked.map(({ key, copy }) => ({ key, copy }));
    for (const [key, count] of Object.entries<number>(this.remains)) {
      for (let copy = 0, left = count; left > 0; copy++)
        if (!this.find({ key, copy })) left -= Number(copies.push({ key, copy }) > 0);
    }
    return copies;
  }

  find({ key, copy }) {
    return this.worked.find((it) => it.key === key && it.copy === copy);
  }

  asItStands(target) {
    const open = this.find(target);
    return open ? keyOf({ ...parse(target.key), parts: open.parts }) : target.key;
  }

  /** The cell's own objects that it takes, and the copies that it is the first to work on. */
  needs({ bindings, targets }) {
    const taken = multiset(
      this.rule.left.filter((object) => !isCurly(object)),
      this.self,
      bindings,
    );
    const opened = targets.reduce((all, target) => add(all, target.key, this.find(target) ? 0 : 1), {});
    return { taken, opened, kept: multiset(this.rule.promoters, this.self, bindings) };
  }

  /** For each pair of braces and each part, what stands in braces on that side. */
  curly(side, { bindings }) {
    return side
      .filter(isCurly)
      .map(({ parts }) =>
        parts.map(({ items, braces }) => (braces ? multiset(items, this.self, bindings) : {})),
      );
  }

  holds(instance) {
    const { rule, self } = this;
    const { targets, bindings } = instance;
    const { taken, opened, kept } = this.needs(instance);
    return (
      includes(this.remains, plus(plus(taken, opened), kept)) &&
      new Set(targets.map(({ key, copy }) => `${key} ${copy}`)).size === targets.length &&
      this.curly(rule.left, instance).every((parts, pair) =>
        parts.every((part, at) => includes(parse(this.asItStands(targets[pair])).parts[at], part)),
      ) &&
      (rule.comparisons ?? []).every((comparison) => compares(comparison, self, bindings))
    );
  }

  isInhibited({ bindings }) {
    const { rule, self, remains } = this;
    const lone = rule.inhibitors.map((object) => ({ objects: [{ ...object, count: 1 }], comparisons: [] }));
    return [...lone, ...(rule.groups ?? [])].some((group) => {
      let ways = [bindings];
      for (const object of group.objects)
        ways = ways.flatMap((way) =>
          Object.keys(remains).flatMap((key) => matchObject(object, key, self, way)),
        );
      return withCells(ways, namesIn(group, false), this.cells).some(
        (way) =>
          includes(remains, multiset(group.objects, self, way)) &&
          group.comparisons.every((it) => compares(it, self, way)),
      );
    });
  }

  takesNothing(instance) {
    return isEmpty(this.needs(instance).taken) && this.curly(this.rule.left, instance).flat().every(isEmpty);
  }

  waysToPromote(instance) {
    const { opened, kept } = this.needs(instance);
    const spare = plus(this.remains, opened, -1);
    let ways = 1;
    for (const [key, count] of Object.entries<number>(kept))
      for (let given = 0; given < count; given++) ways *= spare[key] - given;
    return ways;
  }

  apply(instance, times = 1) {
    const { taken, opened } = this.needs(instance);
    for (const [key, count] of Object.entries<number>(plus(taken, opened))) add(this.remains, key, -count);
    const [out, into] = [this.curly(this.rule.left, instance), this.curly(this.rule.right, instance)];
    instance.targets.forEach((target, pair) => {
      const { parts } = parse(target.key);
      if (!this.find(target)) this.worked.push({ ...target, parts, arriving: parts.map(() => ({})) });
      const open = this.find(target);
      open.parts = open.parts.map((part, at) => plus(part, out[pair][at], -times));
      open.arriving = open.arriving.map((part, at) => plus(part, into[pair][at], times));
    });
    instance.times += times;
  }
}

/** Changes `remains` and `worked`, and returns the instances that were applied, each with its `times` and `products`. */
export function applyTermRule(written, self, cells, remains, worked, choose) {
  const rule = named(written);
  const go = new Go(rule, self, cells, remains, worked);
  const isApplicable = (instance) => go.holds(instance) && !go.isInhibited(instance);
  const known = new Map();
  let previous;
  // One pair of braces changes what another matches. Except with `+`, the go of an instance that is new by now may already be past.
  const waitingNow = () =>
    (rule.left.filter(isCurly).length > 1 || known.size === 0 ? go.instances() : [...known.values()])
      .map((found) => {
        const key = JSON.stringify(found.rank);
        if (!known.has(key)) {
          const mayBePast = previous && rule.mode !== '+';
          found.isPast = mayBePast && (choose ? choose(2) > 0 : compareLists(found.rank, previous.rank) < 0);
          known.set(key, found);
        }
        return known.get(key);
      })
      .filter((instance) => !instance.isPast && go.holds(instance));
  for (let waiting; (waiting = waitingNow()).some(isApplicable);) {
    const options = rule.mode === '+' ? waiting.filter(isApplicable) : waiting;
    const instance = (previous = options[choose ? choose(options.length) : 0]);
    const takesNothing = go.takesNothing(instance);
    instance.isPast = rule.mode !== '+' || takesNothing;
    if (!isApplicable(instance)) continue;
    go.apply(instance, rule.mode === '+' && takesNothing ? go.waysToPromote(instance) : 1);
    while (rule.mode.endsWith('max') && !takesNothing && isApplicable(instance)) go.apply(instance);
    if (rule.mode === '1' || rule.mode.startsWith('min.')) break;
  }
  const made = rule.right.filter((object) => !isCurly(object));
  return [...known.values()]
    .filter(({ times }) => times > 0)
    .map((it) => ({ ...it, products: multiset(made, self, it.bindings) }));
}

/** What a copy that braces have worked on is at the end of the step. */
export const resultOf = ({ key, parts, arriving }) =>
  keyOf({ ...parse(key), parts: parts.map((part, at) => plus(part, arriving[at])) });
