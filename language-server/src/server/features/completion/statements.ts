import { CompletionItemKind } from 'vscode-languageserver';
import type { Module } from '#engine/model/module';
import { expectedAfter, keywordsOf, statementKeywords, treeSoFar, writtenKindOf } from '#language';
import type { Analysis, Token } from '#language';
import snippets from '../../../../../grammars/snippets.json';
import type * as ast from '../../../generated/ast';
import { INNER_WORDS, STATEMENTS } from '../glossary';
import { counts, IN_EXPRESSIONS, isInPattern, matched, subscriptsInCount } from './expressions';
import { ANY_MULTISET, cells, explained, numbers, objects, ruleSets, states, variables } from './offers';
import type { Offer, SlotOffers } from './offers';
import { IN_RULES, itemsInRule, subscriptsInRule } from './rules';
import { isIn, openNodes } from './site';
import type { CompletionSite } from './site';
import { IN_STATELESS } from './stateless';
import { contents, declaredObjects, IN_SYSTEMS, subscriptsInCell } from './systems';

const OFFERS: SlotOffers = {
  ...IN_RULES,
  ...IN_SYSTEMS,
  ...IN_STATELESS,
  ...IN_EXPRESSIONS,
  'Term.subscripts': (site) => {
    const term = openNodes(site, 'Term').at(-1);
    if (!term || hasNewNames(site)) return [];
    if (isIn(site, 'KnownLine')) return variables(['j']);
    if (isIn(site, 'RuleBody')) return subscriptsInRule(site, term);
    if (isIn(site, 'CellLine')) return subscriptsInCell(site, term);
    return isInPattern(site) ? subscriptsInCount(site) : cells(site);
  },
  'Part.items': (site) => {
    if (isIn(site, 'RuleBody')) return itemsInRule(site);
    if (isIn(site, 'CellLine')) return [...numbers(site), ...contents(site)];
    if (isInPattern(site)) return [...matched(site), ANY_MULTISET, ...numbers(site), ...counts(site, '*')];
    if (isIn(site, 'Multisets')) return [...numbers(site), ...declaredObjects(site)];
    return hasNewNames(site) ? [] : objects(site.scope, site.prefix);
  },
  'Term.count': countsOfCopies,
  'Units.count': countsOfCopies,
  'CrashesLine.most': numbers,
};

/** Those in a declaration are made up, and those in a `load` line are columns. */
const hasNewNames = (site: CompletionSite): boolean => isIn(site, 'ObjectsLine') || isIn(site, 'LoadLine');

function countsOfCopies(site: CompletionSite): Offer[] {
  const holders = ['CellLine', 'MembraneLine', 'NeuronLine', 'Multisets'] as const;
  return holders.some((type) => isIn(site, type)) ? numbers(site) : [];
}

/** Keywords that bring more with them. */
const PHRASES = new Map<string, Partial<Offer>>([
  ['from', { snippet: 'from "$1"' }],
  ['binary', { snippet: 'binary($1)' }],
  ['leads', { label: 'leads to' }],
  [
    'up',
    {
      label: 'up to',
      snippet: 'up to ${1:5} cells',
      documentation: 'Every graph up to that size, with every pick and choice.',
    },
  ],
  ['random', { snippet: 'random ${1:500} of ${2:7..30} cells' }],
]);

// The editor would offer a snippet with a prefix inside every statement, so they have none and are offered from here.
const BLOCKS = new Map([
  ['ruleset', snippets['Rule set']],
  ['module', snippets.Module],
  ['check', snippets.Check],
]);

function template(label: string, { description, body }: { description: string; body: string[] }): Offer {
  return { label, kind: CompletionItemKind.Snippet, detail: description, snippet: body.join('\n') };
}

const RELATIONS = { ruleset: ['extends'], module: ['uses'], check: ['uses', 'extends'] };

