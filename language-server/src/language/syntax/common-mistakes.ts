// The syntax errors whose cause is plain enough to name, and mostly to mend.
import { isName } from '#engine/notation/source';
import { closest } from '#engine/text/suggest';
import { isCellLine, isRuleBody, isState } from '../../generated/ast';
import type { RuleBody } from '../../generated/ast';
import { keywordsOf, starts } from './grammar';
import { GUARD_MISTAKES } from './guard-mistakes';
import { MULTISET_MISTAKES } from './multiset-mistakes';
import { propertyName } from './property-name';
import { is } from './scanner';
import type { ScanError, Token } from './scanner';
import { touch } from './source-text';
import { STATELESS_MISTAKES } from './stateless-mistakes';
import type { ParseFailure } from './statement-parser';
import { holdsFormula, isArrow, isReserved } from './statements';
import { error } from './stop';
import type { Stop } from './stop';
import type { SyntaxFile } from './syntax-file';

/** What the symbols of other languages are called here. */
const TRANSLATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '&&': 'and',
    '||': 'or',
    '=>': 'implies',
    '<>': '!=',
    '=': '==',
    '!': 'not',
    '¬': 'not',
    '~': 'not',
  }),
);

const LISTS = ['StatesLine', 'ObjectsLine', 'CellsLine', 'ArcsLine', 'OutputLine', 'SynapsesLine'];

const WITH_OBJECTS = ['ObjectsLine', 'CellLine'];

const MISTAKES = [
  ...STATELESS_MISTAKES,
  missingMode,
  propertyName,
  foreignOperator,
  missingState,
  termForState,
  ...GUARD_MISTAKES,
  touchingAnonymous,
  misplacedPart,
  foreignArrow,
  unendedLabel,
  hyphen,
  missingComma,
  ...MULTISET_MISTAKES,
];

