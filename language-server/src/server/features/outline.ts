import { SymbolKind } from 'vscode-languageserver';
import type { DocumentSymbol, DocumentSymbolParams } from 'vscode-languageserver';
import { append } from '#engine/collections';
import { counted } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import type { Project } from '../documents/project';
import { between, ownersIn, statementsOfType, stateName } from '#language';
import type { BlockScope, Extent, SyntaxFile } from '#language';
import { NO_CASES } from './outline-protocol';
import { claimOf } from './glossary';
import { extentRange } from './positions';

export const SYMBOL_KINDS = {
  ruleset: SymbolKind.Class,
  module: SymbolKind.Module,
  check: SymbolKind.Interface,
  state: SymbolKind.Enum,
  cell: SymbolKind.Object,
  object: SymbolKind.Variable,
  rule: SymbolKind.Method,
  pick: SymbolKind.Constant,
  property: SymbolKind.Boolean,
} as const;

const LONGEST_TEXT = 120;

export const ruleLinesOf = ({ statements }: ast.Block): (ast.RuleLine | ast.ReplaceLine)[] =>
  statements.filter((line) => line.$type === 'RuleLine' || line.$type === 'ReplaceLine');

export async function outline(
  project: Project,
  { textDocument }: DocumentSymbolParams,
): Promise<DocumentSymbol[]> {
  const { syntax, scopes } = await project.analysisOf(textDocument.uri);
  return scopes.map((scope) => {
    const { check, damaged } = scope;
    const symbol = blockOutline(syntax, scope);
    // A check with errors may have lost its cases to them.
    if (check?.families.length !== 0 || damaged) return symbol;
    return { ...symbol, detail: symbol.detail ? `${symbol.detail}, ${NO_CASES}` : NO_CASES };
  });
}

function blockOutline(syntax: SyntaxFile, scope: BlockScope): DocumentSymbol {
  const { block } = scope;
  const brief = (extent: Extent): string => syntax.textOf(extent).slice(0, LONGEST_TEXT).replace(/\s+/g, ' ');
  const symbol = (
    kind: keyof typeof SYMBOL_KINDS,
    name: string,
    whole: Extent,
    focus: Extent,
    detail?: string,
  ): DocumentSymbol => ({
    name,
    detail,
    kind: SYMBOL_KINDS[kind],
    range: extentRange(syntax, whole),
    selectionRange: extentRange(syntax, focus),
  });

  const byState = new Map<string, (ast.RuleLine | ast.ReplaceLine)[]>();
  for (const line of ruleLinesOf(block)) append(byState, stateName(line.rule.from), line);
  const states = [...byState].map(([state, lines]) => ({
    ...symbol(
      'state',
      state,
      between(lines[0], lines[lines.length - 1]),
      lines[0].rule.from,
      counted(lines.length, 'rule'),
    ),
    children: lines.map((line) =>
      line.label
        ? symbol('rule', line.label.text, line, line.label, brief(line.rule))
        : symbol('rule', brief(line.rule), line, line.rule.arrow),
    ),
  }));

  const cells = [
    ...ownersIn(scope).map(({ line, rules }) => ({
      ...symbol(
        'cell',
        brief({ $start: line.$start, $end: line.cell.$end }),
        between(line, [...rules.keys()].at(-1) ?? line),
        line.cell,
        counted(rules.size, 'rule'),
      ),
      children: [...rules.keys()].map((rule) =>
        rule.label
          ? symbol('rule', rule.label.text, rule, rule.label, brief(rule).replace(/^.*?: ?/, ''))
          : symbol('rule', brief(rule), rule, rule.arrow),
      ),
    })),
    ...[...statementsOfType(block, 'InputLine'), ...statementsOfType(block, 'OutputLine')].map((line) =>
      symbol('cell', brief(line), line, line),
    ),
  ];

  const terms = statementsOfType(block, 'ObjectsLine').flatMap(({ objects }) => objects);
  const objects = terms.slice(0, 1).map((first) => ({
    ...symbol('object', 'objects', between(first, terms[terms.length - 1]), first),
    children: terms.map((term) => symbol('object', brief(term), term, term.name, syntax.descriptionOf(term))),
  }));

  const properties = [
    ...statementsOfType(block, 'PropertyLine').map((line) =>
      symbol('property', line.name.text, line, line.name, line.consequence ? 'leads to' : claimOf(line)),
    ),
    ...statementsOfType(block, 'HaltsLine').map((line) =>
      symbol('property', 'halts', line, line, `within ${brief(line.expression)} steps`),
    ),
    ...statementsOfType(block, 'ConfluentLine').map((line) => symbol('property', 'confluent', line, line)),
  ];

  const picks = [
    ...statementsOfType(block, 'PickLine').flatMap((line) =>
      line.names.map((name) => symbol('pick', name.text, name, name, brief(line))),
    ),
    ...statementsOfType(block, 'AssumeLine').map((line) =>
      symbol('property', 'assume', line, line, brief(line.expression)),
    ),
  ];

  const { kind, name, relation } = block.header;
  const children = [...objects, ...states, ...cells, ...picks, ...properties].sort(
    (a, b) => a.range.start.line - b.range.start.line,
  );
  return {
    ...symbol(kind, name.text, block, name, relation && brief(between(relation, block.header))),
    children,
  };
}
