// Instances are ordered by names, and a run takes its choices from that order.
import { AstUtils } from 'langium';
import { pRuleSetsOf } from '#engine/model/module';
import type { Module } from '#engine/model/module';
import { alphabetically, variablesOf } from '#engine/model/rule';
import type { PRule } from '#engine/model/rule';
import { compareNaturally } from '#engine/text/natural-order';
import { shapeOfNode } from '#language';
import type { Analysis, BlockScope, NamedSymbol } from '#language';
import { isPart, isTerm } from '../../../generated/ast';
import type * as ast from '../../../generated/ast';
import { vocabulariesOf } from '../blocks';
import type { Mentions } from '../mentions';
import { choicesIn } from './choices';

/** What takes turns by its names, and those names. */
interface Rivals {
  readonly what: string;
  readonly names: readonly string[];
  readonly compare: (a: string, b: string) => number;
}

/** About the first module whose run can change, if any. `rule` is that of a variable. */
export function cautionFor(
  { files, symbols }: Mentions,
  symbol: NamedSymbol,
  name: string,
  rule?: PRule,
): string | undefined {
  for (const file of files)
    for (const scope of file.scopes) {
      const { module } = scope;
      if (!module) continue;
      const rivals = rule
        ? rivalVariables(module, rule, symbol)
        : rivalsInTerms(file, scope, symbol, symbols);
      const passed = rivals?.names.find(
        (other) => Math.sign(rivals.compare(symbol.name, other)) !== Math.sign(rivals.compare(name, other)),
      );
      if (rivals && passed !== undefined && !hasOneRun(file, module))
        return `This rename can change the default run of '${module.name}', and runs with a seed. Instances go by the names of ${rivals.what}, and the new name changes places with '${passed}'.`;
    }
  return undefined;
}

function hasOneRun(file: Analysis, module: Module): boolean {
  if (module.delays || module.crashes) return false;
  const { points, areAll } = choicesIn(file, module);
  return areAll && points.length === 0;
}

function rivalVariables(module: Module, rule: PRule, { name }: NamedSymbol): Rivals | undefined {
  const variables = variablesOf(rule);
  if (!variables.includes(name) || !pRuleSetsOf(module).some(({ rules }) => rules.includes(rule)))
    return undefined;
  return {
    what: 'their variables',
    names: variables.filter((other) => other !== name),
    compare: alphabetically,
  };
}

/** Outside a part, objects do not compete, and cells go in the cell order. */
function rivalsInTerms(
  file: Analysis,
  scope: BlockScope,
  symbol: NamedSymbol,
  symbols: Mentions['symbols'],
): Rivals | undefined {
  if (symbol.kind !== 'object' && (symbol.kind !== 'cell' || symbol.owner !== scope.block)) return undefined;
  const inner = innerObjectsOf(file, scope);
  if (symbol.kind === 'cell') {
    const names = scope.module?.structure.cells.filter((id) => id !== symbol.name) ?? [];
    return inner.some(({ term }) => term.subscripts.length > 0)
      ? { what: 'the cells inside terms', names, compare: compareNaturally }
      : undefined;
  }
  const names = inner.filter(({ object }) => !symbols.has(object)).map(({ object }) => object.name);
  return names.length < inner.length
    ? { what: 'the objects inside terms', names, compare: compareNaturally }
    : undefined;
}

/** Nothing gets into a part unless it is written in one, in the module or in a rule set that it builds on. */
function innerObjectsOf(file: Analysis, scope: BlockScope): { term: ast.Term; object: NamedSymbol }[] {
  const scopes = new Set(vocabulariesOf(file, scope));
  for (const { base } of scopes) if (base) scopes.add(base);
  return [...scopes].flatMap(({ block, objects }) =>
    AstUtils.streamAst(block)
      .filter(isTerm)
      .filter(({ $container }) => isPart($container))
      .flatMap((term) => {
        const object = objects.get(shapeOfNode(term));
        return object ? [{ term, object }] : [];
      })
      .toArray(),
  );
}
