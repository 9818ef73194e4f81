// Which variable is bound where. Papers leave that to the reader, and a `.pmod` rule must say it.
import { LIMITS } from '#engine/model/limits';
import { hasBraces, variableNamesIn } from '#engine/model/parts';
import { ANONYMOUS, cellRefsIn, comparedItems, variablesOf } from '#engine/model/rule';
import type {
  AnyCell,
  CellRef,
  Comparison,
  CountedPattern,
  InhibitorGroup,
  PartItem,
  Pattern,
  PRule,
} from '#engine/model/rule';
import { comparisonSource, patternSource, refSource } from '#engine/notation/source';
import { listed } from '#engine/text/words';
import { LATEX_LIMITS } from '../tex/limits';
import { Unreadable } from './findings';
import type { Doubt } from './findings';
import type { WrittenGuards } from './read-guards';
import { occurrenceOf } from './read-items';
import { mapRuleItems, variablesInObjects, variableUsesOf } from './rule-items';

const cellVariablesIn = (object: Pattern): string[] =>
  cellRefsIn(object).flatMap((ref) => (ref.kind === 'variable' ? ref.name : []));

/** In `¬ v(Y), Y < X` only the inhibitor has Y, so the comparison belongs to it. */
function withLocalComparisonsNegated(
  guards: WrittenGuards,
  bound: ReadonlySet<string>,
  doubt: Doubt,
): Pick<WrittenGuards, 'comparisons' | 'negations'> {
  const negations = guards.negations.map((it) => ({ ...it, comparisons: [...it.comparisons] }));
  const comparisons = guards.comparisons.filter((comparison) => {
    const locals = variableNamesIn(comparedItems([comparison])).filter((name) => !bound.has(name));
    const [owner, ...more] = negations.filter(({ objects }) =>
      variablesInObjects(objects).some((name) => locals.includes(name)),
    );
    if (!owner || more.length > 0 || comparison.operator === '==') return true;
    owner.comparisons.push(comparison);
    doubt(`${comparisonSource(comparison)} is taken to be under the ¬ that has its variable`);
    return false;
  });
  return { comparisons, negations };
}

/** The rule with its guards. `quantified` are the subscript variables that a ∀ beside it binds. */
export function withGuards(
  bare: PRule,
  guards: WrittenGuards,
  quantified: ReadonlySet<string>,
  doubt: Doubt,
): PRule {
  const promoters = guards.objects.map(occurrenceOf);
  const outside = { ...bare, promoters, comparisons: guards.comparisons };
  const bound = new Set([ANONYMOUS, ...variablesInObjects([...bare.left, ...promoters])]);
  const cells = new Set([...variablesOf(outside), ...quantified]);
  const localsOf = (object: Pattern): string[] => [
    ...variablesInObjects([object]).filter((name) => !bound.has(name)),
    ...cellVariablesIn(object)
      .filter((name) => !cells.has(name))
      .map((name) => `_${name}`),
  ];
  const hasRepeats = (names: string[]): boolean => new Set(names).size < names.length;

  const { comparisons, negations } = withLocalComparisonsNegated(guards, bound, doubt);
  const singles: CountedPattern[] = [];
  const groups: InhibitorGroup[] = [];
  for (const negation of negations) {
    const { objects, isBracketed, opensGuards } = negation;
    const [first, ...more] = negation.comparisons;
    const isBound = variableNamesIn(comparedItems(negation.comparisons)).every(
      (name) => name !== ANONYMOUS && bound.has(name),
    );
    const isOneEquation = objects.length + more.length === 0 && /^[=!]=$/.test(first.operator);
    if (!isBracketed && isOneEquation && isBound)
      comparisons.push({ ...first, operator: first.operator === '==' ? '!=' : '==' });
    else if (isBracketed || first || hasRepeats(objects.flatMap((it) => [...new Set(localsOf(it))])))
      groups.push({ objects, comparisons: negation.comparisons });
    else
      objects.forEach((object, at) => {
        const inhibits = at === 0 || !opensGuards;
        if (at > 0)
          doubt(`${patternSource(object)} is taken for ${inhibits ? 'an inhibitor' : 'a promoter'}`);
        if (inhibits) singles.push(object);
        else promoters.push(occurrenceOf(object));
      });
  }

  for (const name of promoters.flatMap(cellVariablesIn)) cells.add(name);
  const inhibitors: Pattern[] = [];
  for (const { count, ...object } of singles) {
    const locals = cellVariablesIn(object).filter((name) => !cells.has(name));
    const subscripts = object.subscripts.map((ref): CellRef | AnyCell =>
      ref.kind === 'variable' && locals.includes(ref.name) ? { kind: 'any' } : ref,
    );
    // `*` says "whichever cell" only of one place in the object itself.
    const needsGroup =
      count > 1 ||
      hasRepeats(locals) ||
      cellVariablesIn({ ...object, subscripts }).some((name) => locals.includes(name));
    if (needsGroup) groups.push({ objects: [{ ...object, count }], comparisons: [] });
    else inhibitors.push({ ...object, subscripts });
  }
  return {
    ...bare,
    promoters,
    inhibitors,
    ...(comparisons.length > 0 && { comparisons }),
    ...(groups.length > 0 && { groups }),
  };
}

