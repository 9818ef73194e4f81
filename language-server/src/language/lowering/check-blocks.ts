import type { Check } from '#engine/model/module';
import { InheritedBinder } from '../binding/inherited-binder';
import { statementsOfType } from '../binding/scope';
import type { BlockScope } from '../binding/scope';
import { linesMustBeOfKind } from '../validation/system-kinds';
import { picksMustNotNameCells } from '../validation/systems';
import { lowerCases } from './cases';
import { CheckCells, refOf } from './check-cells';
import type { Graphs } from './graphs';
import { lowerLoads } from './loads';
import { lowerPicks } from './picks';
import { lowerRuleSet } from './rule-sets';
import type { BlockContext, Section } from './rule-sets';
import { inheritStateless, lowerStateless } from './stateless';
import { SystemLines } from './system-lines';

/** For the checks that inherit `load` lines, maybe from another file. */
const tablesOfCheck = new WeakMap<object, Graphs['tables']>();

/** With `extends` carried out: the model of a check holds all that it inherits. */
export function lowerCheck(context: BlockContext): Omit<BlockScope, 'damaged'> {
  const { binder, block, extended } = context;
  const errorsBefore = binder.errorCount;
  const picks = lowerPicks(context);
  const stateless = context.kind === 'p' || extended?.owners ? undefined : lowerStateless(context, picks);
  const cases = lowerCases(context, picks.ofCells.length, stateless);
  const inherited = inheritedSections(context);
  if (stateless)
    for (const section of inherited) linesMustBeOfKind(section.binder, section.block, context.kind);
  const sections = [...inherited, context];
  const naming = new CheckCells(context, sections, picks, cases);
  const scope =
    stateless?.scope ??
    (extended?.owners
      ? inheritStateless(context, extended)
      : lowerRuleSet(context, (node) => naming.subscript(binder, node)));
  const hasNoCases = cases.families.length === 0;
  // One that is only there to be extended may leave its states and objects to the checks that do.
  const isOpen = hasNoCases && scope.states.size + scope.objects.size === 0;
  const own = isOpen ? { ...scope, incomplete: true } : scope;
  const lines = new SystemLines(context, sections, {
    scope: own,
    naming,
    picks: picks.symbols,
    greatest(name) {
      const pick = picks.ofNumbers.find((it) => it.name === name);
      return pick?.kind === 'one' ? pick.most : undefined;
    },
    cells: cases.cells,
  });
  const { assumptions } = lines.claims;
  const multisetPicks = naming.multisets.all(own);
  const setups = [...lines.setups.byCell].map(([key, setup]) => ({ cell: refOf(key), setup }));
  const tables = new Map([...(tablesOfCheck.get(extended?.check ?? {}) ?? []), ...context.graphs.tables]);
  const { byCell, ofOthers, used } = lines.setups;
  const picked = setups.filter(({ cell }) => cell.kind === 'variable').map(({ setup }) => setup);
  const loads = lowerLoads(sections, ({ path }) => tables.get(path) ?? {}, {
    naming,
    cells: cases.cells,
    vocabularies: [own, ...used.keys()],
    setupsOf: (cell) =>
      cell.kind === 'cell' ? [byCell.get(cell.id) ?? ofOthers, ...picked] : [ofOthers, ...byCell.values()],
  });
  if (!hasNoCases && !cases.cells) refuseLoads(sections);
  const check: Check = {
    ...lines.common,
    families: cases.families,
    picks: picks.ofCells,
    ...(picks.ofNumbers.length > 0 && { numberPicks: picks.ofNumbers }),
    ...(assumptions.length > 0 && { assumptions }),
    ...(multisetPicks.length > 0 && { multisetPicks }),
    ...(loads.length > 0 && { loads }),
    setups,
  };
  tablesOfCheck.set(check, tables);
  lines.validate(check, hasNoCases);
  picksMustNotNameCells(binder, block, picks.symbols, (id) => cases.cells?.indexOf(id) !== undefined);
  const isWhole = binder.errorCount === errorsBefore && !own.incomplete && !extended?.damaged;
  if (isWhole && multisetPicks.length > 0) naming.multisets.checkSizes(check);
  return { ...scope, extended, cellRuleSets: lines.setups.ruleSets, picks: picks.symbols, check };
}

function refuseLoads(sections: readonly Section[]): void {
  const message = "'load' needs a structure of 'cells' and 'arcs', but this check has 'graphs'.";
  for (const { binder, block } of sections)
    for (const line of statementsOfType(block, 'LoadLine'))
      binder.report('misplaced-statement', line, message);
}

/** The checks that this one extends, the furthest first. */
function inheritedSections({ binder, block, extended }: BlockContext): Section[] {
  const sections: Section[] = [];
  const baseName = block.header.base ?? block.header.name;
  for (let base = extended; base; base = base.extended) {
    if (!binder.spend('characters of inherited checks', base.block.$end - base.block.$start, baseName)) break;
    sections.unshift({
      syntax: base.syntax,
      block: base.block,
      binder: new InheritedBinder(binder, baseName, base),
    });
  }
  return sections;
}
