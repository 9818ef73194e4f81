// A rule's mode, and the way and target of a message.
import type { Message, Mode, Target, Way } from '#engine/model/rule';
import { isSign, isWay, splitSymbols, symbolsText, trimmed, wordsOf } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { Unreadable } from './findings';
import type { Doubt } from './findings';
import { cellOf, fault } from './names';

export type Transfer = Omit<Message, 'objects'>;

const MODES = new Map<string, Mode>([
  ['min', 'min'],
  ['max', 'max'],
  ['minmin', 'min.min'],
  ['minmax', 'min.max'],
  ['maxmin', 'min'],
  ['maxmax', 'max'],
  ['1', '1'],
  ['+', '+'],
]);
const SHARINGS = ['repl', 'one', 'spread'] as const;
const WAYS = new Map<string, Way>([
  ['↑', 'up'],
  ['↓', 'down'],
  ['↕', 'both'],
]);
/** The targets of transition and neural P systems. */
const CLASSIC_WAYS = new Map<string, Way>([
  ['out', 'up'],
  ['in', 'down'],
  ['go', 'both'],
]);

/** A pasted rule comes without its preamble, so a macro like `\modmin` is read by its name, with a mark. */
function spelled(symbols: readonly MathSymbol[]): string {
  const words = symbols.map((symbol) => {
    if (symbol.kind !== 'unknown') return symbolsText([symbol]);
    return /((min|max){1,2}|repl|spread|one)$/i.exec(symbol.text)?.[0] ?? symbol.text;
  });
  return words
    .join('')
    .replace(/[\s,·⊗()]|(?<=[a-z]\s*)\./gi, '')
    .toLowerCase();
}

export const modeNamed = (symbols: readonly MathSymbol[]): Mode | undefined => MODES.get(spelled(symbols));

/** Early papers give the mode as `α = min` and the target as `β = one`, beside a rule or for all. */
export interface Stated {
  readonly mode?: Mode;
  readonly target?: (typeof SHARINGS)[number];
}

export const STATEMENT = /α ?= ?((?:min|max)(?:\.m(?:in|ax))?)|β ?= ?(repl|one|spread)/g;

/** Each is given only if the symbols state one value for it. */
export function statedIn(symbols: readonly MathSymbol[]): Stated {
  const statements = [...wordsOf(symbols).matchAll(STATEMENT)];
  const [mode, target] = [1, 2].map((at) => [...new Set(statements.flatMap((it) => it[at] ?? []))].join());
  return { mode: MODES.get(mode.replace('.', '')), target: SHARINGS.find((it) => it === target) };
}

export const scriptsOf = ({ lower = [], upper = [] }: MathSymbol): MathSymbol[] => [...lower, ...upper];

/** Nothing if the arrow is bare. */
export function modeOf(arrow: MathSymbol, doubt: Doubt): Mode | undefined {
  const scripts = scriptsOf(arrow);
  const mode = modeNamed(scripts);
  if (mode && arrow.lower?.length && arrow.upper?.length)
    doubt(`what is below and above the arrow is taken for ${mode}`);
  if (mode || scripts.length === 0) return mode;
  const text = symbolsText(scripts).trim();
  throw fault(
    scripts,
    /^\d*\.\d+$/.test(text) ? 'it has a probability or a rate' : `the mode '${text}' is not 1, +, min or max`,
  );
}

function targetOf(symbols: readonly MathSymbol[]): Target {
  const word = spelled(symbols);
  const [{ kind, text }] = symbols;
  // A word in italics is a variable, unless the language would not let it be one.
  const isCell = kind === 'quoted' || (kind === 'word' && !/^(repl|one|spread)$/.test(text));
  if (word === '∀' || (!isCell && (word === 'repl' || word === 'all'))) return { kind: 'repl' };
  if (!isCell && (word === 'one' || word === 'spread')) return { kind: word };
  const cell = symbols.length === 1 ? cellOf(symbols[0]) : undefined;
  if (!cell || cell.kind === 'any')
    throw fault(symbols, `the target '${symbolsText(symbols)}' is not repl, one, spread or a cell`);
  return cell;
}

/** `j,k` names two cells, and each gets the message. */
function targetsOf(symbols: readonly MathSymbol[], doubt: Doubt): Target[] {
  const targets = splitSymbols(symbols, (it) => isSign(it, ','))
    .filter((it) => it.length > 0)
    .map(targetOf);
  if (symbols.some(({ text }) => text === 'i') && targets.some(({ kind }) => kind === 'self'))
    doubt('the target i is taken for the cell itself');
  return targets;
}

/** `out`, `in_j`, `go` or `here`, letter by letter or in a font. */
export function classicTargetIn(symbols: readonly MathSymbol[]): string | undefined {
  const word = symbols.map(({ text }) => text).join('');
  const isPlain = symbols.every((it, at) => !it.upper && (!it.lower || at === symbols.length - 1));
  return isPlain && (word === 'here' || CLASSIC_WAYS.has(word)) ? word : undefined;
}

/** From `↕_j`, `↕, j`, `↕^{repl}`, `out` or `in_j`, with what is stated of this rule and of all. */
export function transfersOf(
  symbols: readonly MathSymbol[],
  doubt: Doubt,
  own: Stated,
  all: Stated,
): Transfer[] {
  const stated = own.target ?? all.target;
  const parts = trimmed(symbols, ',');
  const way = parts[0]?.kind === 'sign' ? WAYS.get(parts[0].text) : undefined;
  if (way) {
    const targets = targetsOf([...scriptsOf(parts[0]), ...parts.slice(1)], doubt);
    if (targets.length > 0) return targets.map((target) => ({ way, target }));
    if (!own.target) doubt(`${parts[0].text} has no target, and ${stated ?? 'repl'} is assumed`);
    return [{ way, target: { kind: stated ?? 'repl' } }];
  }
  const word = classicTargetIn(parts) ?? '';
  const classic = CLASSIC_WAYS.get(word);
  if (!classic) {
    if (parts.length === 0) throw new Unreadable('a message has no direction');
    throw fault(parts, `the direction '${symbolsText(parts)}' is not an arrow up, down or both ways`);
  }
  const cell = parts.at(-1)?.lower ?? [];
  const target: Target =
    cell.length > 0 ? targetOf(cell) : { kind: stated ?? (word === 'go' ? 'repl' : 'one') };
  doubt(`'${word}' is taken for ${classic}${cell.length > 0 ? '' : ` ${target.kind}`}`);
  return [{ way: classic, target }];
}

/** What a bracket holds and where it goes, if it is a message. `length` counts the symbols after the bracket. */
export interface WrittenMessage {
  readonly inside: readonly MathSymbol[];
  readonly transfer: readonly MathSymbol[];
  readonly length: number;
}

export function messageAt(symbols: readonly MathSymbol[], at: number): WrittenMessage | undefined {
  const { inside = [], lower = [], upper = [] } = symbols[at];
  if (isWay(upper[0])) return { inside, transfer: [...upper, ...lower], length: 0 };
  if (isWay(symbols[at + 1])) return { inside, transfer: [symbols[at + 1], ...lower], length: 1 };
  if (lower.length > 0) return { inside, transfer: lower, length: 0 };
  const comma = inside.findIndex(
    (it, place) =>
      isSign(it, ',') && (isWay(inside[place + 1]) || classicTargetIn(inside.slice(place + 1, place + 6))),
  );
  return comma < 0
    ? undefined
    : { inside: inside.slice(0, comma), transfer: inside.slice(comma + 1), length: 0 };
}
