import type { Value } from '../model/configuration';
import { excessOfPairs, LIMITS } from '../model/limits';
import { ruleSetsOf, startOf } from '../model/module';
import type { Module } from '../model/module';
import { appliesOneInstanceOnly, ruleName, unboundVariablesOf } from '../model/rule';
import type { CellRef, Pattern } from '../model/rule';
import type { SourceSpan } from '../model/source';
import { Topology } from '../model/topology';
import { UserError } from '../model/user-error';
import { valueOfItems } from '../model/value';
import { numberPartsOf } from '../notation/numbers';
import type { NumberParts } from '../notation/numbers';
import { cellSource, patternSource } from '../notation/source';
import { counted, grouped } from '../text/words';
import type { Chooser } from './chooser';
import { Program } from './program';
import { Runtime } from './runtime';
import type { Allowance } from './runtime';

/** A module's memory, holding its initial configuration. */
export function start(module: Module, chooser: Chooser, allowance: Allowance): Runtime {
  const program = Program.of(ruleSetsOf(module).filter((ruleSet) => ruleSet.kind === 'p'));
  const topology = Topology.of(module.structure);
  refuseExcess(module, program);
  const indexOf = (id: string, source?: SourceSpan): number => {
    const cell = topology.indexOf(id);
    if (cell === undefined)
      throw new UserError(`Module ${module.name} has no cell ${cellSource(id)}.`, source);
    return cell;
  };
  const fixed = Int32Array.from(program.fixedCells, ([id, { rule }]) => indexOf(id, rule.source));
  const runtime = new Runtime(program, topology, fixed, chooser, allowance);
  const { store } = runtime;
  let numberParts: NumberParts | undefined;
  if (program.usesTerms) store.terms.values.numberParts = () => (numberParts ??= numberPartsOf(module));
  const { cells: ids } = module.structure;
  const tooMany = (cell: number, what: string, object: Pattern): UserError =>
    new UserError(
      `Cell ${cellSource(ids[cell])} starts with more than ${grouped(LIMITS.count)} ${what} ${patternSource(object)}, the limit.`,
      module.source,
    );
  for (let cell = 0; cell < topology.cellCount; cell++) {
    const { ruleSet, state, contents } = startOf(module, cell);
    store.blocks[cell] = program.blockOf(ruleSet, state).id;
    const cellOf = (ref: CellRef): number =>
      ref.kind === 'self' ? cell : indexOf(ref.kind === 'cell' ? ref.id : ref.name, module.source);
    for (const object of contents) {
      if (object.count === 0) continue;
      const kind = program.objectOf(object);
      const parts = object.parts?.map(({ items }) => valueOfItems(items, (ref) => ids[cellOf(ref)]));
      if (parts?.some(hasCountPastLimit)) throw tooMany(cell, 'of something in', object);
      const key = store.keyFor(kind, object.subscripts.map(cellOf), parts);
      if (store.add(cell, kind, key, object.count) > LIMITS.count) throw tooMany(cell, 'of', object);
    }
  }
  for (const { name, way } of module.known ?? []) {
    const kind = program.objectOf({ name, subscripts: [{ kind: 'self' }] });
    for (let cell = 0; cell < topology.cellCount; cell++) {
      for (const other of topology.neighbors(cell, way)) {
        if (store.add(cell, kind, other, 1) > LIMITS.count)
          throw tooMany(cell, 'of', { name, subscripts: [{ kind: 'cell', id: ids[other] }] });
      }
    }
  }
  return runtime;
}

const hasCountPastLimit = ({ units, objects }: Value): boolean =>
  units > LIMITS.count ||
  objects.some(({ count, parts }) => count > LIMITS.count || parts?.some(hasCountPastLimit));

function refuseExcess(module: Module, program: Program): void {
  const cellCount = module.structure.cells.length;
  const excess = excessOfPairs(cellCount, program.objects.length);
  if (excess) throw new UserError(`Module ${module.name} has ${excess}.`, module.source);
  for (const { rule } of program.rules) {
    if (rule.left.length > 0 || appliesOneInstanceOnly(rule)) continue;
    if (cellCount ** unboundVariablesOf(rule).length <= LIMITS.instances) continue;
    const many = `more than ${grouped(LIMITS.instances)} instances in ${counted(cellCount, 'cell')}`;
    throw new UserError(`Rule ${ruleName(rule)} consumes nothing and has ${many}, the limit.`, rule.source);
  }
}
