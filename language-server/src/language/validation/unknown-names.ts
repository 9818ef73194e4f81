// Words the error for a name that is not declared: what was probably meant, and how to declare it.
import { CELL_NOUNS } from '#engine/expressions/vocabulary';
import { AstUtils } from 'langium';
import { splitState } from '#engine/notation/paper';
import { cellSource } from '#engine/notation/source';
import { compareNaturally } from '#engine/text/natural-order';
import { closest, slipsBetween } from '#engine/text/suggest';
import { isContents } from '../../generated/ast';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { cellIdOfNode, statementsOfType, stateName, titleOf } from '../binding/scope';
import type { Vocabulary } from '../binding/scope';
import type { Home } from '../binding/symbols';
import type { Extent } from '../syntax/source-text';
import { replacement } from '../diagnostics/diagnostic';
import type { Details, Fix } from '../diagnostics/diagnostic';
import { declaration, insertion } from './fixes';
import { writtenKindOf } from './system-kinds';

const MAX_CANDIDATES = 2000;
const LONGEST_JOINED_NAME = 32;
const LONGEST_MISSPELLING = 100;

export type Explanation = { message: string } & Details;

export function likeliest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_MISSPELLING) return undefined;
  const some: string[] = [];
  for (const candidate of candidates) if (some.push(candidate) === MAX_CANDIDATES) break;
  return closest(name, some);
}

/**
 * `tokn`, `tokne` or `Token` for `token`. New names are mostly made from old ones at an end, or by a number: `nack`,
 * `voted`, `a'`, `s2`. Among short names, one other letter says nothing.
 */
export function isPlainSlip(written: string, meant: string): boolean {
  const [a, b] = [written.toLowerCase(), meant.toLowerCase()];
  if (a === b) return a.length > 2;
  if (a.replace(/\p{L}/gu, '') !== b.replace(/\p{L}/gu, '') || slipsBetween(a, b) > 1) return false;
  const isSwap = [...a].sort().join() === [...b].sort().join();
  return isSwap ? a.length > 3 : Math.max(a.length, b.length) > 4 && a[0] === b[0] && a.at(-1) === b.at(-1);
}

/** The first fix may be applied unseen, so it keeps what the user wrote unless that is plainly a slip. */
export const inOrder = (change: readonly Fix[], declare: readonly Fix[], isSlip: boolean): Fix[] =>
  isSlip ? [...change, ...declare] : [...declare, ...change];

const unquoted = (name: string): string => name.replaceAll('"', '');

export function suggesting(
  { syntax }: Binder,
  at: Extent,
  message: string,
  meant: string | undefined,
  declare: readonly Fix[] = [],
  isSlip = meant !== undefined && isPlainSlip(unquoted(syntax.textOf(at)), unquoted(meant)),
): Explanation {
  if (meant === undefined) return { message, fixes: declare };
  const fixes = inOrder([replacement(syntax.spanOf(at), meant)], declare, isSlip);
  return { message: `${message} Did you mean ${meant.startsWith('"') ? meant : `'${meant}'`}?`, fixes };
}

export function stateMustBeDeclared(binder: Binder, node: ast.State, vocabulary: Vocabulary): void {
  const { states, objects } = vocabulary;
  binder.reportLazily('unknown-state', node, () => {
    const name = stateName(node);
    const declare = stateDeclaration(vocabulary, name);
    if (objects.has(node.stem)) {
      const { $container: holder } = node;
      const state =
        holder.$type === 'RuleBody' && holder.to === node
          ? stateName(holder.from)
          : states.keys().next().value;
      const insert =
        state && states.has(state)
          ? [insertion(binder.syntax, node.$start, `${state} `, `Put '${state}' before it`)]
          : [];
      return {
        message: `'${node.stem}' is an object, but a state must come first.`,
        fixes: [...insert, ...declare],
      };
    }
    const message = `The state '${name}' is not declared in ${titleOf(vocabulary.block)}.`;
    const split = stateAndObjects(name, vocabulary);
    return split
      ? suggesting(binder, node, message, split, declare, hasOnlyLetters(vocabulary))
      : suggesting(binder, node, message, likeliest(name, states.keys()), declare);
  });
}

