import type { Compiled } from '#engine/expressions/compile';
import type { Expression } from '#engine/model/expression';
import type { Rule } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { variablesIn } from '#engine/run/application';
import type { Application, ApplicationFilter } from '#engine/run/application';
import type { Machine } from '#engine/run/machine';
import { compileIn, parse, evaluatedText } from '../launch/expressions';
import type { EvaluationContext } from '../launch/expressions';
import type { LaunchedModule } from '../launch/launched-module';
import type { ApplicationBreakpoint, Qualifiers, StepBreakpoint } from './breakpoint';

const HIT_TESTS = new Map<string, (hit: number, given: number) => boolean>([
  ['==', (hit, given) => hit === given],
  ['!=', (hit, given) => hit !== given],
  ['>', (hit, given) => hit > given],
  ['>=', (hit, given) => hit >= given],
  ['<', (hit, given) => hit < given],
  ['<=', (hit, given) => hit <= given],
  ['%', (hit, given) => hit % given === 0],
]);

/** Says which part of a breakpoint an error is in. */
function inPart<Result>(part: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof UserError ? new UserError(`In the ${part}: ${error.message}`) : error;
  }
}

function hitTest(text = ''): ((hit: number) => boolean) | undefined {
  if (text.trim() === '') return undefined;
  const [, operator, digits] = /^([=!<>]=|[=<>%]?)\s*(\d+)$/.exec(text.trim()) ?? [];
  const test = HIT_TESTS.get(operator === '' || operator === '=' ? '==' : operator);
  if (!test || (Number(digits) === 0 && !['>', '>=', '!='].includes(operator)))
    throw new UserError(
      "A hit count is like '5' (the fifth hit), '>= 5' or '% 5' (every fifth). The first hit is 1.",
    );
  return (hit) => test(hit, Number(digits));
}

export function conditionIn(
  program: LaunchedModule,
  context: EvaluationContext,
  text = '',
): Compiled | undefined {
  return text.trim() === ''
    ? undefined
    : inPart('condition', () => compileIn(program, context, text, 'boolean'));
}

/** Text and `{expression}` in turn. An expression may hold braces itself, as in `{#e_{j,k}}`. */
function splitLogMessage(message: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const [piece] of message.matchAll(/\\[{}]|[^]/gu)) {
    if (piece === '{' ? depth++ === 0 : piece === '}' && depth > 0 && --depth === 0) parts.push('');
    else parts[parts.length - 1] += piece.replace(/^\\(?=[{}])/, '');
  }
  if (depth > 0) throw new UserError("A '{' is not closed. Write '\\{' for the brace itself.");
  return parts;
}

type Logger = (machine: Machine, next: Application) => string;

function logger(program: LaunchedModule, context: EvaluationContext, message: string): Logger {
  const parts = splitLogMessage(message).map((text, place): Logger => {
    if (place % 2 === 0) return () => text;
    const compiled = compileIn(program, context, text);
    return (machine, { cell, instance, values }) => {
      try {
        return evaluatedText(
          program,
          compiled.type,
          compiled.evaluate(machine, cell, instance.slice(0, context.variables?.length ?? 0), values),
        );
      } catch (error) {
        if (error instanceof UserError) return `<${error.message}>`;
        throw error;
      }
    };
  });
  return (machine, next) => parts.map((part) => part(machine, next)).join('');
}

/** The only cell in which a condition of the form `i == 3 and …` can hold. */
function onlyCell(
  program: LaunchedModule,
  condition: Expression,
  variables: readonly string[],
): number | undefined {
  if (condition.kind !== 'binary') return undefined;
  const { operator, left, right } = condition;
  if (operator === 'and') return onlyCell(program, left, variables) ?? onlyCell(program, right, variables);
  const isSelf = (side: Expression): boolean => side.kind === 'name' && side.name === 'i';
  if (operator !== '==' || isSelf(left) === isSelf(right)) return undefined;
  const other = isSelf(left) ? right : left;
  if (other.kind === 'name')
    return variables.includes(other.name) ? undefined : program.topology.indexOf(other.name);
  if (other.kind === 'number') return program.topology.indexOf(String(other.value));
  return other.kind === 'quoted' ? program.topology.indexOf(other.id) : undefined;
}

/** An application for which the condition has no value passes, so that the run stops there and says why. */
function filterOf(
  machine: Machine,
  condition: Compiled | undefined,
  hasVariables: boolean,
): ApplicationFilter | undefined {
  if (!condition?.isLocal) return undefined;
  return (cell, instance) => {
    try {
      return condition.evaluate(machine, cell, hasVariables ? instance : undefined) !== false;
    } catch (error) {
      if (error instanceof UserError) return true;
      throw error;
    }
  };
}

/** Throws a `UserError` that says what is wrong with a qualifier. `hasVariables` puts the rules' in scope. */
export function qualified(
  program: LaunchedModule,
  plain: ApplicationBreakpoint,
  { condition: conditionText, hitCondition, logMessage }: Qualifiers,
  hasVariables = false,
): ApplicationBreakpoint {
  const countsHit = hitTest(hitCondition);
  const compileFor = (variables: EvaluationContext): { condition?: Compiled; log?: Logger } => ({
    condition: conditionIn(program, { cell: 0, ...variables }, conditionText),
    log: logMessage
      ? inPart('log message', () => logger(program, { cell: 0, ...variables }, logMessage))
      : undefined,
  });
  const own = hasVariables
    ? new Map([...plain.rules].map((rule) => [rule, compileFor(variablesIn(rule))]))
    : undefined;
  const shared = own?.values().next().value ?? compileFor({});
  const partsFor = (rule: Rule): typeof shared => own?.get(rule) ?? shared;
  const variables = [...(own?.keys() ?? [])].flatMap((rule) => variablesIn(rule).variables);
  const cell = shared.condition && onlyCell(program, parse(conditionText ?? ''), variables);
  return {
    ...plain,
    countsHit,
    cells: cell === undefined ? plain.cells : new Set([cell].filter(() => plain.cells?.has(cell) ?? true)),
    filterFor: (machine, rule) => filterOf(machine, partsFor(rule).condition, hasVariables),
    test: (machine, next) =>
      plain.test(machine, next) &&
      partsFor(next.rule).condition?.evaluate(machine, next.cell, own && next.instance, next.values) !==
        false,
    log: shared.log && ((machine, next) => partsFor(next.rule).log?.(machine, next) ?? ''),
  };
}

/** `cell` is the condition's current cell, if it has one. */
export function qualifiedStep(
  program: LaunchedModule,
  plain: StepBreakpoint,
  qualifiers: Qualifiers,
  cell?: number,
): StepBreakpoint {
  if (qualifiers.logMessage) throw new UserError("A log point goes on a rule or on a 'cell' line.");
  const condition = conditionIn(program, { cell }, qualifiers.condition);
  return {
    ...plain,
    countsHit: hitTest(qualifiers.hitCondition),
    follow(machine, start, isUnreported) {
      const test = plain.follow(machine, start, isUnreported);
      return (halted) => {
        const details = test(halted);
        return details && condition?.evaluate(machine, cell) !== false ? details : undefined;
      };
    },
  };
}
