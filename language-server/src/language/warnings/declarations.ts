import type { AstNode } from 'langium';
import { append } from '#engine/collections';
import { neededBy } from '#engine/analysis/demand';
import { pRuleSetsOf } from '#engine/model/module';
import { shapeOf } from '#engine/model/parts';
import { objectsWithin, statesOf } from '#engine/model/rule';
import { listed } from '#engine/text/words';
import { diagnostic } from '../diagnostics/diagnostic';
import type { Diagnostic, Fix } from '../diagnostics/diagnostic';
import { removal } from '../validation/fixes';
import { isMembraneRuleLine, isNeuronRuleLine, isPart, isRuleBody, isTerm } from '../../generated/ast';
import type * as ast from '../../generated/ast';
import type { BlockScope } from '../lowering/analysis';
import { stateName } from '../binding/scope';
import type { NamedSymbol, Occurrence } from '../binding/symbols';
import { deletion } from './rule-edits';
import type { CheckedBlock } from './checked-block';

const MAX_STATES_NAMED = 5;
const SUPPLIERS = [
  'Message',
  'Contents',
  'Multisets',
  'LoadLine',
  'KnownLine',
  'Send',
  'MembraneLine',
  'NeuronLine',
];

const declaredIn = (scope: BlockScope, symbols: BlockScope['states']): NamedSymbol[] =>
  symbols === scope.base?.states || symbols === scope.base?.objects
    ? []
    : [...symbols.values()].filter(({ owner, node }) => node && owner === scope.block);

export const declaredStates = (scope: BlockScope): NamedSymbol[] => declaredIn(scope, scope.states);

/** The state's name in its declaration, or the whole range if that does not spell it out. */
export function placeOfState({ name, node }: NamedSymbol): { node: AstNode; isExact: boolean } {
  const declared = node as ast.State | ast.StateRange;
  const ends = declared.$type === 'State' ? [declared] : [declared.first, declared.last];
  const exact = ends.find((end) => end && stateName(end) === name);
  return { node: exact ?? declared, isExact: exact !== undefined };
}

/** None for one of a range, or for the initial state, whose place another would take. */
export function declarationRemoval({ syntax, scope }: CheckedBlock, symbol: NamedSymbol): Fix[] {
  if (symbol.implicit || (symbol.kind === 'state' && symbol.name === statesOf(scope.ruleSet)[0])) return [];
  const item = symbol.node?.$container as ast.Term | ast.StateRange;
  const line = item.$container as ast.ObjectsLine | ast.StatesLine;
  const list = line.$type === 'ObjectsLine' ? line.objects : line.ranges;
  const title = `Remove the ${symbol.kind} '${symbol.shape}'`;
  return [
    list.length === 1 ? { title, edits: [deletion(syntax, line)] } : removal(syntax, item, list, title),
  ];
}

export function* statesShouldBeUsed(subject: CheckedBlock): Generator<Diagnostic> {
  const { syntax, scope, survey } = subject;
  const byPlace = new Map<AstNode | undefined, NamedSymbol[]>();
  for (const state of declaredStates(scope))
    if (state.name !== statesOf(scope.ruleSet)[0] && survey.usesOf(state).length === 0)
      append(byPlace, state.node, state);
  if (byPlace.size === 0 || !survey.isWhole(scope)) return;
  for (const states of byPlace.values()) {
    const [first] = states;
    const names = states.slice(0, MAX_STATES_NAMED).map(({ name }) => `'${name}'`);
    if (states.length > names.length) names.push(`${states.length - names.length} more`);
    const { node, isExact } = placeOfState(first);
    const alone = states.length === 1;
    const message = alone
      ? `The state ${names[0]} is never used.`
      : `The states ${listed(names)} are never used.`;
    yield diagnostic('unused-declaration', syntax.spanOf(alone ? node : (first.node ?? node)), message, {
      faded: alone && isExact,
      fixes: declarationRemoval(subject, first),
    });
  }
}

/** Whether this mention of an object makes, sends or gives copies of it, as opposed to taking or reading them. */
export function supplies({ node }: Occurrence): boolean {
  let holder = node.$container;
  while (isTerm(holder) || isPart(holder)) holder = holder.$container;
  if (isRuleBody(holder) || isMembraneRuleLine(holder) || isNeuronRuleLine(holder))
    return node.$start > holder.arrow.$start;
  return SUPPLIERS.includes(holder?.$type ?? '');
}

/** A variable can take such an object without naming it. */
const isOnlyInParts = (uses: readonly Occurrence[]): boolean =>
  uses.every(({ node }) => isPart(node.$container?.$container));

export function* objectsShouldBeUsed(subject: CheckedBlock): Generator<Diagnostic> {
  const { syntax, scope, survey } = subject;
  const unread = declaredIn(scope, scope.objects).filter((object) => survey.usesOf(object).every(supplies));
  if (unread.length === 0 || !survey.isWhole(scope)) return;
  // Another cell's rule set may declare the same name, and take what this one sends.
  const rules = [...new Set(survey.usersOf(scope).flatMap(pRuleSetsOf))].flatMap((ruleSet) => ruleSet.rules);
  const read = new Set(
    rules.flatMap((rule) =>
      [...neededBy(rule), ...rule.inhibitors, ...(rule.groups ?? []).flatMap(({ objects }) => objects)]
        .flatMap(objectsWithin)
        .map(shapeOf),
    ),
  );
  for (const object of unread) {
    const source = syntax.spanOf(object.node?.$container ?? scope.block.header);
    if (survey.usesOf(object).length === 0) {
      const fixes = declarationRemoval(subject, object);
      yield diagnostic('unused-declaration', source, `The object '${object.shape}' is never used.`, {
        faded: true,
        fixes,
      });
    } else if (!read.has(object.shape) && !isOnlyInParts(survey.usesOf(object))) {
      const message = `No rule consumes the object '${object.shape}'. That is as it should be if it is a result.`;
      yield diagnostic('object-never-consumed', source, message);
    }
  }
}