export function cellMustBeDeclared(
  binder: Binder,
  node: ast.Cell,
  home: Home,
  cells: readonly string[],
): void {
  binder.reportLazily('unknown-cell', node, () => {
    const id = cellIdOfNode(node);
    const message = `There is no ${CELL_NOUNS[writtenKindOf(home.block) ?? 'p']} ${cellName(id)} in ${titleOf(home.block)}.`;
    const declare = cellDeclaration(home, id);
    // One number is as like another as any.
    const meant = node.$type === 'Numeral' ? undefined : likeliest(id, cells);
    const inRule = !AstUtils.getContainerOfType(node, isContents);
    const keepsQuotes = node.$type === 'Quoted' && inRule;
    return suggesting(
      binder,
      node,
      message,
      meant && (keepsQuotes ? JSON.stringify(meant) : cellSource(meant)),
      declare,
    );
  });
}

/** `3`, `'hub'`. */
export const cellName = (id: string): string => (/^\d+$/.test(id) ? id : `'${id}'`);

/** The state of a block's first rule is most likely the initial one, unless its number comes later. */
export function stateDeclaration(home: Vocabulary, name: string): Fix[] {
  const last = declaration(home, 'states', name, `Declare the state '${name}'`);
  const [initial] = home.states.values();
  const rule = statementsOfType(home.block, 'RuleLine').at(0)?.rule;
  if (initial?.owner !== home.block || !rule || stateName(rule.from) !== name) return last;
  const { $start } = statementsOfType(home.block, 'StatesLine')[0].ranges[0];
  const first = insertion(home.syntax, $start, `${name}, `, `Declare '${name}' as the initial state`);
  const comesLater =
    name.startsWith(splitState(initial.name).stem) && compareNaturally(name, initial.name) > 0;
  return comesLater ? [...last, first] : [first, ...last];
}

/** Among numbers that run upwards, a number takes its place. */
export function cellDeclaration(home: Home, id: string): Fix[] {
  const title = `Declare the cell ${cellName(id)}`;
  const ranges = statementsOfType(home.block, 'CellsLine').flatMap((line) => line.ranges);
  const numbers = ranges.map(({ first }) => Number(first.text));
  const ascend = numbers.every((number, at) => number > (numbers[at - 1] ?? -1));
  const next = ascend ? ranges.find((_, at) => numbers[at] > Number(id)) : undefined;
  return next
    ? [insertion(home.syntax, next.$start, `${cellSource(id)}, `, title)]
    : declaration(home, 'cells', cellSource(id), title);
}

/** As in the papers, where `ak` is plainly two objects. Among longer names, it may as well be a new one. */
export const hasOnlyLetters = ({ objects }: Vocabulary): boolean =>
  [...objects.values()].every(({ name }) => /^.'*$/u.test(name));

/** `ak` as `a k`. Subscripts and brackets go with the last one. */
export function splitIntoObjects(
  name: string,
  subscripts: number,
  { declarations }: Vocabulary,
  brackets = '',
): string[] | undefined {
  if (name.length > LONGEST_JOINED_NAME) return undefined;
  const splits = new Map<number, string[]>([[0, []]]);
  for (let end = 1; end <= name.length; end++) {
    const arity = end === name.length ? subscripts : 0;
    for (const [start, parts] of splits) {
      if (
        declarations.get(name.slice(start, end) + (end === name.length ? brackets : ''))?.parameters
          .length !== arity
      )
        continue;
      splits.set(end, [...parts, name.slice(start, end)]);
      break;
    }
  }
  return splits.get(name.length);
}

/** `s0a` as `s0 a`. */
function stateAndObjects(name: string, vocabulary: Vocabulary): string | undefined {
  for (let end = Math.min(name.length - 1, LONGEST_JOINED_NAME); end > 0; end--) {
    const parts =
      vocabulary.states.has(name.slice(0, end)) && splitIntoObjects(name.slice(end), 0, vocabulary);
    if (parts) return [name.slice(0, end), ...parts].join(' ');
  }
  return undefined;
}
