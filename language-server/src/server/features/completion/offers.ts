// The kinds of things that completion offers.
import { CompletionItemKind } from 'vscode-languageserver';
import type { ObjectDeclaration, Rule } from '#engine/model/rule';
import { ruleText } from '#engine/notation/paper';
import { cellSource, refSource, subscripted } from '#engine/notation/source';
import { counted } from '#engine/text/words';
import { structureOf } from '#language';
import type { Analysis, BlockScope } from '#language';
import { ANONYMOUS_MEANING, SELF_MEANING } from '../glossary';
import { plain } from '../markdown';
import { kindOfPick } from '../blocks';
import type { CompletionSite, Slot } from './site';

export interface Offer {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** What to insert where snippets work. */
  readonly snippet?: string;
  /** What to insert where they do not. Default: the label. */
  readonly text?: string;
}

/** What to offer in each slot. `words` are the keywords that the grammar allows there. */
export type SlotOffers = Partial<Record<Slot, (site: CompletionSite, words: readonly string[]) => Offer[]>>;

/** No list is longer. One that is cut short is asked for again as the word grows. */
export const MAX_OFFERS = 200;

export const keywords = (...words: string[]): Offer[] =>
  words.map((label) => ({ label, kind: CompletionItemKind.Keyword }));

export function explained(glossary: ReadonlyMap<string, string>, words = [...glossary.keys()]): Offer[] {
  return words.map((label) => ({
    label,
    kind: CompletionItemKind.Keyword,
    documentation: glossary.get(label),
  }));
}

/** All of a short list, since editors match loosely; of a long one, those that start with the prefix. */
function few(names: Iterable<string>, count: number, prefix: string): string[] {
  const chosen: string[] = [];
  for (const name of names)
    if ((count < MAX_OFFERS || name.startsWith(prefix)) && chosen.push(name) === MAX_OFFERS) break;
  return chosen;
}

const documented = (description: string | undefined): string | undefined => description && plain(description);

export function states({ states: symbols }: BlockScope, prefix: string): Offer[] {
  return few(symbols.keys(), symbols.size, prefix).map((label) => ({
    label,
    kind: CompletionItemKind.EnumMember,
    detail: 'state',
    documentation: documented(symbols.get(label)?.description),
  }));
}

/** `subscriptsFor` turns the declared subscripts into those to suggest. */
export function objects(
  { declarations }: BlockScope,
  prefix: string,
  subscriptsFor: (parameters: readonly string[]) => readonly string[] = (parameters) => parameters,
): Offer[] {
  return few(declarations.keys(), declarations.size, prefix).map((shape) => {
    const { name = shape, parameters = [], partCount = 0, description } = declarations.get(shape) ?? {};
    const subscripts = subscriptsFor(parameters);
    const stops = subscripts.map((subscript, at) => `\${${at + 1}:${subscript}}`);
    const parts = Array.from({ length: partCount }, (_, at) => `($${stops.length + at + 1})`);
    const brackets = shape.slice(name.length);
    return {
      label: subscripted(name, parameters) + brackets,
      kind: CompletionItemKind.Field,
      detail: description?.split('\n')[0] ?? 'object',
      text: subscripted(name, subscripts) + brackets,
      snippet: stops.length + partCount > 0 ? subscripted(name, stops) + parts.join('') : undefined,
    };
  });
}

/** With whichever parts, which come after the subscripts that are being typed. */
export function declarationNamed({ declarations }: BlockScope, name: string): ObjectDeclaration | undefined {
  return (
    [...declarations.values()].find((declared) => declared.name === name && declared.parameters.length > 0) ??
    declarations.get(name)
  );
}

export function labels(all: Iterable<Rule> | undefined, prefix: string): Offer[] {
  const rules = new Map(
    [...(all ?? [])].flatMap((rule) => (rule.label === undefined ? [] : [[rule.label, rule]])),
  );
  return few(rules.keys(), rules.size, prefix).flatMap((label) => {
    const rule = rules.get(label);
    return rule
      ? {
          label,
          kind: CompletionItemKind.Method,
          detail: ruleText(rule),
          documentation: documented(rule.description),
        }
      : [];
  });
}

export function ruleSets({ visibleRuleSets }: Analysis, except?: string): Offer[] {
  return [...visibleRuleSets]
    .filter(([name]) => name !== except)
    .map(([label, { ruleSet }]) => ({
      label,
      kind: CompletionItemKind.Class,
      detail: counted(ruleSet.rules.length, 'rule'),
      documentation: documented(ruleSet.description),
    }));
}

export function variables(names: Iterable<string>, detail = 'variable'): Offer[] {
  return [...new Set(names)].map((label) => ({ label, kind: CompletionItemKind.Variable, detail }));
}

export const SELF_OFFER: Offer = {
  label: 'i',
  kind: CompletionItemKind.Constant,
  documentation: SELF_MEANING,
};
export const ANY_MULTISET: Offer = {
  label: '_',
  kind: CompletionItemKind.Constant,
  documentation: ANONYMOUS_MEANING,
};
export const ANY: Offer = { label: '*', kind: CompletionItemKind.Constant, documentation: 'Whichever cell.' };

export function picks({ picks: all }: BlockScope, ...kinds: ReturnType<typeof kindOfPick>[]): Offer[] {
  return variables(
    [...all.values()].filter((pick) => kinds.includes(kindOfPick(pick))).map(({ name }) => name),
    'pick',
  );
}

export const numbers = ({ scope }: CompletionSite): Offer[] => picks(scope, 'number');

/** The picked and the declared ones. In a rule a bare name is a variable, so cells are quoted there. */
export function cells({ scope, prefix }: CompletionSite, inRule = false): Offer[] {
  const ids = structureOf(scope)?.cells ?? [];
  const named = few(ids, ids.length, prefix.replace(/^"/, '')).map((id) => ({
    label: inRule || prefix.startsWith('"') ? refSource({ kind: 'cell', id }) : cellSource(id),
    kind: CompletionItemKind.Value,
    detail: 'cell',
  }));
  return inRule ? named : [...picks(scope, 'cell'), ...named];
}

export function calls(
  signatures: ReadonlyMap<string, { parameters: readonly string[]; description: string }>,
): Offer[] {
  return [...signatures].map(([label, { parameters, description }]) => ({
    label,
    kind: CompletionItemKind.Function,
    detail: `${label}(${parameters.join(', ')})`,
    documentation: description,
    snippet: `${label}(${parameters.map((name, at) => `\${${at + 1}:${name}}`).join(', ')})`,
  }));
}
