// Says in plain words why a statement could not be parsed.
import { closest } from '#engine/text/suggest';
import { is } from './scanner';
import type { Fault, Token } from './scanner';
import { between } from './source-text';
import type { Failure } from './statement-parser';
import { isArrow, isReserved } from './statements';

/** What each grammar rule expects, when it cannot even start. */
const EXPECTED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Statement: 'a rule or a statement',
    Header: "'ruleset', 'module', 'check' or 'import'",
    State: 'a state',
    Arrow: "an object or the arrow, '->min' or '->max'",
    Way: "the way of the message: 'up', 'down' or 'both'",
    Target: "the target of the message: 'repl', 'one', 'spread', a variable or a cell",
    Term: 'an object',
    RuleBody: "a guard, such as 'p_j' or '!q_j'",
    Subscript: 'a subscript',
    Label: "a rule's label, such as '5.1'",
    DropLine: "'state' or 'rule'",
    Cell: 'a cell',
    CellLine: "':' and the cell's state, or 'uses' and a rule set",
    ArcSource: `an arc such as '1 -> 2', a generator such as 'ring(8)', or 'from "file"'`,
    ArcChain: "'->' and the child",
    PickLine: "a name, or 'step' and a number",
    Decision: "a choice, such as 'j=4' or 'to 5'",
    GraphsLine: "'up to' or 'random'",
    HaltsLine: "'steps'",
    Primary: "a value, such as a number, '#a' or 'state'",
    Name: 'a name',
    Numeral: 'a number',
    Quoted: 'a path in double quotes',
  }),
);

/** What the symbols of other languages are called here. */
const TRANSLATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({ '&&': 'and', '||': 'or', '=>': 'implies', '<>': '!=', '=': '==', '!': 'not', '¬': 'not' }),
);
const LISTS = ['states', 'objects', 'cells', 'arcs'];

export function syntaxFault(tokens: readonly Token[], failure: Failure): Fault {
  const [previous, found] = [tokens[failure.at - 1], tokens[failure.at]];
  if (failure.rules.at(-1) === 'Mode') return missingMode(tokens, failure.at);
  const slip = found && previous && commonSlip(tokens, failure);
  if (slip) return slip;
  const { $start, $end } = found ?? previous;
  const fault = (message: string): Fault => ({ code: 'syntax-error', message, $start, $end });
  if (found?.kind === 'invalid') return fault(`${characterName(found.image)} cannot be used here.`);
  if (failure.rules.length === 0) return fault(`Expected the end of the line, but found ${shown(found)}.`);
  const expected = expectation(failure, previous);
  if (!found) return fault(`After ${shown(previous)}, expected ${expected}.`);
  const note = isReserved(found) ? ', which starts a statement and cannot be a name' : '';
  return fault(`Expected ${expected}, but found ${shown(found)}${note}.`);
}

function expectation({ rules, expected }: Failure, previous?: Token): string {
  if (expected !== undefined && !/^[A-Z]+$/.test(expected)) return `'${expected}'`;
  const innermost = rules[rules.length - 1];
  if (expected === 'NUMBER' || is(previous, '^')) return 'a number';
  if (is(previous, '_')) return innermost === 'State' ? "the state's number" : 'a subscript';
  if (is(previous, 'cell')) return 'a cell';
  const rule = innermost === 'Name' && rules.at(-2) === 'Term' ? 'Term' : innermost;
  return EXPECTED.get(rule) ?? 'more';
}

function missingMode(tokens: readonly Token[], at: number): Fault {
  const [previous, found] = [tokens[at - 1], tokens[at]];
  const message = isArrow(previous)
    ? `'${previous.text}' needs a mode: 'min' or 'max'.`
    : "The second part of a mode is 'min' or 'max'.";
  const fault = { code: 'missing-mode', message } as const;
  if (is(found, '_')) {
    // LaTeX's `->_{min}`.
    const end = is(tokens[at + 1], '{')
      ? tokens.findIndex((token, index) => index > at && is(token, '}'))
      : at + 1;
    const mode = tokens
      .slice(at, end + 1)
      .map(({ text }) => text)
      .join('')
      .replace(/[_{}]/g, '');
    if (/^m(in|ax)(\.m(in|ax))?$/.test(mode))
      return { ...fault, ...between(found, tokens[end]), repairs: [mode] };
  }
  if (found?.kind === 'word') {
    const meant = /^m(in|ax)./.test(found.text)
      ? found.text.replace(/^.../, '$& ')
      : closest(found.text, ['min', 'max']);
    if (meant) return { ...fault, ...between(found, found), repairs: [meant] };
  }
  const gap = found?.$start === previous.$end ? ' ' : '';
  return {
    ...fault,
    ...between(previous, previous),
    repairs: ['min', 'max'].map((mode) => previous.text + mode + gap),
  };
}

function commonSlip(tokens: readonly Token[], { at, rules }: Failure): Fault | undefined {
  const [previous, found, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  const slip = (first: Token, last: Token, message: string, repair: string): Fault => ({
    code: 'syntax-error',
    ...between(first, last),
    message,
    repairs: [repair],
  });
  if (found.kind === 'symbol' || found.kind === 'invalid') {
    const pair = next?.$start === found.$end && TRANSLATIONS.has(found.text + next.text);
    const written = pair ? found.text + next.text : found.text;
    const meant = TRANSLATIONS.get(written);
    if (
      meant &&
      (rules[0] === 'Formula' || rules.length === 0 || rules.includes('Formula')) &&
      isExpression(tokens)
    ) {
      const padded = /\w/.test(meant) && tokens[at + (pair ? 2 : 1)]?.$start === (pair ? next : found).$end;
      const before = /\w/.test(meant) && previous.$end === found.$start && !is(previous, '(') ? ' ' : '';
      return slip(
        found,
        pair ? next : found,
        `Write '${meant}' for '${written}'.`,
        before + meant + (padded ? ' ' : ''),
      );
    }
  }
  if (rules.at(-1) === 'Arrow' && is(found, '=') && is(next, '>'))
    return slip(found, next, "A rule's arrow is '->'.", '->');
  if (rules.at(-1) === 'RuleLine' && found.kind === 'word')
    return slip(previous, previous, "A rule's label ends in ':'.", `${previous.image}:`);
  if (is(tokens[0], 'arcs') && is(found, '-'))
    return slip(found, found, "An arc goes from parent to child: write '->'.", '->');
  if (is(tokens[0], 'cells', 'cell', 'states') && is(found, '-'))
    return slip(found, found, "A range is written with '..'.", '..');
  if (
    rules.length === 0 &&
    is(tokens[0], ...LISTS) &&
    ['word', 'number', 'string'].includes(found.kind) &&
    !isReserved(found)
  )
    return slip(previous, previous, `A comma is missing before ${shown(found)}.`, `${previous.image},`);
  if (
    is(found, ',') &&
    (tokens.some(isArrow) ? !is(tokens[0], 'arcs') : is(tokens[0], 'cell') && rules.length === 0)
  )
    return slip(
      found,
      found,
      'Objects are separated by spaces, not commas.',
      next?.$start === found.$end ? ' ' : '',
    );
  if (is(tokens[0], 'cell') && is(found, '^') && is(tokens[at - 2], ':'))
    return {
      code: 'syntax-error',
      ...between(previous, previous),
      message: "The cell's state must come before its objects.",
    };
  return undefined;
}

/** Any statement with an expression, or an expression alone. */
const isExpression = (tokens: readonly Token[]): boolean =>
  is(tokens[0], 'always', 'finally', 'halts') || !(isReserved(tokens[0]) || tokens.some(isArrow));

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
