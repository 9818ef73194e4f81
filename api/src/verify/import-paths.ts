import { ruleSetsOf } from '#engine/model/module';
import type { Check, Module } from '#engine/model/module';
import type { ImportPath } from '#engine/verify/counterexample/source';
import { errorsOf, loadedFrom } from '#language';
import type { Analysis } from '#language';

/** Whence a run's file can import the system's rule sets. `pathTo` spells the way to one of the `saved` files. */
export function importPathsBy(
  system: Module | Check,
  saved: readonly Analysis[],
  pathTo: (uri: string) => string | undefined,
): ImportPath {
  const ruleSets = ruleSetsOf(system);
  // Rules inside a module or a check are no file's rule set.
  const homes = new Map(
    ruleSets.map((it) => [it, saved.find((file) => file.ruleSets.some((own) => own === it))]),
  );
  return (ruleSet) => {
    const home = homes.get(ruleSet);
    const namesakes = [...homes.values()].flatMap((file) => file?.exported.ruleSets.get(ruleSet.name) ?? []);
    const isClear = namesakes.every((scope) => scope.ruleSet === ruleSet);
    return home && isClear && errorsOf(loadedFrom(home)).length === 0 ? pathTo(home.uri) : undefined;
  };
}
