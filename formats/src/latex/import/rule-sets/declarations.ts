// The `states` and `objects` lines that a list of rules needs.
import { partCountOf, shapeOf } from '#engine/model/parts';
import { objectsWithin, patternsOf } from '#engine/model/rule';
import type { Pattern, PRule } from '#engine/model/rule';
import { splitState } from '#engine/notation/paper';
import { statements, subscripted } from '#engine/notation/source';
import { compareNaturally } from '#engine/text/natural-order';

/** At any depth. */
export const objectsOf = (rule: PRule): Pattern[] => patternsOf(rule).flatMap(objectsWithin);

/** `s0`, `s1`, `s2` as `s0..s2`. */
function ranges(states: readonly string[]): string[] {
  const runs: string[][] = [];
  for (const state of states) {
    const run = runs.at(-1);
    const { stem, index } = splitState(run?.at(-1) ?? '');
    if (run && /^(0|[1-9]\d{0,8})$/.test(index) && state === stem + (Number(index) + 1)) run.push(state);
    else runs.push([state]);
  }
  return runs.flatMap((run) => (run.length > 2 ? `${run[0]}..${run.at(-1)}` : run));
}

/** The states and the shapes of objects that are declared already. */
export interface Declared {
  readonly states: Set<string>;
  readonly objects: Set<string>;
}

/** The state that the text calls initial; else the lowest of the first rule's kind, such as `s0`. */
export function initialState(rules: readonly PRule[], mentioned: readonly string[]): string {
  const states = new Set(rules.flatMap(({ from, to }) => [from, to]));
  const { stem, index } = splitState(rules[0].from);
  const kin = rules.map(({ from }) => from).filter((state) => index && splitState(state).stem === stem);
  return mentioned.find((state) => states.has(state)) ?? kin.sort(compareNaturally)[0] ?? rules[0].from;
}

/** Declares what is not yet `declared`, and adds it there. */
export function declare(rules: readonly PRule[], declared: Declared, initial?: string): string[] {
  const used = rules.flatMap(({ from, to }) => [from, to]).sort(compareNaturally);
  const states = [...new Set(initial ? [initial, ...used] : used)].filter(
    (state) => !declared.states.has(state),
  );
  const shapes = new Map(rules.flatMap(objectsOf).map((object) => [shapeOf(object), object]));
  const objects = [...shapes].filter(([shape]) => !declared.objects.has(shape));
  const rank = (object: Pattern): number => object.subscripts.length + (object.parts ? 10 : 0);
  objects.sort(([a, one], [b, two]) => rank(one) - rank(two) || compareNaturally(a, b));
  for (const state of states) declared.states.add(state);
  for (const [shape] of objects) declared.objects.add(shape);
  const declaration = ([, object]: [string, Pattern]): string =>
    subscripted(object.name, ['j', 'k'].slice(0, object.subscripts.length)) +
    '()'.repeat(partCountOf(object));
  return [...statements('states', ranges(states)), ...statements('objects', objects.map(declaration))];
}
