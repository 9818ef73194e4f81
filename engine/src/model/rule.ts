import type { Written } from './source';

/** `i`, a variable, or one very cell. */
export type CellRef =
  | { readonly kind: 'self' }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'cell'; readonly id: string };

/** `*`: whichever cell. */
export interface AnyCell {
  readonly kind: 'any';
}

/** An object without a count, as in an inhibitor or in `#c_*`. */
export interface Pattern {
  readonly name: string;
  readonly subscripts: readonly (CellRef | AnyCell)[];
  /** Only a term has parts. */
  readonly parts?: readonly Part[];
}

export interface CountedPattern extends Pattern {
  readonly count: number;
  /** The `x` of `a^x` in a check's `cell` line: a picked number that multiplies the count. */
  readonly countName?: string;
}

/** What stands in one pair of a term's brackets, as written. */
export interface Part {
  readonly items: readonly PartItem[];
  readonly braces?: true;
  /** For show: it holds a number, so that it is `0` when empty. */
  readonly isNumber?: true;
  /** In an instance that is shortened for show: there are more items. */
  readonly omitted?: true;
}

/** Each `_` is a variable of its own. */
export const ANONYMOUS = '_';

export type PartItem =
  | { readonly kind: 'units'; readonly count: number }
  | { readonly kind: 'variable'; readonly name: string; readonly count: number }
  | ({ readonly kind: 'object' } & CountedPattern);

/** Of multisets: `<=` is inclusion. */
export interface Comparison {
  readonly left: readonly PartItem[];
  readonly operator: '<=' | '<' | '==' | '!=';
  readonly right: readonly PartItem[];
  /** For show: both sides are numbers. */
  readonly isNumber?: true;
}

/** `!(q(Y) r(Y) (Y < X))`: inhibits if it matches as a whole. */
export interface InhibitorGroup {
  readonly objects: readonly CountedPattern[];
  readonly comparisons: readonly Comparison[];
}

/** `n_j^2`: an object where it stands in a rule or a `cell` line. One list may hold it several times. */
export interface Occurrence extends CountedPattern {
  readonly subscripts: readonly CellRef[];
}

/** `max.min` is stored as `min`, and `max.max` as `max`. `1` is another name for `min.min`. */
export type Mode = 'min' | 'max' | 'min.min' | 'min.max' | '1' | '+';
export type Way = 'up' | 'down' | 'both';
export type Target =
  { readonly kind: 'repl' } | { readonly kind: 'one' } | { readonly kind: 'spread' } | CellRef;

export interface Message {
  readonly objects: readonly Occurrence[];
  readonly way: Way;
  readonly target: Target;
}

/** States are in their plain spelling: `s0`, never `s_0`. */
export interface PRule extends Written {
  readonly label?: string;
  readonly from: string;
  readonly left: readonly Occurrence[];
  readonly mode: Mode;
  readonly to: string;
  readonly right: readonly Occurrence[];
  readonly messages: readonly Message[];
  readonly promoters: readonly Occurrence[];
  readonly inhibitors: readonly Pattern[];
  readonly comparisons?: readonly Comparison[];
  readonly groups?: readonly InhibitorGroup[];
}

export interface ObjectDeclaration extends Written {
  readonly name: string;
  /** The subscripts as declared (`j`, `k`). Only their number has meaning, and a name has one such number. */
  readonly parameters: readonly string[];
  /** One name with different numbers of parts is different objects. */
  readonly partCount?: number;
}

/** With `extends`, `drop`, `replace` and `before` carried out. An inherited rule is the base's own `Rule` value. */
export interface PRuleSet extends Written {
  readonly name: string;
  /** The first is the initial state. */
  readonly states: readonly string[];
  readonly objects: readonly ObjectDeclaration[];
  readonly rules: readonly PRule[];
}

export type Rule = PRule;
export type RuleSet = PRuleSet;

const MODES: Readonly<Record<Mode, { readonly repeats: boolean; readonly oneInstance: boolean }>> = {
  min: { repeats: false, oneInstance: false },
  max: { repeats: true, oneInstance: false },
  'min.min': { repeats: false, oneInstance: true },
  'min.max': { repeats: true, oneInstance: true },
  '1': { repeats: false, oneInstance: true },
  '+': { repeats: true, oneInstance: false },
};

