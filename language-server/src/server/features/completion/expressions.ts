import { AstUtils } from 'langium';
import { BUILT_IN_NAMES, FUNCTIONS, YIELDING_NAMES } from '#engine/expressions/vocabulary';
import { statesOf } from '#engine/model/rule';
import { isCapitalized, keywordsOf } from '#language';
import { isTerm } from '../../../generated/ast';
import type * as ast from '../../../generated/ast';
import { QUANTIFIERS, RESULT_MEANING, STATE_WORDS, WAY_GLOSSARY } from '../glossary';
import { namesResult, vocabulariesOf } from '../blocks';
import {
  ANY,
  calls,
  cells,
  explained,
  keywords,
  objects,
  picks,
  SELF_OFFER,
  states,
  variables,
} from './offers';
import type { Offer, SlotOffers } from './offers';
import { isIn, openNodes } from './site';
import type { CompletionSite } from './site';

export const IN_EXPRESSIONS: SlotOffers = {
  'Operand.value': operands,
  // These are among the operands.
  'Prefix.text': () => [],
  // `not` and `all` could also be states, but hardly are.
  'Operator.text': (site, words) =>
    isBound(site) || site.slots.has('Operand.value') || site.slots.has('Prefix.variable')
      ? []
      : keywords(...words.toReversed()),
  'Count.name': (site) => counts(site, '*'),
  'Count.subscripts': subscriptsInCount,
  'Count.at': (site) => [...quantified(site), ...cells(site)],
  'Matching.name': (site) => counts(site, '*').filter(({ snippet }) => snippet),
  'Matching.subscripts': subscriptsInCount,
  'Matching.at': (site) => [...quantified(site), ...cells(site)],
  'ResultLine.objects': (site) => counts(site, '*'),
  'Picked.at': (site) => [...quantified(site), ...cells(site)],
  'StateOf.at': (site) => [...quantified(site), ...cells(site)],
};

const OF_P_MODULES = ['arcCount', 'diameter', 'crashed'];

/** The bound of `halts` is a number, and has no current cell. */
const isBound = (site: CompletionSite): boolean => isIn(site, 'HaltsLine');

const self = (site: CompletionSite): Offer[] => (isBound(site) ? [] : [SELF_OFFER]);

export function subscriptsInCount(site: CompletionSite): Offer[] {
  return [...quantified(site), ANY, ...self(site), ...cells(site)];
}

export function counts({ file, scope, prefix }: CompletionSite, subscript?: string): Offer[] {
  return vocabulariesOf(file, scope).flatMap((vocabulary) =>
    objects(vocabulary, prefix, (parameters) =>
      subscript === undefined ? [] : parameters.map(() => subscript),
    ),
  );
}

export const isInPattern = (site: CompletionSite): boolean =>
  isIn(site, 'Count') || isIn(site, 'Matching') || isIn(site, 'ResultLine');

/** A quantifier's variables last until the bracket around it closes. The nearest comes first. */
function openPrefixes(site: CompletionSite): ast.Prefix[] {
  const operands = [
    ...openNodes(site, 'Formula').flatMap((formula) => formula.operands),
    ...openNodes(site, 'Operand'),
  ];
  return operands.flatMap(({ prefixes }) => prefixes).sort((a, b) => b.$start - a.$start);
}

const quantified = (site: CompletionSite): Offer[] =>
  variables(openPrefixes(site).flatMap(({ variable }) => variable?.text ?? []));

/** The variables of the quantifiers over terms. */
export function matched(site: CompletionSite): Offer[] {
  const vocabularies = vocabulariesOf(site.file, site.scope);
  const isVariable = ({ name: { text }, parts, subscripts }: ast.Term): boolean =>
    isCapitalized(text) &&
    parts.length + subscripts.length === 0 &&
    !site.scope.picks.has(text) &&
    !vocabularies.some(({ objects }) => objects.has(text));
  const items = openPrefixes(site).flatMap(({ terms }) =>
    terms ? AstUtils.streamAst(terms).filter(isTerm).toArray() : [],
  );
  return variables(items.filter(isVariable).map(({ name }) => name.text));
}

function operands(site: CompletionSite): Offer[] {
  const { file, scope, prefix } = site;
  const formula = openNodes(site, 'Formula').at(-1);
  const call = openNodes(site, 'Call').at(-1);
  if (call && FUNCTIONS.has(call.name.text) && !['next', 'initially', 'pow'].includes(call.name.text)) {
    if (call.name.text === 'acyclic')
      return counts(site).flatMap((offer) =>
        /_[^{(]+$/.test(offer.label) ? { ...offer, label: offer.text ?? offer.label } : [],
      );
    if (scope.ruleSet.kind === 'neurons')
      return call.arguments.length < 1 ? cells(site) : picks(scope, 'number');
    return call.arguments.length < 2
      ? [...quantified(site), ...self(site), ...cells(site)]
      : explained(WAY_GLOSSARY);
  }
  const allStates = scope.owners
    ? explained(STATE_WORDS, [...statesOf(scope.ruleSet)])
    : vocabulariesOf(file, scope).flatMap((vocabulary) => states(vocabulary, prefix));
  const isCompared = ['==', '!='].includes(formula?.operators.at(-1)?.text ?? '');
  if (isCompared && formula?.operands.at(-1)?.value.$type === 'StateOf')
    return [...allStates, ...explained(BUILT_IN_NAMES, ['state'])];
  const hasResult = namesResult(scope) && openNodes(site, 'PropertyLine').at(0)?.kind === 'finally';
  return [
    ...matched(site),
    ...quantified(site),
    ...picks(scope, 'cell', 'number'),
    ...(hasResult ? explained(new Map([['result', RESULT_MEANING]])) : []),
    ...counts(site, '*').map(({ label, text, snippet, ...offer }) => ({
      ...offer,
      label: `#${label}`,
      text: `#${text}`,
      snippet: snippet && `#${snippet}`,
    })),
    ...explained(QUANTIFIERS).map((offer) => ({
      ...offer,
      snippet: `${offer.label} \${1:j}: `,
    })),
    ...[BUILT_IN_NAMES, YIELDING_NAMES]
      .flatMap((names) => explained(names))
      .filter(({ label }) => !scope.owners || !OF_P_MODULES.includes(label)),
    ...calls(new Map([...FUNCTIONS].filter(([, { kinds }]) => kinds?.includes(scope.ruleSet.kind) ?? true))),
    ...keywords(...keywordsOf('Prefix').filter((word) => /^[a-z]/.test(word) && !QUANTIFIERS.has(word))),
    ...allStates,
    // A bare number here is a number.
    ...cells(site).filter(({ label }) => !/^\d/.test(label)),
  ];
}
