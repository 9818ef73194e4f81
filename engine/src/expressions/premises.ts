// The left sides of `implies` and `leads to`. A claim about what never occurs is true, and says nothing.
import type { Expression } from '../model/expression';
import type { Check, Module, Property } from '../model/module';
import { resolveClaim, resolveProperty } from './check';
import { negation } from './resolved';
import type { Resolved } from './resolved';
import { scopeOf } from './scope';

/** A system that is being verified. Whoever tests a claim of it marks each premise that occurs. */
export interface NotingPremises {
  /** By the name of a property, the marks of its premises, in the order of `premisesOf`. */
  readonly premisesSeen?: ReadonlyMap<string, Uint8Array>;
}

export interface Premise {
  /** Its own left side, after those that it stands to the right of. They must be true at once. */
  readonly conditions: readonly Expression[];
  /** True where it does not occur. */
  readonly absence: Resolved;
  /** Whether the whole claim rests on it, and not just one side of an `and` or `or`. */
  readonly isOfWhole: boolean;
}

/** Outermost first. */
export function premisesIn(node: Resolved): Premise[] {
  const within = (operand: Resolved, around: (absence: Resolved) => Resolved): Premise[] =>
    premisesIn(operand).map((premise) => ({ ...premise, absence: around(premise.absence) }));
  if (node.kind === 'next' || node.kind === 'initially')
    return within(node.operand, (operand) => ({ ...node, operand }));
  if ((node.kind === 'quantified' || node.kind === 'overTerms') && node.type === 'boolean')
    return within(node.body, (body) => ({ ...node, quantifier: 'all', body }));
  if (node.kind !== 'binary') return [];
  if (node.operator === 'and' || node.operator === 'or')
    return [node.left, node.right].flatMap(premisesIn).map((premise) => ({ ...premise, isOfWhole: false }));
  if (node.operator !== 'implies') return [];
  const inner = within(node.right, (right) => ({ ...node, right }));
  return [
    asPremise(node.left),
    ...inner.map((premise) => ({ ...premise, conditions: [node.left.written, ...premise.conditions] })),
  ];
}

export const asPremise = (node: Resolved): Premise => ({
  conditions: [node.written],
  absence: negation(node),
  isOfWhole: true,
});

export type StatedPremise = Omit<Premise, 'absence'> & { readonly property: Property };

export function premisesOf(system: Module | Check): StatedPremise[] {
  const scope = scopeOf(system);
  return system.properties.flatMap((property) => {
    const { root } = resolveProperty(property, scope);
    const premises =
      property.kind === 'leadsTo'
        ? [asPremise(root), ...premisesIn(resolveClaim(property.consequence, scope, false).root)]
        : premisesIn(root);
    return premises.map(({ conditions, isOfWhole }) => ({ property, conditions, isOfWhole }));
  });
}

/** Of the premises that were not seen, those that do not merely stand within another such. */
export function unseenPremises(system: Module | Check, seen: readonly number[]): StatedPremise[] {
  const unseen = premisesOf(system).filter((_, place) => !seen.includes(place));
  const leftSides = new Set(unseen.map(({ conditions }) => conditions.at(-1)));
  return unseen.filter(({ conditions }) => !conditions.slice(0, -1).some((outer) => leftSides.has(outer)));
}
