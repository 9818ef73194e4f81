// The `pick` lines that name something: a check's cells, numbers and multisets, and the values of a module's numbers.
import { BUILT_IN_NAMES } from '#engine/expressions/vocabulary';
import type { NumberPick } from '#engine/model/module';
import { counted } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { statementsOfType } from '../binding/scope';
import { NamedSymbol } from '../binding/symbols';
import { insertion } from '../validation/fixes';
import { reportRepeated } from './declarations';
import { numberRange } from './ranges';
import type { BlockContext } from './rule-sets';

export interface Picks {
  readonly symbols: ReadonlyMap<string, NamedSymbol>;
  readonly ofCells: readonly string[];
  readonly ofNumbers: readonly NumberPick[];
  readonly ofMultisets: ReadonlySet<string>;
}

/** Those of the extended check come first. */
export function lowerPicks(context: BlockContext): Picks {
  const { binder, extended } = context;
  const symbols = new Map(extended?.picks);
  const ofCells = [...(extended?.check?.picks ?? [])];
  const ofNumbers = [...(extended?.check?.numberPicks ?? [])];
  const ofMultisets = new Set(extended?.check?.multisetPicks?.map(({ name }) => name));
  for (const line of statementsOfType(context.block, 'PickLine')) {
    const range = rangeOf(binder, line);
    for (const { text: name } of declared(context, line, symbols))
      if (line.multisets) ofMultisets.add(name);
      else if (range) ofNumbers.push({ name, ...range, ...binder.written(line) });
      else ofCells.push(name);
  }
  return { symbols, ofCells, ofNumbers, ofMultisets };
}

type NumberRange = { kind: 'distinct' } | { kind: 'one' | 'each'; least: number; most: number };

/** None for cells. */
function rangeOf(binder: Binder, line: ast.PickLine): NumberRange | undefined {
  const { syntax } = binder;
  const { each, least, most, distinct, names, values } = line;
  if (least && most) return { kind: each ? 'each' : 'one', ...numberRange(binder, least, most) };
  if (each && line.multisets) {
    const message = "A multiset is picked once for the whole case, so it takes no 'each'.";
    binder.report('syntax-error', line, message);
    return undefined;
  }
  if (distinct && !each) {
    const fixes = [insertion(syntax, names[0].$start, 'each ', "Add 'each'")];
    binder.report(
      'syntax-error',
      line,
      "'distinct' deals 1..n to the cells, so it needs 'each'. Picked cells always differ.",
      { fixes },
    );
  } else if (each && !distinct && values.length === 0) {
    const fixes = [' in 0..1', ' distinct'].map((text) =>
      insertion(syntax, line.$end, text, `Add '${text.trim()}'`),
    );
    binder.report('syntax-error', line, "'pick each' needs its values: 'in 0..1' or 'distinct'.", { fixes });
  }
  return each || distinct || values.length > 0 ? { kind: 'distinct' } : undefined;
}

/** `pick x = 3` and `pick each v = 0, 1, 1`, with which a counterexample keeps its check's properties. */
export function lowerNumbers(
  context: BlockContext,
  cellCount: number | undefined,
): { symbols: Map<string, NamedSymbol>; numbers: Map<string, number | number[]> } {
  const { binder } = context;
  const symbols = new Map<string, NamedSymbol>();
  const numbers = new Map<string, number | number[]>();
  for (const line of statementsOfType(context.block, 'PickLine')) {
    if (line.values.length === 0) continue;
    const values = line.values.map((value) => binder.number(value));
    const wanted = line.each ? (cellCount ?? values.length) : 1;
    if (values.length !== wanted) {
      const rule = line.each
        ? `one value for each of the ${counted(wanted, 'cell')}`
        : "one value, unless it says 'each'";
      binder.report('invalid-choice', line, `A pick has ${rule}. This one has ${values.length}.`);
    }
    for (const { text } of declared(context, line, symbols))
      numbers.set(text, line.each ? values : values[0]);
  }
  return { symbols, numbers };
}

/** Adds the line's names to the symbols, and gives those that are new. */
function declared(
  context: BlockContext,
  { names }: ast.PickLine,
  symbols: Map<string, NamedSymbol>,
): ast.Name[] {
  const { binder } = context;
  return names.filter((name) => {
    const earlier = symbols.get(name.text);
    if (BUILT_IN_NAMES.has(name.text))
      binder.report(
        'invalid-declaration',
        name,
        `'${name.text}' has a meaning of its own, so a pick needs another name.`,
      );
    if (earlier) reportRepeated(binder, context, earlier, name, names);
    else symbols.set(name.text, binder.declare(name, new NamedSymbol('pick', name.text, context, name)));
    return !earlier;
  });
}
