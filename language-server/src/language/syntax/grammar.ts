// What the grammar allows next. Error advice and completion ask here, so that neither keeps a list of keywords.
import type { TokenType } from 'chevrotain';
import { DefaultAstNodeLocator, DefaultJsonSerializer, DefaultNameProvider, GrammarAST } from 'langium';
import type { Grammar, LangiumCoreServices } from 'langium';
import type * as ast from '../../generated/ast';
import { GRAMMAR_JSON } from '../../generated/grammar-json';
import type { Token } from './scanner';

export type GrammarRule = keyof ast.PmodAstType;

export interface Expectation {
  /** A keyword, or the name of a terminal. */
  readonly token: string;
  readonly isKeyword: boolean;
  /** The assignments that it would stand in, outermost first: `RuleBody.left`, `Term.name`, `Name.text`. */
  readonly path: readonly string[];
}

/** What is left to read: an element, and then the rest. */
interface Rest {
  readonly element: GrammarAST.AbstractElement;
  readonly cardinality: string | undefined;
  readonly place: Place;
  readonly next: Rest | undefined;
  /** Kept, so that a long list costs a look-up for each token. */
  candidates?: Candidate[];
}

interface Place {
  readonly rule: string;
  readonly path: readonly string[];
}

type Candidate = Expectation & { readonly next?: Rest };

let grammar: Grammar | undefined;

export function pmodGrammar(): Grammar {
  if (grammar) return grammar;
  const services = {
    shared: { workspace: {} },
    workspace: { AstNodeLocator: new DefaultAstNodeLocator() },
    references: { NameProvider: new DefaultNameProvider() },
    documentation: {},
  };
  const serializer = new DefaultJsonSerializer(services as unknown as LangiumCoreServices);
  return (grammar = serializer.deserialize<Grammar>(GRAMMAR_JSON));
}

/** What can follow tokens of these types, from the start of the rule. */
export function expectations(rule: GrammarRule, read: readonly TokenType[] = []): Expectation[] {
  const start = pmodGrammar().rules.find(({ name }) => name === rule);
  if (!GrammarAST.isParserRule(start)) return [];
  let candidates = candidatesOf(restOf(start.definition, { rule, path: [] }));
  for (const type of read) {
    const names = [type, ...(type.CATEGORIES ?? [])].map(({ name }) => name);
    candidates = candidates
      .filter(({ token }) => names.includes(token))
      .flatMap(({ next }) => candidatesOf(next));
  }
  return candidates.map(({ token, isKeyword, path }) => ({ token, isKeyword, path }));
}

function restOf(element: GrammarAST.AbstractElement, place: Place, next?: Rest): Rest {
  return { element, cardinality: element.cardinality, place, next };
}

function candidatesOf(rest: Rest | undefined): Candidate[] {
  if (!rest) return [];
  const { element, cardinality, place, next } = rest;
  const after = cardinality === '*' ? rest : cardinality === '+' ? { ...rest, cardinality: '*' } : next;
  const isOptional = cardinality === '*' || cardinality === '?';
  return (rest.candidates ??= firstOf(element, place, after).concat(isOptional ? candidatesOf(next) : []));
}

function firstOf(element: GrammarAST.AbstractElement, place: Place, next?: Rest): Candidate[] {
  const { rule, path } = place;
  if (GrammarAST.isKeyword(element)) return [{ token: element.value, isKeyword: true, path, next }];
  if (GrammarAST.isAssignment(element))
    return candidatesOf(
      restOf(element.terminal, { rule, path: [...path, `${rule}.${element.feature}`] }, next),
    );
  if (GrammarAST.isAlternatives(element))
    return element.elements.flatMap((choice) => candidatesOf(restOf(choice, place, next)));
  if (GrammarAST.isGroup(element))
    return candidatesOf(element.elements.reduceRight((after, item) => restOf(item, place, after), next));
  const called = GrammarAST.isRuleCall(element) ? element.rule.ref : undefined;
  if (GrammarAST.isParserRule(called))
    return candidatesOf(
      restOf(called.definition, { rule: called.fragment ? rule : called.name, path }, next),
    );
  return called ? [{ token: called.name, isKeyword: false, path, next }] : candidatesOf(next);
}

const firstKeywords = new Map<GrammarRule, readonly string[]>();

/** The keywords that the rule can start with, in the grammar's order. */
export function keywordsOf(rule: GrammarRule): readonly string[] {
  let keywords = firstKeywords.get(rule);
  if (!keywords) firstKeywords.set(rule, (keywords = keywordsAmong(expectations(rule))));
  return keywords;
}

export function keywordsAmong(expected: readonly Expectation[]): string[] {
  return [...new Set(expected.filter(({ isKeyword }) => isKeyword).map(({ token }) => token))];
}

const keywordSets = new Map<GrammarRule, ReadonlySet<string>>();

/** Whether the token is a keyword that the rule can start with. */
export function starts(token: Token | undefined, rule: GrammarRule): boolean {
  let keywords = keywordSets.get(rule);
  if (!keywords) keywordSets.set(rule, (keywords = new Set(keywordsOf(rule))));
  return token !== undefined && token.kind !== 'string' && keywords.has(token.text);
}
