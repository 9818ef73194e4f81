import { shownPath } from '#api/node/paths';
import type { Check, Module } from '#engine/model/module';
import { UserError } from '#engine/model/user-error';
import { didYouMean } from '#engine/text/suggest';
import { listed } from '#engine/text/words';
import type { Loaded } from '#language';

/** The file's checks with cases and its modules with properties, in its order; or the one that is named, whatever it states. */
export function selectSystems({ uri, modules, checks }: Loaded, name?: string): (Module | Check)[] {
  const lineOf = ({ source }: Module | Check): number => source?.start.line ?? 0;
  const all = [...modules, ...checks].sort((a, b) => lineOf(a) - lineOf(b));
  const selected = all.filter((system) =>
    name === undefined
      ? ('structure' in system ? system.properties : system.families).length > 0
      : system.name === name,
  );
  const base = selected.find((system) => !('structure' in system) && system.families.length === 0);
  if (base) {
    const advice = "Give it a 'graphs' line, or 'cells' and 'arcs', or verify a check that extends it.";
    throw new UserError(`Check ${base.name} has no cases. ${advice}`, base.source);
  }
  if (selected.length > 0) return selected;
  const file = shownPath(uri);
  const names = all.map((system) => system.name);
  if (name !== undefined && names.length > 0)
    throw new UserError(
      `${file} has no check or module '${name}', only ${listed(names)}.${didYouMean(name, names)}`,
    );
  const advice =
    "State a property, such as 'always' or 'eventually', in a module, or write a check with a 'graphs' line.";
  throw new UserError(`${file} has nothing to verify. ${advice}`);
}