export function outsideBlocks(file: Analysis, tokens: readonly Token[]): Offer[] {
  if (tokens.length === 0) {
    const words = explained(STATEMENTS, [...keywordsOf('Header'), ...keywordsOf('Import')]);
    return [
      ...words.map((offer) => ({ ...offer, snippet: BLOCKS.get(offer.label)?.body.join('\n') })),
      template('pmod', snippets['P module']),
    ];
  }
  const { kind, name, relation } = (treeSoFar(tokens, 'Header').at(0) ?? {}) as Partial<ast.Header>;
  const extendsCheck = kind === 'check' && relation?.text === 'extends';
  const [next] = expectedAfter(tokens, 'Header');
  if (next?.token === 'uses') return extendsCheck ? explained(INNER_WORDS, ['uses']) : [];
  if (next?.path[0] === 'Header.relation') return explained(INNER_WORDS, kind && RELATIONS[kind]);
  if (next?.path[0] === 'Header.base' && extendsCheck) return checks(file, name?.text);
  const namesRuleSet = next?.path[0] === 'Header.base' || next?.path[0] === 'Header.ruleSet';
  return namesRuleSet ? ruleSets(file, kind === 'ruleset' ? name?.text : undefined) : [];
}

function checks({ visibleChecks }: Analysis, except?: string): Offer[] {
  return [...visibleChecks.keys()]
    .filter((name) => name !== except)
    .map((label) => ({ label, kind: CompletionItemKind.Interface, detail: 'check' }));
}

export function atStatementStart({ scope, owner, prefix }: CompletionSite): Offer[] {
  const { kind, base } = scope.block.header;
  const needBase = [...keywordsOf('DropLine'), ...keywordsOf('ReplaceLine')];
  const system = scope.owners || base ? scope.ruleSet.kind : writtenKindOf(scope.block);
  const words = statementKeywords(kind, system).filter((word) => base ?? !needBase.includes(word));
  if (scope.owners) return [...(owner ? objects(scope, prefix) : []), ...explained(STATEMENTS, words)];
  const offers = [states(scope, prefix), explained(STATEMENTS, words)];
  const templates = [template('rule', snippets.Rule), template('send', snippets['Rule with a message'])];
  // A state of the same name takes a template's place.
  const unused = templates.filter(({ label }) => !scope.states.has(label));
  return [...(kind === 'ruleset' ? offers : offers.reverse()).flat(), ...unused];
}

/** The words of `pick step` lines, with the modules that have such a choice. */
const CHOICES = new Map<string, (module: Module) => unknown>([
  ['cell', ({ ruleSet }) => ruleSet.kind === 'p'],
  ['membrane', ({ ruleSet }) => ruleSet.kind === 'membranes'],
  ['neuron', ({ ruleSet }) => ruleSet.kind === 'neurons'],
  ['rule', ({ ruleSet }) => ruleSet.kind !== 'p'],
  ['to', ({ ruleSet }) => ruleSet.kind !== 'neurons'],
  ['deliver', ({ delays }) => delays],
  ['crash', ({ crashes }) => crashes],
]);

/** The grammar is wider than the language: these keywords it allows where they would be errors. */
function isMisplaced(site: CompletionSite, word: string): boolean {
  const { module } = site.scope;
  const [pick] = openNodes(site, 'PickLine');
  if (pick?.step && module && CHOICES.has(word)) return !CHOICES.get(word)?.(module);
  if (word === 'step') return isIn(site, 'HaltsLine') || (!!pick && !module);
  if (word === 'distinct') return !!module || !pick?.each;
  if (word === 'each' || word === 'in') return !!module;
  if (word !== 'leads') return false;
  const [property] = openNodes(site, 'PropertyLine');
  return (
    site.slots.has('Operand.value') ||
    site.slots.has('Prefix.variable') ||
    property?.kind !== 'always' ||
    !!property.second
  );
}

/** What the slots take, names before keywords. */
export function inStatement(site: CompletionSite): Offer[] {
  const slots = [...site.slots];
  const words = slots
    .flatMap(([slot, its]) => (slot in OFFERS ? [] : its))
    .filter((word) => !isMisplaced(site, word));
  // `loop from` takes no path, `crashes up to` no cells, and `drop rule` is no choice.
  const phrase = (offer: Offer): Offer => {
    if (isIn(site, 'LoopLine') || isIn(site, 'DropLine')) return { ...offer, documentation: undefined };
    return {
      ...offer,
      ...(isIn(site, 'CrashesLine') && offer.label === 'up' ? { label: 'up to' } : PHRASES.get(offer.label)),
    };
  };
  return [
    ...slots.flatMap(([slot, its]) => OFFERS[slot]?.(site, its) ?? []),
    ...explained(INNER_WORDS, words).map(phrase),
  ];
}
