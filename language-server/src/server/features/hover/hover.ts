import { MarkupKind } from 'vscode-languageserver';
import type { Hover, HoverParams } from 'vscode-languageserver';
import type * as ast from '../../../generated/ast';
import type { Project } from '../../documents/project';
import { loadedFrom } from '#language';
import type { Analysis, BlockScope, Extent, NamedSymbol, Occurrence } from '#language';
import { claimOf, PROPERTIES } from '../glossary';
import { paragraphs, plain } from '../markdown';
import { vocabulariesOf } from '../blocks';
import { cursorAt, nodesAt, extentRange } from '../positions';
import type { Cursor } from '../positions';
import { blockHover, cellHover, objectHover, stateHover } from './names';
import { ruleHover } from './rule';
import { ownedRuleHover, statelessCellHover } from './stateless';
import { pickHover, variableHover } from './variables';
import { wordHover } from './words';

interface Explained {
  readonly at: Extent;
  readonly markdown?: string;
}

export async function hover(project: Project, params: HoverParams): Promise<Hover | null> {
  const cursor = await cursorAt(project, params);
  const found = await explain(project, cursor);
  if (!found?.markdown) return null;
  return {
    contents: { kind: MarkupKind.Markdown, value: found.markdown },
    range: extentRange(cursor.file.syntax, found.at),
  };
}

async function explain(project: Project, cursor: Cursor): Promise<Explained | undefined> {
  const { file, scope, occurrence, offset } = cursor;
  if (!scope) return wordHover(cursor, []);
  const nodes = nodesAt(cursor);
  const line = nodes.at(0) as ast.Statement | undefined;
  const atArrow = nodes.find(({ $type }) => $type === 'BareArrow');
  if (atArrow) return { at: atArrow, markdown: ownedRuleHover(file, scope, line) };
  const rule = line && 'rule' in line ? scope.rules.get(line.rule) : undefined;
  const handle =
    rule && nodes.find((node) => node.$type === 'Arrow' || node === (line as ast.RuleLine).label);
  if (rule && handle) return { at: handle, markdown: await ruleHover(project, file, scope, rule) };
  const word = occurrence && offset < occurrence.node.$end ? undefined : wordHover(cursor, nodes);
  if (word || !occurrence) return word;
  return { at: occurrence.node, markdown: await nameHover(project, file, scope, occurrence) };
}

async function nameHover(
  project: Project,
  file: Analysis,
  scope: BlockScope,
  { symbol }: Occurrence,
): Promise<string | undefined> {
  const home = homeOf(file, symbol);
  const user = (space: 'states' | 'objects'): BlockScope =>
    vocabulariesOf(file, scope).find((other) => other[space].get(symbol.shape) === symbol) ?? scope;
  const description = symbol.description && plain(symbol.description);
  switch (symbol.kind) {
    case 'object':
      return objectHover(symbol, user('objects'));
    case 'state':
      return stateHover(symbol, user('states'));
    case 'cell':
      return scope.owners ? statelessCellHover(symbol, scope) : cellHover(symbol, scope);
    case 'label': {
      if (home?.scope.owners) return ownedRuleHover(home.file, home.scope, symbol.node?.$container);
      const rule = home?.scope.rules.get((symbol.node?.$container as ast.RuleLine).rule);
      return home && rule && ruleHover(project, home.file, home.scope, rule);
    }
    case 'variable':
      return variableHover(symbol, scope);
    case 'pick':
      return paragraphs(pickHover(symbol), description);
    case 'property': {
      const line = symbol.node?.$container as ast.PropertyLine;
      const claim = line.consequence
        ? 'says that whenever its first part holds, the second holds then or later'
        : `says that its expression ${PROPERTIES.get(claimOf(line))}`;
      return paragraphs(`The property *${plain(symbol.name)}* ${claim}.`, description);
    }
    case 'ruleSet':
    case 'module':
    case 'check':
      return home && blockHover(home.scope);
  }
}

function homeOf(origin: Analysis, { owner }: NamedSymbol): { file: Analysis; scope: BlockScope } | undefined {
  const file = loadedFrom(origin).files.find(({ syntax }) => syntax.root === owner.$container);
  const scope = file?.scopes.find(({ block }) => block === owner);
  return file && scope && { file, scope };
}