/** `Z = X Y`, where Y stands nowhere else, says that X is in Z. */
function asInclusion(comparison: Comparison, isFree: (item: PartItem) => boolean): Comparison {
  if (comparison.operator !== '==') return comparison;
  const { left, right } = comparison;
  const [inner, outer] = right.some(isFree) ? [right, left] : [left, right];
  if (inner.filter(isFree).length !== 1 || outer.some(isFree)) return comparison;
  return { left: inner.filter((item) => !isFree(item)), operator: '<=', right: outer };
}

/** A paper's `=` binds variables, and that of a `.pmod` rule does not. So `Z = X Y` puts `X Y` wherever Z stands. */
function withSubstitution(rule: PRule): PRule | undefined {
  const bound = new Set(variablesInObjects([...rule.left, ...rule.promoters]));
  for (const comparison of rule.comparisons ?? []) {
    const { left, operator, right } = comparison;
    if (operator !== '==' || variableNamesIn([...left, ...right]).every((name) => bound.has(name))) continue;
    const ways = [
      [left, right],
      [right, left],
    ].flatMap(([[item, ...more], value]) => {
      const names = variableNamesIn(value);
      if (item?.kind !== 'variable' || more.length > 0 || item.count > 1) return [];
      if (item.name === ANONYMOUS || names.includes(item.name) || names.includes(ANONYMOUS)) return [];
      return {
        name: item.name,
        value,
        helps: bound.has(item.name) || names.every((name) => bound.has(name)),
      };
    });
    const way = ways.find(({ helps }) => helps);
    if (!way) continue;
    const comparisons = rule.comparisons?.filter((it) => it !== comparison);
    const times = (item: PartItem, count: number): PartItem => ({ ...item, count: item.count * count });
    return mapRuleItems({ ...rule, comparisons }, (item) =>
      item.kind === 'variable' && item.name === way.name
        ? way.value.map((it) => times(it, item.count))
        : [item],
    );
  }
  return undefined;
}

const MAX_SUBSTITUTIONS = 5;

export function withoutBindingEqualities(written: PRule): PRule {
  const uses = variableUsesOf(written);
  const isFree = (item: PartItem): boolean =>
    item.kind === 'variable' &&
    item.count === 1 &&
    (item.name === ANONYMOUS || uses.indexOf(item.name) === uses.lastIndexOf(item.name));
  const inclusions = (list: readonly Comparison[]): Comparison[] => list.map((it) => asInclusion(it, isFree));
  let rule: PRule = {
    ...written,
    ...(written.comparisons && { comparisons: inclusions(written.comparisons) }),
    ...(written.groups && {
      groups: written.groups.map((it) => ({ ...it, comparisons: inclusions(it.comparisons) })),
    }),
  };
  for (
    let round = 0;
    round < MAX_SUBSTITUTIONS && variableUsesOf(rule).length < LATEX_LIMITS.symbolsInRule;
    round++
  )
    rule = withSubstitution(rule) ?? rule;
  return rule;
}

/** Throws `Unreadable` for what `pmod check` would refuse. */
export function checkVariables(rule: PRule): void {
  const names = new Set(variableUsesOf(rule));
  const outermost = [
    ...rule.left,
    ...rule.right,
    ...rule.messages.flatMap((it) => it.objects),
    ...rule.promoters,
    ...rule.inhibitors,
    ...(rule.groups ?? []).flatMap((it) => it.objects),
  ];
  const loose = outermost.find(
    ({ name, subscripts, parts }) => !parts && names.has(name + subscripts.map(refSource).join('')),
  );
  if (loose) throw new Unreadable(`the variable ${patternSource(loose)} stands outside a term`);
  const channel = rule.messages.find(({ target }) => target.kind === 'variable' && names.has(target.name));
  if (channel)
    throw new Unreadable(`it sends over a channel that the variable ${refSource(channel.target)} names`);

  const partsOf = (objects: readonly Pattern[], inBraces: boolean): PartItem[] =>
    objects.flatMap(({ parts = [] }) =>
      parts.flatMap(({ items, braces = false }) => (braces === inBraces ? items : [])),
    );
  const taken = partsOf(rule.left, true);
  const bound = new Set(
    variableNamesIn([
      ...partsOf([...rule.left, ...rule.promoters], false),
      ...taken.filter(({ kind }) => kind === 'object'),
    ]),
  );
  const needed = [
    ...variablesInObjects([
      ...rule.right.filter((it) => !hasBraces(it)),
      ...rule.messages.flatMap((it) => it.objects),
    ]),
    ...variableNamesIn([
      ...partsOf(rule.right, true),
      ...taken.filter(({ kind }) => kind === 'variable'),
      ...comparedItems(rule.comparisons),
    ]),
    ...(rule.groups ?? []).flatMap(({ objects, comparisons }) => {
      const local = variablesInObjects(objects);
      return variableNamesIn(comparedItems(comparisons)).filter(
        (name) => name === ANONYMOUS || !local.includes(name),
      );
    }),
  ];
  if (needed.includes(ANONYMOUS)) throw new Unreadable('_ stands where a value is needed');
  const unbound = [...new Set(needed)].filter((name) => !bound.has(name));
  if (unbound.length > 0)
    throw new Unreadable(
      `${unbound.length > 1 ? `the variables ${listed(unbound)} are` : `the variable ${unbound[0]} is`} unbound`,
    );
  if (variablesOf(rule).length > LIMITS.variablesInRule)
    throw new Unreadable(`it has more than ${LIMITS.variablesInRule} variables`);
}
