import { claimsSomething } from '#engine/model/module';
import type { Check, Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { didYouMean } from '#engine/text/suggest';
import { listed } from '#engine/text/words';
import type { OpenedFile } from '../file';

export const hasNoCases = (system: Module | Check): boolean =>
  !('structure' in system) && system.families.length === 0;

export const noCasesText = ({ name }: Module | Check): string =>
  `Check ${name} has no cases. Give it a 'graphs' line, or 'cells' and 'arcs', or verify a check that extends it.`;

/**
 * The one that is named, whatever it states. Or else, in the file's order, its modules with properties and its checks,
 * but for those without cases that another extends: they are verified as a part of that one.
 */
export function selectSystems(file: OpenedFile, name?: string): (Module | Check)[] {
  const { scopes } = file.withoutErrors().file;
  const all = scopes.flatMap(({ module, check }) => module ?? check ?? []);
  const extended = new Set(scopes.map((scope) => scope.extended?.check));
  const isClaim = (system: Module | Check): boolean =>
    'structure' in system ? claimsSomething(system) : !hasNoCases(system) || !extended.has(system);
  const selected = all.filter((system) => (name === undefined ? isClaim(system) : system.name === name));
  if (!selected.every(hasNoCases)) return selected;
  const base = selected.at(0);
  if (base && name !== undefined) throw new UserError(noCasesText(base), base.source);
  const names = all.map((system) => system.name);
  if (name !== undefined && names.length > 0)
    throw new UserError(
      `${file.name} has no check or module '${name}', only ${listed(names)}.${didYouMean(name, names)}`,
    );
  const advice = base
    ? noCasesText(base)
    : "State a property, such as 'always' or 'eventually', in a module, or write a check with a 'graphs' line.";
  throw new UserError(`${file.name} has nothing to verify. ${advice}`, base?.source);
}
