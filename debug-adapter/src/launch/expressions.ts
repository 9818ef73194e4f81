import { compile } from '#engine/expressions/compile';
import type { Compiled } from '#engine/expressions/compile';
import { asMultiset } from '#engine/expressions/multisets';
import { resolve } from '#engine/expressions/resolve';
import type { ResolvedCell } from '#engine/expressions/resolved';
import type { ExpressionValue, ValueType } from '#engine/expressions/vocabulary';
import { heldOf } from '#engine/history/wording';
import type { Held, Value } from '#engine/model/configuration';
import type { Expression } from '#engine/model/expression';
import { Substitution } from '#engine/model/instance';
import { asItems, variableNamesIn } from '#engine/model/parts';
import { isCellRef, objectsAmong, objectsWithin } from '#engine/model/rule';
import type { CellRef, Pattern } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { abridgedValue, itemsOfValue, valueOfItems } from '#engine/model/value';
import { patternShown, refSource, valueShown } from '#engine/notation/source';
import type { Instance } from '#engine/run/application';
import { grouped } from '#engine/text/words';
import { parseExpression } from '#language';
import type { LaunchedModule } from './launched-module';

/** Where an expression is evaluated. */
export interface EvaluationContext {
  readonly cell?: number;
  readonly variables?: readonly string[];
  readonly instance?: Instance;
  readonly valueVariables?: readonly string[];
  readonly values?: readonly Value[];
}

/** A cell's state, or its count of one object: what can be set, watched for a change, and traced back. */
export type CellValue =
  | { readonly kind: 'state'; readonly cell: number }
  | {
      readonly kind: 'count';
      readonly cell: number;
      readonly name: string;
      readonly subscripts: readonly number[];
      readonly parts?: readonly Value[];
    };

/** An evaluation cannot be paused, so it has to be short. */
const MAX_ROUNDS = 200_000_000;

export function parse(text: string): Expression {
  const { expression, diagnostics } = parseExpression(text);
  if (!expression || diagnostics.length > 0)
    throw new UserError(diagnostics.at(0)?.message ?? 'An expression is needed.');
  return expression;
}

const scopeIn = (
  { scope }: LaunchedModule,
  { cell, variables, valueVariables }: EvaluationContext,
): LaunchedModule['scope'] => ({
  ...scope,
  variables,
  valueVariables,
  currentCell: cell !== undefined,
});

/** The commonest mistake in a watch is an object without its `#`. */
function parseIn(program: LaunchedModule, text: string): Expression {
  const count = `#${text.trim()}`;
  const { expression } = parseExpression(count);
  const name = expression?.kind === 'count' ? expression.object.name : undefined;
  const isObject = program.scope.ruleSets.some(({ objects }) => objects.some((it) => it.name === name));
  const kind = isObject ? parseExpression(text).expression?.kind : 'name';
  if (kind === undefined || (kind === 'picked' && !program.scope.numbers?.has(name ?? '')))
    throw new UserError(`'${text.trim()}' is an object. Write '${count}' for the number of its copies.`);
  const parsed = parse(text);
  program.numberParts.markExpression(parsed);
  return parsed;
}

/** Only the names in `context` matter here, not their cells. */
export function compileIn(
  program: LaunchedModule,
  context: EvaluationContext,
  text: string,
  expected?: ValueType,
): Compiled {
  const compiled = compile(parseIn(program, text), scopeIn(program, context), expected);
  if (compiled.cost <= MAX_ROUNDS) return compiled;
  throw new UserError(
    `This goes through more than ${grouped(MAX_ROUNDS)} combinations of cells. Use fewer quantifiers.`,
  );
}

export function evaluateIn(
  program: LaunchedModule,
  context: EvaluationContext,
  text: string,
  expected?: ValueType,
): ExpressionValue {
  const { machine } = program.history;
  return compileIn(program, context, text, expected).evaluate(
    machine,
    context.cell,
    context.instance,
    context.values,
  );
}

export function evaluatedText({ module }: LaunchedModule, type: ValueType, value: ExpressionValue): string {
  if (typeof value === 'object') return multisetSource(value);
  return type === 'cell' ? module.structure.cells[value as number] : String(value);
}

/** A long one is cut short. */
export const multisetSource = (value: Value): string => valueShown(abridgedValue(value));

/** Undefined for an expression of another form. */
export function subjectIn(
  program: LaunchedModule,
  context: EvaluationContext,
  text: string,
): CellValue | undefined {
  const { root, problems } = resolve(parseIn(program, text), scopeIn(program, context));
  if (problems.length > 0) throw new UserError(problems[0].message);
  const slots = [context.cell, ...(context.instance ?? [])];
  const cellOf = (cell: ResolvedCell): number =>
    (cell.kind === 'cell' ? program.topology.indexOf(cell.id) : slots[cell.slot]) as number;
  if (root.kind === 'state') return { kind: 'state', cell: cellOf(root.at) };
  if (root.kind === 'termCount') {
    const idOf = (ref: CellRef): CellRef =>
      ref.kind === 'variable'
        ? { kind: 'cell', id: program.cells[cellOf(root.cells.get(ref.name) as ResolvedCell)] }
        : ref;
    const valueOf = (name: string): Value | undefined =>
      root.values.has(name) ? asMultiset(evaluateIn(program, context, name) as Value | number) : undefined;
    const term = groundTerm(new Substitution(idOf, valueOf).object(root.pattern));
    return term && countOf(program, cellOf(root.at), term);
  }
  if (root.kind !== 'count' || !root.subscripts.every((subscript) => subscript !== undefined))
    return undefined;
  return { kind: 'count', cell: cellOf(root.at), name: root.name, subscripts: root.subscripts.map(cellOf) };
}

/** Undefined if the pattern can match more than one object. */
function groundTerm(pattern: Pattern): Held | undefined {
  const items = asItems([pattern]);
  const isOpen = ({ subscripts, parts = [] }: Pattern): boolean =>
    !subscripts.every(isCellRef) || parts.some(({ omitted }) => omitted);
  const isGround = variableNamesIn(items).length === 0 && !objectsWithin(pattern).some(isOpen);
  return isGround ? valueOfItems(items).objects[0] : undefined;
}

export function countOf(
  { topology }: LaunchedModule,
  cell: number,
  { name, subscripts, parts }: Held,
): CellValue {
  const cells = subscripts.map((id) => topology.indexOf(id) as number);
  return { kind: 'count', cell, name, subscripts: cells, ...(parts && { parts }) };
}

/** `state@3` or `#c_2@3`, which means the same wherever it is evaluated. */
export function subjectSource(program: LaunchedModule, subject: CellValue): string {
  const at = refSource({ kind: 'cell', id: program.cells[subject.cell] });
  if (subject.kind === 'state') return `state@${at}`;
  // As written items, so that a cell's name is quoted and cannot be taken for a variable.
  const items = itemsOfValue({ units: 0, objects: [heldOf(program, { ...subject, count: 1 })] });
  return `#${patternShown(objectsAmong(items)[0])}@${at}`;
}

/** Takes `s7`, `s_7`, `s_{7}` and `s₇`. */
export function plainState(text: string): string {
  return text
    .trim()
    .normalize()
    .replace(/[₀-₉]/g, (digit) => digit.normalize('NFKC'))
    .replace(/_\{?(\d+)\}?$/, '$1');
}