export const appliesAsOftenAsItFits = ({ mode }: PRule): boolean => MODES[mode].repeats;
export const appliesOneInstanceOnly = ({ mode }: PRule): boolean => MODES[mode].oneInstance;

export function isCellRef(target: Target | AnyCell): target is CellRef {
  return target.kind === 'self' || target.kind === 'variable' || target.kind === 'cell';
}

/** The objects that stand directly among the items. */
export const objectsAmong = (items: readonly PartItem[]): CountedPattern[] =>
  items.filter((item) => item.kind === 'object');

/** What stands directly in the object's parts. */
export const itemsOf = ({ parts = [] }: Pattern): PartItem[] => parts.flatMap(({ items }) => items);

/** The object and all the objects inside it, outer before inner. */
export function objectsWithin(object: Pattern): Pattern[] {
  return object.parts ? [object, ...objectsAmong(itemsOf(object)).flatMap(objectsWithin)] : [object];
}

// These run for every rule at every keystroke, and plain loops are several times quicker than `flatMap`.
function addCellRefs(objects: readonly Pattern[], refs: CellRef[]): CellRef[] {
  for (const object of objects) {
    for (const ref of object.subscripts) if (ref.kind !== 'any') refs.push(ref);
    if (object.parts) addCellRefs(objectsAmong(itemsOf(object)), refs);
  }
  return refs;
}

export const cellRefsIn = (object: Pattern): CellRef[] => addCellRefs([object], []);

export const comparedItems = (comparisons: readonly Comparison[] = []): PartItem[] =>
  comparisons.flatMap(({ left, right }) => [...left, ...right]);

/** Every outermost object: of both sides, of messages, and of all guards. */
export function patternsOf(rule: PRule): Pattern[] {
  const lists: (readonly Pattern[])[] = [rule.left, rule.right];
  for (const { objects } of rule.messages) lists.push(objects);
  lists.push(rule.promoters, rule.inhibitors);
  if (rule.comparisons) lists.push(objectsAmong(comparedItems(rule.comparisons)));
  for (const it of rule.groups ?? []) lists.push(it.objects, objectsAmong(comparedItems(it.comparisons)));
  const patterns = [];
  for (const list of lists) for (const pattern of list) patterns.push(pattern);
  return patterns;
}

/** Every subscript and message target that names a cell. */
export function cellRefsOf(rule: PRule): CellRef[] {
  const refs = addCellRefs(patternsOf(rule), []);
  for (const { target } of rule.messages) if (isCellRef(target)) refs.push(target);
  return refs;
}

function variablesAmong(refs: readonly CellRef[]): string[] {
  const names = new Set<string>();
  for (const ref of refs) if (ref.kind === 'variable') names.add(ref.name);
  return [...names].sort(alphabetically);
}

/** `a`, `B`, `c`: letter case only breaks ties. No locale takes part, so every machine agrees. */
export function alphabetically(a: string, b: string): number {
  const [x, y] = a.toLowerCase() === b.toLowerCase() ? [a, b] : [a.toLowerCase(), b.toLowerCase()];
  return x < y ? -1 : Number(x > y);
}

/** Alphabetical: the order of an instance's cells, slowest first. Those that stand only in groups are not among them. */
export function variablesOf(rule: PRule): string[] {
  return variablesAmong(cellRefsOf(rule.groups ? { ...rule, groups: undefined } : rule));
}

/** The variables that are neither on the left nor in a promoter, and so run over all cells. */
export function unboundVariablesOf(rule: PRule): string[] {
  const bound = variablesAmong(addCellRefs(rule.promoters, addCellRefs(rule.left, [])));
  return variablesOf(rule).filter((name) => !bound.includes(name));
}

/** What to call a rule in a message: its label, or else its line. */
export function ruleName(rule: PRule): string {
  return rule.label ?? (rule.source ? `at line ${rule.source.start.line + 1}` : `from ${rule.from}`);
}
