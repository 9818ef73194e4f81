import type { Module } from '#engine/model/module';
import type { BlockScope } from '../binding/scope';
import { lowerNumbers } from './picks';
import { lowerRuleSet } from './rule-sets';
import type { BlockContext } from './rule-sets';
import { lowerLoop, lowerScript } from './script';
import { lowerStructure } from './structure';
import { SystemLines } from './system-lines';

export function lowerModule(context: BlockContext): Omit<BlockScope, 'damaged'> {
  const { binder } = context;
  const { cells, structure } = lowerStructure(binder, context, context.graphs, context.base);
  const scope = lowerRuleSet(context, (node) => cells.require(binder, node));
  const { symbols: picks, numbers } = lowerNumbers(
    context,
    cells.incomplete || cells.forgotten ? undefined : cells.ids.length,
  );
  const lines = new SystemLines(context, [context], { scope, naming: cells, picks, cells });
  const loop = lowerLoop(context);
  const module: Module = {
    ...lines.common,
    structure,
    setups: lines.setups.byCell,
    script: lowerScript(context, cells, lines.vocabularies),
    ...(loop && { loop }),
    ...(numbers.size > 0 && { numbers }),
  };
  lines.validate(module);
  return { ...scope, cellRuleSets: lines.setups.ruleSets, picks, module };
}
