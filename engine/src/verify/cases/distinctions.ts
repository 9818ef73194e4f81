import { resolveClaim } from '../../expressions/check';
import { resolveResult, withResult } from '../../expressions/result-line';
import { cellsOf, operandsOf } from '../../expressions/resolved';
import type { Resolved, ResolvedCell } from '../../expressions/resolved';
import { scopeOf } from '../../expressions/scope';
import type { NameScope } from '../../expressions/scope';
import { pRuleSetsOf } from '../../model/module';
import type { Check, Module, Property, ResultLine } from '../../model/module';
import { cellRefsIn, cellRefsOf } from '../../model/rule';
import type { CellRef } from '../../model/rule';
import { Topology } from '../../model/topology';
import { asProperty } from './assumptions';
import type { CaseModule } from './case';

/** What a check can tell apart. Two structures that differ in nothing else need only one search. */
export interface Distinctions {
  /** Parents from children. */
  readonly directions: boolean;
  /** The cells that it names by ID, as indices, ascending. */
  readonly namedCells: readonly number[];
}

/** For a check whose cells are 1..n. */
export function distinctionsOf(check: Check): Distinctions {
  const setups = [...check.setups.map(({ setup }) => setup), check.defaultSetup];
  const claims = [...check.properties, ...(check.assumptions ?? []).map(asProperty)];
  const { directions, refs } = noticedBy(check, claims, scopeOf(check), check.result);
  const inLines = [
    ...check.setups.map(({ cell }) => cell),
    ...setups.flatMap((setup) => setup?.contents.flatMap(cellRefsIn) ?? []),
    ...(check.multisetPicks ?? []).flatMap(({ patterns }) =>
      patterns.flatMap(({ object }) => cellRefsIn(object)),
    ),
  ];
  return {
    directions: directions || (check.known ?? []).some(({ way }) => way !== 'both'),
    namedCells: indicesOf([...refs, ...inLines], (id) => Number(id) - 1),
  };
}

/** What the rules and properties of one case can tell apart, whatever its cells start with. A result is read in each image. */
export function distinctionsWithin({ module, picks }: CaseModule): Distinctions {
  const scope = { ...scopeOf(module), variables: [...picks.keys()] };
  const { directions, refs } = noticedBy(module, module.properties, scope);
  const topology = Topology.of(module.structure);
  return { directions, namedCells: indicesOf(refs, (id) => topology.indexOf(id) as number) };
}

type Ref = CellRef | ResolvedCell;

function noticedBy(
  system: Module | Check,
  claims: readonly Property[],
  scope: NameScope,
  result?: ResultLine,
): { directions: boolean; refs: Ref[] } {
  const rules = pRuleSetsOf(system).flatMap((ruleSet) => ruleSet.rules);
  const nodes = claims
    .flatMap((claim) =>
      claim.kind === 'leadsTo' ? [claim.expression, claim.consequence] : [claim.expression],
    )
    .flatMap((expression) => nodesOf(resolveClaim(expression, withResult(scope), true).root))
    .concat(resolveResult(result, scope).flatMap(({ root }) => nodesOf(root)));
  return {
    directions:
      rules.some((rule) => rule.messages.some(({ way }) => way !== 'both')) || nodes.some(readsDirections),
    refs: [...rules.flatMap(cellRefsOf), ...nodes.flatMap(cellsOf)],
  };
}

const nodesOf = (whole: Resolved): Resolved[] => [whole, ...operandsOf(whole).flatMap(nodesOf)];

const indicesOf = (refs: readonly Ref[], indexOf: (id: string) => number): number[] =>
  [...new Set(refs.flatMap((ref) => (ref.kind === 'cell' ? [indexOf(ref.id)] : [])))].sort((a, b) => a - b);

/** Every kind is listed, since a wrong `false` would make the reductions unsound. */
function readsDirections(node: Resolved): boolean {
  switch (node.kind) {
    case 'structure':
      return node.name === 'parent' || node.way !== 'both';
    case 'tree':
      return true;
    case 'train':
    case 'invalid':
    case 'constant':
    case 'cell':
    case 'variable':
    case 'step':
    case 'messages':
    case 'time':
    case 'diameter':
    case 'degree':
    case 'crashed':
    case 'cellCount':
    case 'arcCount':
    case 'count':
    case 'state':
    case 'not':
    case 'negate':
    case 'next':
    case 'initially':
    case 'result':
    case 'power':
    case 'overTerms':
    case 'units':
    case 'multiset':
    case 'termCount':
    case 'picked':
    case 'binary':
    case 'quantified':
    case 'acyclic':
      return false;
  }
}
