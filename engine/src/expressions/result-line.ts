import type { Expression } from '../model/expression';
import type { ResultLine } from '../model/module';
import { resolve } from './resolve';
import type { Resolution } from './resolve';
import type { NameScope } from './scope';

export const expressionsOf = (result?: ResultLine): readonly Expression[] =>
  result?.kind === 'number' ? [result.expression] : (result?.counts ?? []);

/** Patterns are tried in each cell. A number has a current cell only where there is no other. */
export function resolveResult(result: ResultLine | undefined, scope: NameScope): Resolution[] {
  const currentCell = result?.kind === 'objects' || scope.structure?.cells.length === 1;
  return expressionsOf(result).map((expression) =>
    resolve(expression, { ...scope, currentCell, result: undefined }, 'number'),
  );
}

/** A scope in which `result` may stand. */
export function withResult<Scope extends NameScope>(scope: Scope): Scope {
  if (scope.resultLine?.kind !== 'number') return scope;
  const [{ root, counters, problems }] = resolveResult(scope.resultLine, scope);
  return { ...scope, result: { root, counters, hasProblems: problems.length > 0 } };
}
