import { isSelf, isVariableIn, stateName } from '#language';
import type * as ast from '../../../generated/ast';
import { INNER_WORDS, MODES, TARGETS, WAY_GLOSSARY } from '../glossary';
import {
  ANY,
  ANY_MULTISET,
  cells,
  declarationNamed,
  explained,
  labels,
  objects,
  SELF_OFFER,
  states,
  variables,
} from './offers';
import type { Offer, SlotOffers } from './offers';
import { nodesSoFar, openNodes } from './site';
import type { CompletionSite } from './site';

export const IN_RULES: SlotOffers = {
  'RuleLine.before': ({ scope, prefix }) => labels(scope.ruleSet.rules, prefix),
  'ReplaceLine.label': ({ scope, prefix }) => labels(scope.base?.ruleSet.rules, prefix),
  'DropLine.labels': ({ scope, prefix }) => labels(scope.base?.ruleSet.rules, prefix),
  'DropLine.states': ({ scope, prefix }) => states(scope.base ?? scope, prefix),
  'RuleBody.from': ({ scope, prefix }) => states(scope, prefix),
  'RuleBody.left': (site) => [
    ...objects(site.scope, site.prefix),
    ...(mayBeLabel(site) ? explained(INNER_WORDS, ['before']) : []),
  ],
  'RuleBody.arrow': () => explained(MODES).map((mode) => ({ ...mode, label: `->${mode.label}` })),
  'Mode.text': () => explained(MODES),
  'RuleBody.to': ({ scope, prefix }) => states(scope, prefix),
  'RuleBody.right': products,
  'Message.objects': products,
  'Way.text': () => explained(WAY_GLOSSARY),
  'Message.target': (site) => [...explained(TARGETS), ...variables(boundCells(site)), ...cells(site, true)],
  'Guard.object': ({ scope, prefix }) => objects(scope, prefix),
  'GuardBracket.items': itemsInRule,
  'GuardBracket.right': itemsInRule,
};

/** Until its colon, a label that is a word is read as a state. */
function mayBeLabel(site: CompletionSite): boolean {
  const [[line], [{ from, left }]] = [openNodes(site, 'RuleLine'), openNodes(site, 'RuleBody')];
  return !!line && !line.label && left.length === 0 && !site.scope.states.has(stateName(from));
}

const guardsOf = (site: CompletionSite): (ast.Guard | ast.GuardBracket)[] => [
  ...nodesSoFar(site, 'Guard'),
  ...nodesSoFar(site, 'GuardBracket'),
];

/** Whether the object is on the left side or among the guards. One that is unfinished is in no node yet. */
function isMatched(site: CompletionSite, term: ast.Term): boolean {
  const [rule] = nodesSoFar(site, 'RuleBody');
  return (
    !rule.arrow ||
    term.$start < rule.arrow.$start ||
    guardsOf(site).some(({ $start }) => $start <= term.$start)
  );
}

function boundCells(site: CompletionSite): string[] {
  return nodesSoFar(site, 'Term')
    .filter((term) => isMatched(site, term))
    .flatMap(({ subscripts }) => subscripts)
    .flatMap((subscript) => (subscript.$type === 'Name' && !isSelf(subscript) ? subscript.text : []));
}

/** With the rule's own variables as subscripts. */
function products(site: CompletionSite): Offer[] {
  const bound = [...new Set(boundCells(site))];
  return objects(site.scope, site.prefix, (parameters) =>
    parameters.map((name, at) => (bound.includes(name) ? name : (bound[at] ?? 'i'))),
  );
}

export function subscriptsInRule(site: CompletionSite, term: ast.Term): Offer[] {
  const declared = declarationNamed(site.scope, term.name.text)?.parameters;
  if (!declared) return [];
  const isInhibitor = [...openNodes(site, 'Guard'), ...openNodes(site, 'GuardBracket')].some(
    ({ inhibits }) => inhibits,
  );
  const fresh = isMatched(site, term) && !isInhibitor ? declared.filter((name) => name !== 'i') : [];
  return [
    ...variables([...boundCells(site), ...fresh]),
    SELF_OFFER,
    ...(isInhibitor ? [ANY] : []),
    ...cells(site, true),
  ];
}

/** In a part or a guard's bracket. A promoter, which comes last, may bind a variable that stands on the right. */
export function itemsInRule(site: CompletionSite): Offer[] {
  const { scope, prefix } = site;
  const written = nodesSoFar(site, 'Term').filter(
    (term) => term.parts.length === 0 && !site.open.includes(term) && isVariableIn(scope, term),
  );
  const [holder] = openNodes(site, 'Term');
  const mayMatch = holder && isMatched(site, holder) && !openNodes(site, 'Part').at(-1)?.curly;
  return [
    ...variables(written.sort((a, b) => a.$start - b.$start).map(({ name }) => name.text)),
    ...(mayMatch ? [ANY_MULTISET] : []),
    ...(holder && !isMatched(site, holder) ? products(site) : objects(scope, prefix)),
  ];
}
