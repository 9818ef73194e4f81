import type { CellSetup, Check, Module } from './module';
import { withMultisets } from './multiset-pick';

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

/** A picked multiset may hold any number of copies of what each of its patterns stands for. */
function withEveryPattern({ multisetPicks }: Check, setup: CellSetup): CellSetup {
  if (!multisetPicks) return setup;
  const contents = withMultisets(setup.contents, (name) =>
    multisetPicks
      .find((pick) => pick.name === name)
      ?.patterns.map(({ object }) => ({ ...object, countName: name })),
  );
  return { ...setup, contents };
}
