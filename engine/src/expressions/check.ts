import type { Check, Module, Property } from '../model/module';
import type { Problem } from './names';
import { resolve } from './resolve';
import type { Resolution } from './resolve';
import { scopeOf } from './scope';
import type { Scope } from './scope';

export type { Problem, ProblemCode } from './names';

export function checkProperties(system: Module | Check): Problem[] {
  const scope = scopeOf(system);
  return system.properties.flatMap((property) => resolveProperty(property, scope).problems);
}

/** A claim about the current cell, such as `always small: #a <= 1`, is a claim about every cell. */
export function resolveProperty({ kind, expression }: Property, scope: Scope): Resolution {
  if (kind === 'halts') return resolve(expression, scope, 'number');
  const resolution = resolve(expression, { ...scope, currentCell: true }, 'boolean');
  const slips = resolution.idleQuantifiers.map(({ quantifier, variable, source }): Problem => ({
    code: 'no-current-cell',
    message: `'${quantifier} ${variable}' never looks at cell ${variable}. Add '@${variable}', as in '#a@${variable}' or 'state@${variable}'.`,
    source,
  }));
  const problems = [...resolution.problems, ...slips];
  if (problems.length > 0 || !resolution.usesCurrentCell) return { ...resolution, problems };
  const { source } = expression;
  return resolve({ kind: 'quantified', quantifier: 'all', variable: 'i', body: expression, source }, scope);
}
