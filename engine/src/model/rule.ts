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
  readonly kind: 'p';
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
  readonly kind: 'p';
  readonly name: string;
  /** The first is the initial state. */
  readonly states: readonly string[];
  readonly objects: readonly ObjectDeclaration[];
  readonly rules: readonly PRule[];
}

/** `(b c) out`, `(b c) in` or `(b c) in 4`. */
export interface Send {
  readonly objects: readonly Occurrence[];
  readonly to: 'out' | 'in' | { readonly id: string };
}

/** `a a -> b (c) in 4 dissolve | p !q`. No object has subscripts or parts. */
export interface MembraneRule extends Written {
  readonly kind: 'membranes';
  readonly label?: string;
  readonly left: readonly Occurrence[];
  readonly right: readonly Occurrence[];
  readonly sends: readonly Send[];
  readonly dissolves: boolean;
  readonly promoters: readonly Occurrence[];
  readonly inhibitors: readonly Pattern[];
}

/** All the rules of a block whose cells each have their own, in no order but that of priorities. */
interface RulesOfCells<OwnRule> extends Written {
  readonly name: string;
  readonly objects: readonly ObjectDeclaration[];
  /** As written. */
  readonly rules: readonly OwnRule[];
  /** For every cell, by index. */
  readonly rulesByCell: readonly (readonly OwnRule[])[];
}

export interface MembraneRuleSet extends RulesOfCells<MembraneRule> {
  readonly kind: 'membranes';
  /** As written: `a > b > c` is two. */
  readonly priorities: readonly (Written & { readonly higher: MembraneRule; readonly lower: MembraneRule })[];
  readonly isWeak: boolean;
}

/** `a^fixed (a^size)*`. */
export interface SpikeExpression {
  readonly fixed: number;
  readonly group?: { readonly size: number; readonly repeat: '*' | '+' };
}

/** `expression / a^takes -> a^sends after delay`. A forgetting rule sends 0. */
export interface NeuronRule extends Written {
  readonly kind: 'neurons';
  readonly label?: string;
  readonly expression?: SpikeExpression;
  readonly takes: number;
  readonly sends: number;
  readonly delay: number;
}

/** A number, or the name of a picked one. */
export type PickedCount = number | string;

/** `1 0^3 binary(n)`, of an `input` line. It is in no list of rules, but it sends spikes as they do. */
export interface InputRule extends Written {
  readonly kind: 'input';
  readonly label?: undefined;
  readonly train: readonly (
    { readonly spikes: PickedCount; readonly times: PickedCount } | { readonly binary: PickedCount }
  )[];
}

/** Cells are indices. */
export interface Synapse {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

export interface NeuronRuleSet extends RulesOfCells<NeuronRule> {
  readonly kind: 'neurons';
  readonly synapses: readonly Synapse[];
  /** By cell index. */
  readonly inputs: ReadonlyMap<number, InputRule>;
  readonly outputs: readonly number[];
}

export type Rule = PRule | MembraneRule | NeuronRule | InputRule;
export type RuleSet = PRuleSet | MembraneRuleSet | NeuronRuleSet;

/** What a cell's `state` may be, with the initial one first. */
export function statesOf(ruleSet: RuleSet): readonly string[] {
  switch (ruleSet.kind) {
    case 'p':
      return ruleSet.states;
    case 'membranes':
      return ['present', 'dissolved'];
    case 'neurons':
      return ['open', 'closed'];
  }
}

/** Membranes and neurons are written without states, so text shows only `dissolved` and `closed`. */
export const shownState = (ruleSet: RuleSet, state: string): string =>
  ruleSet.kind !== 'p' && state === statesOf(ruleSet)[0] ? '' : state;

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
export function ruleName(rule: Rule): string {
  if (rule.label !== undefined) return rule.label;
  if (rule.source) return `at line ${rule.source.start.line + 1}`;
  return rule.kind === 'p' ? `from ${rule.from}` : 'without a label';
}
