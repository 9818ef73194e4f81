import type { Expression } from '../model/expression';
import type { Check, Module, Property } from '../model/module';
import type { ExpressionProblem } from './names';
import { resolve } from './resolve';
import type { Resolution } from './resolve';
import { resolveResult, withResult } from './result-line';
import { scopeOf } from './scope';
import type { NameScope } from './scope';

export type { ExpressionProblem, ProblemCode } from './names';

/** The problems of its properties, assumptions and result. */
export const checkProperties = (system: Module | Check): ExpressionProblem[] =>
  resolutionsOf(system).flatMap(({ problems }) => problems);

export function resolutionsOf(system: Module | Check): Resolution[] {
  const scope = scopeOf(system);
  const assumptions = ('structure' in system ? undefined : system.assumptions) ?? [];
  return [
    ...assumptions.map(({ expression }) => resolveClaim(expression, scope, false)),
    ...resolveResult(system.result, scope),
    ...system.properties.flatMap((property) => [
      resolveProperty(property, scope),
      ...(property.kind === 'leadsTo' ? [resolveClaim(property.consequence, scope, false)] : []),
    ]),
  ];
}

/**
 * An `always` or `finally` about the current cell, such as `always small: #a <= 1`, becomes a claim about every
 * cell. The kinds that speak of whole runs keep their current cell, since each cell may meet them at another step.
 */
export function resolveProperty({ kind, expression }: Property, names: NameScope): Resolution {
  const scope = kind === 'finally' ? withResult(names) : { ...names, result: undefined };
  if (kind === 'halts') return resolve(expression, scope, 'number');
  const allowsNext = kind === 'always';
  const resolution = resolveClaim(expression, scope, allowsNext);
  const isOfEveryCell = (kind === 'always' || kind === 'finally') && resolution.usesCurrentCell;
  if (resolution.problems.length > 0 || !isOfEveryCell) return resolution;
  const { source } = expression;
  return resolve(
    { kind: 'quantified', quantifier: 'all', variable: 'i', body: expression, source },
    { ...scope, allowsNext },
  );
}

/** A condition that may speak of the current cell. */
export function resolveClaim(expression: Expression, scope: NameScope, allowsNext: boolean): Resolution {
  const resolution = resolve(expression, { ...scope, currentCell: true, allowsNext }, 'boolean');
  const idle = resolution.idleQuantifiers.map(({ quantifier, variable, source }): ExpressionProblem => ({
    code: 'no-current-cell',
    message: `'${quantifier} ${variable}' never looks at cell ${variable}. Add '@${variable}', as in '#a@${variable}' or 'state@${variable}'.`,
    source,
  }));
  return { ...resolution, problems: [...resolution.problems, ...idle] };
}
