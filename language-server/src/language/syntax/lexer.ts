import { createToken } from 'chevrotain';
import type { IToken, TokenType, TokenTypeDictionary } from 'chevrotain';
import { AstUtils, GrammarAST } from 'langium';
import type { Grammar, Lexer, LexerResult } from 'langium';
import { RESERVED_WORDS } from '#engine/notation/source';
import { keywordsOf } from './grammar';
import type { GrammarRule } from './grammar';
import { labelsOf } from './labels';
import { is, Scanner } from './scanner';
import type { Token, TokenKind } from './scanner';
import { ownerOf, statementsOf } from './statements';
import { PLACED_WORDS, rolesOf } from './token-roles';
import type { Role } from './token-roles';

const TERMINALS: Partial<Record<TokenKind, string>> = { word: 'NAME', number: 'NUMBER', string: 'STRING' };
const MARKS = { membrane: 'BELOW_MEMBRANE', neuron: 'BELOW_NEURON' };

/** Gives the scanner's tokens the types of the grammar's keywords and terminals, a statement at a time. */
export class PmodLexer implements Lexer {
  readonly definition: TokenTypeDictionary;
  private readonly keywords = new Map<string, TokenType>();
  /** The words that start a statement or have one place in a rule, and are names everywhere else. */
  private readonly unreserved = new Set(
    [...keywordsOf('Statement'), ...PLACED_WORDS].filter((word) => !RESERVED_WORDS.has(word)),
  );

  constructor(grammar: Grammar) {
    const terminals = [...grammar.rules.filter(GrammarAST.isTerminalRule), { name: 'INVALID' }];
    this.definition = Object.fromEntries(terminals.map(({ name }) => [name, createToken({ name })]));
    const { NAME, NUMBER } = this.definition;
    for (const { value: name } of AstUtils.streamAllContents(grammar).filter(GrammarAST.isKeyword)) {
      if (this.keywords.has(name)) continue;
      const isName = /^[a-z]/.test(name) && !RESERVED_WORDS.has(name) && !this.unreserved.has(name);
      const categories = isName ? [NAME] : /^\d/.test(name) ? [NUMBER] : [];
      this.keywords.set(name, (this.definition[name] = createToken({ name, categories })));
    }
    this.definition.PART_OPEN = createToken({ name: 'PART_OPEN', categories: [this.definition['(']] });
  }

  /** A whole file, with an `END` after each statement. */
  tokenize(text: string): LexerResult {
    const statements = [...statementsOf(new Scanner(text))];
    const tokens = statements.flatMap((statement, index) => {
      const { $end } = statement[statement.length - 1];
      const end = is(statements[index + 1]?.[0], '{') ? [] : [tokenOf(this.definition.END, '', $end, $end)];
      return [...this.typed('Statement', statement), ...end];
    });
    return { tokens, hidden: [], errors: [] };
  }

  /** Each one's payload is the index of its first token. */
  typed(rule: GrammarRule, tokens: readonly Token[]): IToken[] {
    const typed: IToken[] = [];
    const labels = rule === 'Statement' ? labelsOf(tokens) : undefined;
    const roles = rolesOf(rule, tokens);
    const owner = rule === 'Statement' && ownerOf(tokens);
    if (owner) typed.push(tokenOf(this.definition[MARKS[owner]], '', tokens[0].$start, tokens[0].$start));
    for (let index = 0; index < tokens.length; index++) {
      const first = index;
      let image = tokens[first].text;
      const labelEnd = labels?.get(first);
      while (index + 1 < (labelEnd ?? 0)) image += tokens[++index].text;
      const type = labelEnd === undefined ? this.typeOf(tokens[first], roles[first]) : this.definition.LABEL;
      typed.push(tokenOf(type, image, tokens[first].$start, tokens[index].$end, first));
    }
    return typed;
  }

  private typeOf({ kind, text }: Token, role: Role | undefined): TokenType {
    if (role !== undefined && role !== 'KEYWORD') return this.definition[role];
    if (!role && kind === 'word' && this.unreserved.has(text)) return this.definition.NAME;
    const keyword = kind === 'string' || kind === 'invalid' ? undefined : this.keywords.get(text);
    return keyword ?? this.definition[TERMINALS[kind] ?? 'INVALID'];
  }
}

function tokenOf(tokenType: TokenType, image: string, startOffset: number, end: number, payload = 0): IToken {
  const tokenTypeIdx = tokenType.tokenTypeIdx ?? 0;
  // Chevrotain's end is the last character.
  return { payload, image, tokenType, tokenTypeIdx, startOffset, endOffset: end - 1 };
}
