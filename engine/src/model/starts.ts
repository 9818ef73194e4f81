import { shapeOf } from './parts';
import type { Load } from './load';
import { ruleSetsOf } from './module';
import type { CellSetup, Check, Module } from './module';
import { withMultisets } from './multiset-pick';
import type { CellRef, RuleSet } from './rule';

/** A pick may fall on a cell that also has a line under its own ID. */
export function merged(earlier: CellSetup | undefined, later: CellSetup): CellSetup {
  if (!earlier) return later;
  return {
    source: later.source,
    ruleSet: later.ruleSet ?? earlier.ruleSet,
    state: later.state ?? earlier.state,
    contents: [...earlier.contents, ...later.contents],
  };
}

/** A table adds to what a cell starts with, also where that comes from `others`, the line `cell *`. */
export function addLoads(
  setups: Map<number, CellSetup>,
  loads: readonly Load[],
  indexOf: (cell: CellRef) => number | undefined,
  others?: CellSetup,
): void {
  for (const { targets, source } of loads) {
    for (const { cell, contents } of targets) {
      const index = indexOf(cell);
      if (index === undefined) continue;
      const setup = setups.get(index) ?? others ?? { source, contents: [] };
      setups.set(index, { ...setup, contents: setup.contents.concat(contents) });
    }
  }
}

/** All that some cell may start from: a `cell` line, a pick's line with a cell's, or what the other cells get. */
export function startsOf(system: Module | Check): Set<CellSetup> {
  const others = system.defaultSetup ?? { contents: [] };
  if ('structure' in system) {
    const starts = new Set(system.setups.values());
    return system.setups.size < system.structure.cells.length ? starts.add(others) : starts;
  }
  const starts = new Set<CellSetup>();
  const [picked, named] = [new Set<CellSetup>(), new Set<CellSetup>()];
  for (const [at, { cell, setup }] of system.setups.entries()) {
    const isPick = cell.kind === 'variable';
    const before = at > 0 ? system.setups[at - 1] : undefined;
    // The cells of a range share their line.
    if (before?.setup === setup && before.cell.kind === cell.kind) continue;
    starts.add(setup);
    for (const earlier of isPick ? named : picked) starts.add(merged(earlier, setup));
    (isPick ? picked : named).add(setup);
  }
  return new Set([...starts.add(others)].map((setup) => withEveryPattern(system, setup)));
}

/** A picked multiset or a table may give any number of copies of what each of its patterns stands for. */
function withEveryPattern(check: Check, setup: CellSetup): CellSetup {
  const { multisetPicks, loads = [] } = check;
  if (!multisetPicks && loads.length === 0) return setup;
  const declaring = ({ pattern }: Load): RuleSet[] =>
    ruleSetsOf(check).filter(({ objects }) => objects.some((it) => shapeOf(it) === shapeOf(pattern)));
  // What only other rule sets declare goes to their cells.
  const loaded = loads
    .filter(
      (load) => declaring(load).length === 0 || declaring(load).includes(setup.ruleSet ?? check.ruleSet),
    )
    .map(({ pattern }) => ({ ...pattern, countName: pattern.name }));
  const contents = withMultisets(setup.contents, (name) =>
    multisetPicks
      ?.find((pick) => pick.name === name)
      ?.patterns.map(({ object }) => ({ ...object, countName: name })),
  );
  return { ...setup, contents: [...contents, ...loaded] };
}
