// What the running text says about states, objects, modes and priority.
import type { PRule, PRuleSet } from '#engine/model/rule';
import type { TexSection } from '../layout/groups';
import type { SymbolRow } from '../layout/rows';
import { isArrowSymbol, isSign, isSpacing, splitSymbols, symbolsText, trimmed } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import { lineOf } from '../tex/places';
import { stateOf } from './names';
import { statedIn } from './operators';
import type { Stated } from './operators';

export interface ProseNames {
  /** "Rules for state $p$", "States: $p$, $q$". */
  readonly states: Set<string>;
  /** Those without parts after "Objects:". A capital among them is no variable. */
  readonly objects: Set<string>;
  /** What stands with a subscript before some arrow, such as `a_out`. */
  readonly taken: Set<string>;
  /** "Cells start in state $p$", "the initial state is $p$". */
  readonly initial: { readonly state: string; readonly section: TexSection }[];
  /** "All rules have $α = min$". */
  readonly stated: Stated;
  /** The states and objects of the block that the rules are for, without their primes. */
  readonly declared: ReadonlySet<string>;
}

const NAMES_STATES = /\bstates?:?\s*$/i;
const NAMES_INITIAL = /\b(cells? (starts?|begins?) in( the)? state|initial state( is)?:?)\s*$/i;

const NAMES_OBJECTS = /^\s*(objects|atoms):\s*$/i;

export const nameWithSubscript = (symbol: MathSymbol): string =>
  symbolsText([{ ...symbol, spaced: false, upper: undefined }]);

export const nameWithPrimes = ({ text, upper = [] }: MathSymbol): string =>
  text + symbolsText(upper).replace(/[^']/g, '');

/** Those that are one symbol each, up to the next words. */
function objectsListed(list: readonly MathSymbol[]): string[] {
  const [formulas] = splitSymbols(list, ({ kind }) => kind === 'prose');
  const entries = splitSymbols(trimmed(formulas, '.'), (it) => isSign(it, ','));
  return entries.flatMap((entry) => (entry.length === 1 ? nameWithPrimes(entry[0]) : []));
}

export function namesInProse(
  rows: readonly SymbolRow[],
  given?: Pick<PRuleSet, 'states' | 'objects'>,
): ProseNames {
  const declared = given ? [...given.states, ...given.objects.map(({ name }) => name)] : [];
  const mentions: ProseNames = {
    states: new Set(given?.states),
    objects: new Set(),
    taken: new Set(),
    initial: [],
    stated: statedIn(rows.flatMap(({ symbols }) => (symbols.some(isArrowSymbol) ? [] : symbols))),
    declared: new Set(declared.map((name) => name.replace(/'+$/, ''))),
  };
  for (const row of rows) {
    const symbols = row.symbols.filter((symbol) => !isSpacing(symbol));
    for (const symbol of symbols.slice(0, Math.max(0, symbols.findIndex(isArrowSymbol))))
      if (symbol.lower) mentions.taken.add(nameWithSubscript(symbol));
    symbols.forEach(({ kind, text }, at) => {
      const words = kind === 'prose' ? text.slice(-60).replace(/\s+/g, ' ') : '';
      const first = stateOf(symbols[at + 1]);
      if (first && NAMES_INITIAL.test(words))
        mentions.initial.push({ state: first, section: row.group.section });
      if (NAMES_OBJECTS.test(words))
        for (const name of objectsListed(symbols.slice(at + 1))) mentions.objects.add(name);
      if (!NAMES_STATES.test(words)) return;
      for (let next = at + 1, state = first; state; next += 2) {
        mentions.states.add(state);
        state = isSign(symbols[next + 1], ',') ? stateOf(symbols[next + 2]) : undefined;
      }
    });
  }
  return mentions;
}

const SAYS_PRIORITY = /(?<!\bweak(ly)?[ -])\b(priorit|precedence)|\brule \S*\d\S* [\w ]{0,30}before rule/i;
const RANKING =
  /(\p{L}?\d[\d.]{0,20}[a-z]?)[ })]*(?:[<>≻≺]|\\succ|\\prec)[ {(]*(?=(\p{L}?\d+(?:\.\d+)*[a-z]?))/gu;

/** The first line that has `r_2 > r_1`, or that speaks of another priority than the weak one of the rules' order. */
export function priorityLineIn(rows: readonly SymbolRow[], rules: readonly PRule[]): number | undefined {
  const labels = new Set(rules.map(({ label }) => label));
  const row = rows.find(({ symbols }) => {
    const text = symbolsText(symbols).replaceAll('_', '');
    const ranks = [...text.matchAll(RANKING)].some(([, one, two]) => labels.has(one) && labels.has(two));
    return ranks || SAYS_PRIORITY.test(text);
  });
  return row && lineOf(row.symbols[0]);
}
