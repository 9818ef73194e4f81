import type { Expression } from '../model/expression';
import type { ResultLine } from '../model/module';
import { resolve } from './resolve';
import type { Resolution } from './resolve';
import { cellCountIn } from './scope';
import type { NameScope } from './scope';

export const expressionsOf = (result?: ResultLine): readonly Expression[] =>
  result?.kind === 'number' ? [result.expression] : (result?.counts ?? []);

/** Patterns are tried in each cell. A number has a current cell only where there is no other. */
export function resolveResult(result: ResultLine | undefined, scope: NameScope): Resolution[] {
  const { ruleSets, structure } = scope;
  const currentCell = result?.kind === 'objects' || (structure && cellCountIn({ ruleSets, structure }) === 1);
  return expressionsOf(result).map((expression) =>
    resolve(expression, { ...scope, currentCell, allowsTrains: true, result: undefined }, 'number'),
  );
}

/** A scope in which `result` may stand, and what reads a train. */
export function withResult<Scope extends NameScope>(scope: Scope): Scope {
  if (scope.resultLine?.kind !== 'number') return { ...scope, allowsTrains: true };
  const [{ root, counters, problems }] = resolveResult(scope.resultLine, scope);
  return { ...scope, allowsTrains: true, result: { root, counters, hasProblems: problems.length > 0 } };
}
