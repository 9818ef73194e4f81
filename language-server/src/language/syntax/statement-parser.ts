import { defaultParserErrorProvider } from 'chevrotain';
import type { TokenType } from 'chevrotain';
import { AbstractLangiumParser, createParser } from 'langium';
import type { AstNode, GrammarAST, LangiumCoreServices } from 'langium';
import type * as ast from '../../generated/ast';
import { reflection } from '../../generated/ast';
import { parserConfig, PmodLanguageMetaData } from '../../generated/module';
import { expectations, keywordsOf, pmodGrammar } from './grammar';
import type { Expectation, GrammarRule } from './grammar';
import { LazyLookahead } from './lazy-lookahead';
import { PmodLexer } from './lexer';
import type { Token } from './scanner';

type Implementation = Parameters<AbstractLangiumParser['rule']>[1];
type Growing = {
  $type: string;
  $container?: Growing;
  $start: number;
  $end: number;
  [property: string]: unknown;
};

export interface ParseFailure {
  /** The index of the token that does not fit, or the number of tokens when they end too early. */
  readonly at: number;
  /** The grammar rules that were open, outermost first. None if tokens were left over. */
  readonly rules: readonly string[];
  /** Their unfinished nodes. */
  readonly open: readonly AstNode[];
  /** The statement or formula as far as it was read. */
  readonly tree?: AstNode;
  /** The keyword or terminal, if only one would have done. */
  readonly expected?: string;
}

/** With tokens left over there is both a node and a failure. */
export interface Parsed<Node> {
  readonly node?: Node;
  readonly failure?: ParseFailure;
}

/**
 * Langium's parser for the grammar, on one statement at a time. It builds the generated node types, each with its
 * extent, and no concrete syntax tree, with which parsing takes four times as long. It builds only the features that
 * `grammars/check-features.js` lets through.
 */
export class StatementParser extends AbstractLangiumParser {
  /** A short cut: to choose among all the statements takes as long as to parse a short one. */
  private readonly statementByKeyword = new Map<string, GrammarRule>();

  private open: Growing[] = [];
  private consumed = 0;
  private expected?: string;

  constructor(protected override readonly lexer = new PmodLexer(pmodGrammar())) {
    super(servicesFor(lexer));
    for (const type of reflection.getAllSubTypes('Statement') as GrammarRule[])
      if (type !== 'Statement')
        for (const keyword of keywordsOf(type)) this.statementByKeyword.set(keyword, type);
    createParser(pmodGrammar(), this, lexer.definition).finalize();
  }

  parse<Rule extends GrammarRule>(rule: Rule, tokens: readonly Token[]): Parsed<ast.PmodAstType[Rule]> {
    const input = (this.wrapper.input = this.lexer.typed(rule, tokens));
    this.open = [];
    this.consumed = 0;
    this.expected = undefined;
    const entry = (rule === 'Statement' && this.statementByKeyword.get(input[0]?.tokenType.name)) || rule;
    const node = this.wrapper.rule(this.getRule(entry) ?? this.mainRule) as ast.PmodAstType[Rule] | undefined;
    if (node && this.consumed === input.length) return { node };
    const at = (input[this.consumed]?.payload as number | undefined) ?? tokens.length;
    const { open, expected } = this;
    const tree = node ?? open.find(({ $type }) => $type !== 'Statement');
    return { node, failure: { at, rules: open.map(({ $type }) => $type), open, tree, expected } };
  }

  /** What the grammar allows after the first `count` tokens. */
  expectedAfter(rule: GrammarRule, tokens: readonly Token[], count = tokens.length): Expectation[] {
    const read = this.lexer.typed(rule, tokens).filter(({ payload }) => payload < count);
    return expectations(
      rule,
      read.map(({ tokenType }) => tokenType),
    );
  }

  rule(rule: GrammarAST.ParserRule, implementation: Implementation): Implementation {
    const body = rule.fragment ? implementation : this.building(rule.name, implementation);
    // A rule becomes a property of the parser, so its name must differ from every method's.
    const method = this.wrapper.DEFINE_RULE(`parse${rule.name}`, body);
    this.allRules.set(rule.name, method);
    if (rule.entry) this.mainRule = method;
    return method;
  }

  consume(index: number, tokenType: TokenType, feature: AstNode): void {
    this.expected = tokenType.name;
    const { image } = this.wrapper.wrapConsume(index, tokenType);
    if (this.isRecording()) return;
    this.expected = undefined;
    this.consumed++;
    this.assign(feature, image);
  }

  subrule(
    index: number,
    rule: Implementation,
    fragment: boolean,
    feature: AstNode,
    args: Record<string, boolean>,
  ): void {
    const node = this.wrapper.wrapSubrule(index, rule, args) as Growing;
    if (this.isRecording() || fragment) return;
    const top = this.open.length - 1;
    if (this.assign(feature, node)) node.$container = this.open[top];
    else this.open[top] = node;
  }

  /** An action can only give a rule the type that it has anyway. */
  action(): void {}

  private building($type: string, implementation: Implementation): Implementation {
    const properties = Object.values(reflection.getTypeMetaData($type).properties);
    const preset = properties.filter(({ defaultValue }) => defaultValue !== undefined);
    return (args) => {
      if (this.isRecording()) return implementation(args);
      const { input } = this.wrapper;
      const $start = input[this.consumed]?.startOffset ?? 0;
      const fresh: Growing = { $type, $container: undefined, $start, $end: $start };
      for (const { name, defaultValue } of preset)
        fresh[name] = Array.isArray(defaultValue) ? [] : defaultValue;
      this.open.push(fresh);
      implementation(args);
      const node = this.open.pop() ?? fresh;
      node.$end = (input[this.consumed - 1].endOffset ?? $start) + 1;
      return node;
    };
  }

  private assign(feature: AstNode, value: unknown): boolean {
    const holder =
      feature.$container?.$type === 'Alternatives' ? feature.$container.$container : feature.$container;
    if (holder?.$type !== 'Assignment') return false;
    const assignment = holder as GrammarAST.Assignment;
    const node = this.open[this.open.length - 1];
    const { feature: name, operator } = assignment;
    node[name] = operator === '+=' ? appended(node[name] as unknown[], value) : operator === '?=' || value;
    return true;
  }
}

/** All that Langium's parser reads of its services. Its default ones would take long to load. */
function servicesFor(Lexer: PmodLexer): LangiumCoreServices {
  const ParserConfig = { ...parserConfig, lookaheadStrategy: new LazyLookahead(parserConfig) };
  const services = {
    LanguageMetaData: PmodLanguageMetaData,
    parser: { Lexer, ParserConfig, ParserErrorMessageProvider: defaultParserErrorProvider },
    shared: { profilers: {} },
  };
  return services as unknown as LangiumCoreServices;
}

/** Most lists have one or two items, and `push` would give each room for many more. */
function appended(list: unknown[], item: unknown): unknown[] {
  if (list.length < 2) return list.length === 0 ? [item] : [list[0], item];
  list.push(item);
  return list;
}
