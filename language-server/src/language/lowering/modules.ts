import type { Module } from '#engine/model/module';
import type { CellRef } from '#engine/model/rule';
import { addLoads } from '#engine/model/starts';
import type { BlockScope } from '../binding/scope';
import { lowerLoads } from './loads';
import { lowerNumbers } from './picks';
import { lowerRuleSet } from './rule-sets';
import type { BlockContext } from './rule-sets';
import { lowerLoop, lowerScript } from './script';
import { lowerStateless } from './stateless';
import { lowerStructure } from './structure';
import { SystemLines } from './system-lines';

export function lowerModule(context: BlockContext): Omit<BlockScope, 'damaged'> {
  const { binder } = context;
  const stateless = context.kind === 'p' ? undefined : lowerStateless(context);
  const { cells, structure } = stateless ?? lowerStructure(binder, context, context.graphs, context.base);
  const scope = stateless?.scope ?? lowerRuleSet(context, (node) => cells.require(binder, node));
  const { symbols: picks, numbers } = lowerNumbers(
    context,
    cells.incomplete || cells.forgotten ? undefined : cells.ids.length,
  );
  const greatest = (name: string): number | undefined => {
    const value = numbers.get(name);
    return Array.isArray(value) ? undefined : value;
  };
  const lines = new SystemLines(context, [context], { scope, naming: cells, picks, greatest, cells });
  const setups = lines.setups.byCell;
  const indexOf = (cell: CellRef): number | undefined =>
    cell.kind === 'cell' ? cells.indexOf(cell.id) : undefined;
  const { ofOthers, used } = lines.setups;
  const loads = lowerLoads([context], ({ path }) => context.graphs.tables.get(path) ?? {}, {
    naming: cells,
    cells,
    vocabularies: [scope, ...used.keys()],
    setupsOf: (cell) => [setups.get(indexOf(cell) ?? -1) ?? ofOthers],
  });
  addLoads(setups, loads, indexOf, ofOthers);
  const loop = lowerLoop(context);
  const module: Module = {
    ...lines.common,
    structure,
    setups,
    ...lowerScript(context, cells, lines.vocabulary, lines.network, scope.owners),
    ...(loop && { loop }),
    ...(numbers.size > 0 && { numbers }),
  };
  lines.validate(module);
  return { ...scope, cellRuleSets: lines.setups.ruleSets, picks, module };
}
