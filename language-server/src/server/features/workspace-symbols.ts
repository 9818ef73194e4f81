import type { SymbolInformation, WorkspaceSymbolParams } from 'vscode-languageserver';
import { remembered } from '#engine/collections';
import type { Project } from '../documents/project';
import { parseFile, statementsOfType, stateName } from '#language';
import type { Extent } from '#language';
import { ruleLinesOf, SYMBOL_KINDS } from './outline';
import { extentRange } from './positions';

const MAX_SYMBOLS = 1000;
/** A larger file would hold up the search, and was not written by hand. */
const LONGEST_TEXT = 2 ** 20;

type Listing = Map<string, { readonly text: string; readonly symbols: SymbolInformation[] }>;
const listings = new WeakMap<Project, Listing>();

export async function workspaceSymbols(
  project: Project,
  { query }: WorkspaceSymbolParams,
): Promise<SymbolInformation[]> {
  const listing = remembered(listings, project, (): Listing => new Map());
  const found: SymbolInformation[] = [];
  for (const uri of (await project.sourceFiles()).values()) {
    const text = await project.textOf(uri);
    if (text === undefined || text.length > LONGEST_TEXT) continue;
    let known = listing.get(uri);
    if (known?.text !== text)
      listing.set(uri, (known = { text, symbols: symbolsIn(project.clientUri(uri), text) }));
    for (const symbol of known.symbols)
      if (matches(query, symbol.name) && found.push(symbol) === MAX_SYMBOLS) return found;
  }
  return found;
}

/** The query's letters, in order. The client does the ranking. */
function matches(query: string, name: string): boolean {
  const lowered = name.toLowerCase();
  let next = 0;
  return [...query.toLowerCase()].every((letter) => (next = lowered.indexOf(letter, next) + 1) > 0);
}

/** From the syntax alone, so that no graph is read or made. */
function symbolsIn(uri: string, text: string): SymbolInformation[] {
  const syntax = parseFile(uri, text);
  return syntax.root.blocks.flatMap((block) => {
    const { kind, name } = block.header;
    const member = (type: keyof typeof SYMBOL_KINDS, label: string, at: Extent): SymbolInformation => ({
      name: label,
      kind: SYMBOL_KINDS[type],
      location: { uri, range: extentRange(syntax, at) },
      containerName: at === name ? undefined : name.text,
    });
    // A state goes to its first rule, which says more than its place in a range, or else to its declaration.
    const declared = statementsOfType(block, 'StatesLine').flatMap(({ ranges }) =>
      ranges.flatMap(({ first, last }) => (last ? [first, last] : [first])),
    );
    const mentions = [
      ...declared,
      ...ruleLinesOf(block)
        .map(({ rule }) => rule.from)
        .reverse(),
    ];
    const states = new Map(mentions.map((state) => [stateName(state), state]));
    return [
      member(kind, name.text, name),
      ...[...states].map(([state, node]) => member('state', state, node)),
      ...statementsOfType(block, 'ObjectsLine').flatMap(({ objects }) =>
        objects.map((term) => member('object', syntax.textOf(term), term)),
      ),
      ...block.statements.flatMap((line) =>
        'label' in line && line.label ? member('rule', line.label.text, line.label) : [],
      ),
      ...statementsOfType(block, 'PropertyLine').map((line) => member('property', line.name.text, line.name)),
    ];
  });
}
