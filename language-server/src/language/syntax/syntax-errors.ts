// Says in plain words why a statement could not be parsed.
import { closest } from '#engine/text/suggest';
import { listed } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import { commonMistake, latexIn } from './common-mistakes';
import { keywordsAmong } from './grammar';
import type { Expectation, GrammarRule } from './grammar';
import { is } from './scanner';
import type { ScanError, Token } from './scanner';
import { FORMS } from './stateless-mistakes';
import type { ParseFailure, StatementParser } from './statement-parser';
import { isReserved } from './statements';
import type { SyntaxFile } from './syntax-file';

/** What each grammar rule expects, when it cannot even start. `…` stands for the keywords that the grammar allows there. */
const EXPECTED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Statement: 'a rule or a statement',
    Header: "'ruleset', 'module', 'check' or 'import'",
    State: 'a state',
    Arrow: "an object or the arrow, '->min' or '->max'",
    Way: 'the way of the message: …',
    Target: "the target of the message: 'repl', 'one', 'spread', a variable or a cell",
    Term: 'an object',
    RuleBody: "a guard, such as 'p_j' or '!q_j'",
    Subscript: 'a subscript',
    Label: "a rule's label, such as '5.1'",
    Cell: 'a cell',
    CellLine: "':' and the cell's state, or 'uses' and a rule set",
    ArcSource: `an arc such as '1 -> 2', a generator such as 'ring(8)', or 'from "file"'`,
    ArcChain: "'->' and the child",
    Binding: 'a cell, or a multiset in brackets',
    Instance: "a choice, such as 'j=4' or 'X=(2 a)'",
    PickLine: "a name, or 'step' and a number",
    Decision: "a choice, such as 'j=4', 'to 5' or 'crash'",
    Packet: "'->' and the receiver",
    RuleCount: "a rule's label, or '#' and its place",
    BareArrow: "an object or the arrow, '->'",
    Send: "'out' or 'in'",
    Ranking: "'>' and the label of a lower rule",
    MembraneRuleLine: 'a guard',
    NeuronRuleLine: 'spikes',
    Factor: 'spikes',
    Synapse: "'->' and the receiver",
    GraphsLine: "'up to' or 'random'",
    HaltsLine: "'steps'",
    Primary: "a value, such as a number, '#a' or 'state'",
    Name: 'a name',
    Numeral: 'a number',
    Amount: 'a number',
    Quoted: 'a path in double quotes',
  } satisfies Partial<Record<GrammarRule, string>>),
);

/** Reports the failure, if there is one. */
export function parseWhole<Rule extends GrammarRule>(
  parser: StatementParser,
  file: SyntaxFile,
  rule: Rule,
  tokens: readonly Token[],
): ast.PmodAstType[Rule] | undefined {
  const { node, failure } = parser.parse(rule, tokens);
  if (!failure) return node;
  // The scanner has already reported an unclosed string or an overlong name.
  const found: Token | undefined = tokens[failure.at];
  if (found?.kind !== 'invalid' || /^[^"]$/u.test(found.image))
    file.report(
      latexIn(tokens) ??
        commonMistake(file, tokens, failure) ??
        unexpected(tokens, failure, parser.expectedAfter(rule, tokens, failure.at)),
    );
  return undefined;
}

function unexpected(
  tokens: readonly Token[],
  failure: ParseFailure,
  allowed: readonly Expectation[],
): ScanError {
  const [previous, found] = [tokens[failure.at - 1], tokens[failure.at]];
  const { $start, $end } = found ?? previous;
  const form = FORMS[failure.tree?.$type ?? ''];
  const error = (message: string): ScanError => ({
    code: 'syntax-error',
    message: form ? `${message} ${form}` : message,
    $start,
    $end,
  });
  if (found?.kind === 'invalid') return error(`${characterName(found.image)} cannot be used here.`);
  if (failure.rules.length === 0) return error(`Expected the end of the line, but found ${shown(found)}.`);
  const expected = wanted(failure, allowed, previous);
  if (!found) return error(`After ${shown(previous)}, expected ${expected}.`);
  const isFree = found.kind !== 'word' || allowed.some(({ token }) => token === 'NAME');
  const meant = isFree ? undefined : closest(found.text, wordsAmong(allowed));
  if (meant)
    return {
      ...error(`Expected ${expected}, but found ${shown(found)}. Did you mean '${meant}'?`),
      repairs: [meant],
    };
  const note = isReserved(found) ? ', which starts a statement and cannot be a name' : '';
  return error(`Expected ${expected}, but found ${shown(found)}${note}.`);
}

function wanted(
  { rules, expected }: ParseFailure,
  allowed: readonly Expectation[],
  previous?: Token,
): string {
  if (expected !== undefined && !/^[A-Z_]+$/.test(expected)) return `'${expected}'`;
  const innermost = rules[rules.length - 1];
  if (expected === 'NUMBER' || is(previous, '^')) return 'a number';
  if (is(previous, '_')) return innermost === 'State' ? "the state's number" : 'a subscript';
  if (is(previous, 'cell')) return 'a cell';
  if (innermost === 'PickLine' && previous?.kind === 'number') return "'cell' or 'deliver'";
  const rule = innermost === 'Name' && rules.at(-2) === 'Term' ? 'Term' : innermost;
  const words = wordsAmong(allowed);
  const keywords = (words.length > 0 ? words : keywordsAmong(allowed)).map((keyword) => `'${keyword}'`);
  return (EXPECTED.get(rule) ?? '…').replace('…', listed(keywords, 'or') || 'more');
}

const wordsAmong = (allowed: readonly Expectation[]): string[] =>
  keywordsAmong(allowed).filter((keyword) => /^[a-z]/.test(keyword));

function shown({ image, text }: Token): string {
  const written = image || text;
  return `'${written.length > 40 ? `${written.slice(0, 40)}…` : written}'`;
}

function characterName(character: string): string {
  const number = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (character === '\ufffd') return `The character ${number}, a sign of the wrong encoding,`;
  if (/^\p{C}/u.test(character)) return `The invisible character ${number}`;
  return character < '\u0080' ? `The character '${character}'` : `The character '${character}' (${number})`;
}
