// A small module that runs an imported rule set, for the user to fill in.
import { LIMITS } from '#engine/model/limits';
import { hasBraces, shapeOf } from '#engine/model/parts';
import { cellRefsIn, cellRefsOf } from '#engine/model/rule';
import type { CellRef, CountedPattern, Occurrence, Part, PRule } from '#engine/model/rule';
import { cellSource, objectsSource, statements } from '#engine/notation/source';

/** A line of three has a cell in between, so that rules which pass something on have work too. */
const LAST_CELL = '3';
const MAX_ROUNDS = 200;

const needsOf = ({ left, promoters }: PRule): Occurrence[] => [...left, ...promoters];
const productsOf = ({ right, messages }: PRule): Occurrence[] => [
  ...right.filter((it) => !hasBraces(it)),
  ...messages.flatMap((it) => it.objects),
];

/** What the rules take and none gives, and what only rules give that need it themselves, such as the numbers of a gcd. */
function inputsOf(rules: readonly PRule[]): Occurrence[] {
  const given = new Set(rules.flatMap(productsOf).map(shapeOf));
  const inputs: Occurrence[] = [];
  const supplied = new Set<string>();
  const supply = (rule: PRule, isInput: (shape: string) => boolean): void => {
    const missing = needsOf(rule).filter((it) => !supplied.has(shapeOf(it)) && isInput(shapeOf(it)));
    for (const object of missing) {
      inputs.push(object);
      supplied.add(shapeOf(object));
    }
  };
  // An object that names another cell mostly starts more than one that names its own.
  const isSelf = ({ kind }: CellRef): boolean => kind === 'self';
  const namesSelf = (rule: PRule): number => Number(needsOf(rule).flatMap(cellRefsIn).some(isSelf));
  for (const rule of rules.toSorted((a, b) => namesSelf(a) - namesSelf(b)))
    supply(rule, (shape) => !given.has(shape));
  let waiting = rules;
  for (let round = 0; waiting.length > 0 && round < MAX_ROUNDS; round++) {
    const ready = new Set(waiting.filter((rule) => needsOf(rule).every((it) => supplied.has(shapeOf(it)))));
    if (ready.size === 0) supply(waiting[0], () => true);
    for (const object of [...ready].flatMap(productsOf)) supplied.add(shapeOf(object));
    waiting = waiting.filter((rule) => !ready.has(rule));
  }
  return inputs;
}

/** An object that the pattern matches, with small numbers for its variables. */
function sampleOf<Written extends CountedPattern>(object: Written): Written {
  const parts = object.parts?.map(({ items }): Part => {
    const inner = items.flatMap((item) => (item.kind === 'object' ? sampleOf(item) : []));
    const units = items.reduce(
      (sum, item) =>
        sum + (item.kind === 'units' || (item.kind === 'variable' && inner.length === 0) ? item.count : 0),
      0,
    );
    return { items: units > 0 ? [{ kind: 'units', count: Math.min(units, LIMITS.count) }, ...inner] : inner };
  });
  const subscripts = object.subscripts.map((ref): CellRef =>
    ref.kind === 'cell' ? ref : { kind: 'cell', id: ref.kind === 'self' ? '1' : LAST_CELL },
  );
  return { ...object, subscripts, ...(parts && { parts }) };
}

/** `rules` are all of the rule set's, the inherited ones too. */
export function exampleModule(
  name: string,
  ruleSet: string,
  rules: readonly PRule[],
  initial: string,
): string[] {
  const refs = rules.flatMap(cellRefsOf);
  const hasNeighbor =
    rules.some(({ messages }) => messages.length > 0) || refs.some(({ kind }) => kind === 'variable');
  const cells = new Set([
    '1',
    ...(hasNeighbor ? ['2', LAST_CELL] : []),
    ...refs.flatMap((ref) => (ref.kind === 'cell' ? ref.id : [])),
  ]);
  const inputs = inputsOf(rules).map(sampleOf);
  const advice =
    inputs.length > 0
      ? 'No rule supplies these objects. Put your own input in their place.'
      : 'Put your input after the state.';
  const body = [
    ...statements('cells', [...cells].map(cellSource)),
    ...(hasNeighbor ? ['arcs line(3)'] : []),
    `// ${advice}`,
    `cell 1: ${initial} ${objectsSource(inputs)}`.trimEnd(),
  ];
  return [`module ${name} uses ${ruleSet} {`, ...body.map((line) => `  ${line}`), '}'];
}