export function commonMistake(
  file: SyntaxFile,
  tokens: readonly Token[],
  failure: ParseFailure,
): ScanError | undefined {
  const { at, tree } = failure;
  const [previous, found, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  const stop = { ...failure, file, line: tree?.$type ?? '', tokens, previous, found, next };
  return MISTAKES.map((mistake) => mistake(stop)).find(Boolean);
}

/** A macro is one wherever the parser stops, since all around it is LaTeX too. */
export function latexIn(tokens: readonly Token[]): ScanError | undefined {
  const backslash = tokens.find((token) => is(token, '\\'));
  const message =
    "This looks like LaTeX. 'pmod: Paste LaTeX' in VS Code, or the command 'pmod import', turns it into rules.";
  return backslash && error(backslash, backslash, message);
}

function missingMode(stop: Stop): ScanError | undefined {
  const { rules, previous, found } = stop;
  if (rules.at(-1) !== 'Mode' || !previous) return undefined;
  const message = isArrow(previous)
    ? `'${previous.text}' needs a mode: 'min' or 'max', or else '1' or '+'.`
    : "The second part of a mode is 'min' or 'max'.";
  const meant = modeMeant(stop);
  const gap = touch(previous, found) ? ' ' : '';
  const bare = error(previous, previous, message, `${previous.text}min${gap}`, `${previous.text}max${gap}`);
  return { ...(found && meant ? error(found, meant.last, message, meant.text) : bare), code: 'missing-mode' };
}

/** LaTeX's `_{min}`, the `mins1` of a lost space, or a misspelling. */
function modeMeant({ tokens, at, found, next }: Stop): { last: Token; text: string } | undefined {
  if (is(found, '_')) {
    const end = is(next, '{') ? tokens.findIndex((token, index) => index > at && is(token, '}')) : at + 1;
    const written = tokens.slice(at, end + 1).map(({ text }) => text);
    const text = written.join('').replace(/[_{}]/g, '');
    return /^([1+]|m(in|ax)(\.m(in|ax))?)$/.test(text) ? { last: tokens[end], text } : undefined;
  }
  if (found?.kind !== 'word') return undefined;
  const text = /^m(in|ax)./.test(found.text)
    ? found.text.replace(/^.../, '$& ')
    : closest(found.text, keywordsOf('Mode').filter(isName));
  return text === undefined ? undefined : { last: found, text };
}

function foreignOperator({ tokens, at, line, previous, found, next }: Stop): ScanError | undefined {
  const inExpression = line === 'Formula' || holdsFormula(tokens);
  if (!found || found.kind === 'string' || !inExpression) return undefined;
  const isPair = next !== undefined && touch(found, next) && TRANSLATIONS.has(found.text + next.text);
  const [last, written] = isPair ? [next, found.text + next.text] : [found, found.text];
  const meant = TRANSLATIONS.get(written);
  if (meant === undefined) return undefined;
  const space = (needed: boolean): string => (needed && /\w/.test(meant) ? ' ' : '');
  const repair =
    space(touch(previous, found) && !is(previous, '(')) +
    meant +
    space(touch(last, tokens[at + (isPair ? 2 : 1)]));
  return error(found, last, `Write '${meant}' for '${written}'.`, repair);
}

function foreignArrow({ rules, found, next }: Stop): ScanError | undefined {
  if (rules.at(-1) !== 'Arrow' || !found || !next || !is(found, '=') || !is(next, '>')) return undefined;
  return error(found, next, "A rule's arrow is '->'.", '->');
}

function unendedLabel({ tokens, at, rules, previous, found }: Stop): ScanError | undefined {
  if (rules.at(-1) !== 'RuleLine' || found?.kind !== 'word' || !previous) return undefined;
  const label = tokens.slice(0, at).map(({ image }) => image);
  return error(tokens[0], previous, "A rule's label ends in ':'.", `${label.join('')}:`);
}

function hyphen({ line, found }: Stop): ScanError | undefined {
  if (!found || !is(found, '-')) return undefined;
  if (line === 'ArcsLine') return error(found, found, "An arc goes from parent to child: write '->'.", '->');
  return ['CellsLine', 'CellLine', 'StatesLine'].includes(line)
    ? error(found, found, "A range is written with '..'.", '..')
    : undefined;
}

function missingComma({ line, rules, previous, found }: Stop): ScanError | undefined {
  if (rules.length > 0 || !LISTS.includes(line) || !previous || !found) return undefined;
  if (found.kind === 'symbol' || found.kind === 'invalid' || isReserved(found)) return undefined;
  return error(previous, previous, `A comma is missing before '${found.text}'.`, `${previous.image},`);
}

/** `cell 1: a^2`, `cell 1: a(2)` or `cell 1: n_hub`, whose first object was taken for the state. */
function missingState({ tokens, tree, open, found }: Stop): ScanError | undefined {
  if (!isCellLine(tree) || !found) return undefined;
  const counted =
    is(found, '^', '(', '{') && tree.contents?.objects.length === 0 ? tree.contents.state : undefined;
  const state = open.find(isState) ?? counted;
  const first = tokens.find(({ $start }) => $start === state?.$start);
  return first && error(first, first, "The cell's state must come before its objects.");
}

/** `a(X) ->1 g(X)`, as in the papers whose rules have no states. */
function termForState({ tokens, at, open, rules }: Stop): ScanError | undefined {
  // The body is unfinished, so it may have no states yet.
  const body: Partial<RuleBody> | undefined = open.find(isRuleBody);
  const state = body?.to ?? body?.from;
  const after = tokens.findIndex(({ $start }) => $start === state?.$end);
  const isPart = after >= 0 && is(tokens[after], '(', '{');
  const isStuck = body?.to
    ? rules.includes('Message') && body.messages?.length === 0 && !starts(tokens[at - 1], 'Way')
    : at === after;
  if (!state || state.index !== undefined || !isPart || !isStuck) return undefined;
  const from = body?.to && body.from ? [`${body.from.stem}${body.from.index ?? ''} ${state.stem}`] : [];
  return error(
    state,
    state,
    `A state must come before the objects, but '${state.stem}' has a part.`,
    ...from,
  );
}

/** The `X_` of the papers' `v(X_)`. */
function touchingAnonymous({ rules, previous }: Stop): ScanError | undefined {
  if (!previous || !is(previous, '_') || !rules.includes('Part') || rules.at(-1) !== 'Term') return undefined;
  const message = "'_' after a name starts a subscript. For 'anything', put a space before it.";
  return error(previous, previous, message, ' _');
}

/** `a (X)` or `a^2(X)`, where a bracket can be no message. */
function misplacedPart({ tokens, at, rules, line, previous, found }: Stop): ScanError | undefined {
  const amongObjects =
    ['Arrow', 'Part'].includes(rules.at(-1) ?? '') || (rules.length === 0 && WITH_OBJECTS.includes(line));
  if (!amongObjects || !found || !previous || !is(found, '(')) return undefined;
  if (is(tokens[at - 2], '^'))
    return error(found, found, "An object's parts come before its count: 'a(X)^2'.");
  if (touch(previous, found) || !(previous.kind === 'word' || is(previous, ')', '}'))) return undefined;
  const gap = { $start: previous.$end, $end: found.$end };
  return error(gap, gap, "There is no space before an object's part.", '(');
}
