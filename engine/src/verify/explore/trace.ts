import type { ScriptedChoices } from '../../model/module';
import type { ScriptedRun } from '../runs/replay';
import type { Configurations } from './configurations';
import type { LocalMoves } from './local-moves';
import { pack, unpack } from './packing';
import type { Walk } from './step-graph';
import type { Successors } from './successors';

export interface TracedSearch {
  readonly configurations: Configurations;
  readonly successors: Successors;
  readonly locals: LocalMoves;
  readonly ids: readonly string[];
}

/** Takes a run step by step from the start, and writes down its choices. */
class Tracer {
  /** Codes, since the packing may change on the way. */
  present: Int32Array;
  readonly script: ScriptedChoices[] = [];
  steps = 0;

  constructor(private readonly search: TracedSearch) {
    this.present = new Int32Array(search.ids.length);
  }

  stepToStored(configuration: number): void {
    this.step((successor) => this.search.configurations.isStoredAs(successor, configuration));
  }

  stepToCodes(codes: Int32Array): void {
    this.step((successor) => this.codesOf(successor).every((code, cell) => code === codes[cell]));
  }

  private step(isNext: (successor: Int32Array) => boolean): void {
    const { configurations, successors, locals, ids } = this.search;
    const row = new Int32Array(ids.length + 1);
    const visit = (successor: Int32Array): boolean => {
      if (!isNext(successor)) return false;
      for (const taken of successors.movesTaken()) {
        const decisions = locals.decisionsOf(taken, this.present[taken.cell]);
        if (decisions.length > 0) this.script.push({ step: this.steps, cell: ids[taken.cell], decisions });
      }
      this.present = this.codesOf(successor);
      return true;
    };
    this.steps++;
    configurations.withRoom(() => {
      pack(configurations.tables.packing, this.present, row, 0);
      successors.prepare(row, 0);
      successors.forEach({ visit });
    });
  }

  private codesOf(row: Int32Array): Int32Array {
    return unpack(this.search.configurations.tables.packing, row, 0, new Int32Array(this.present.length));
  }
}

/**
 * The choices that take a run along stored configurations. Under symmetry it goes through their images, and may
 * have to go round a loop several times to be back where it was.
 */
export function traceOf({ path, loopStart }: Walk, search: TracedSearch): ScriptedRun {
  const tracer = new Tracer(search);
  const { script } = tracer;
  const follow = (from: number, to: number): void =>
    path.slice(from + 1, to + 1).forEach((next) => tracer.stepToStored(next));
  follow(0, loopStart ?? path.length - 1);
  if (loopStart === undefined) return { script, steps: tracer.steps };
  const starts = new Map<string, number>();
  for (; ; follow(loopStart, path.length - 1)) {
    const { present, steps } = tracer;
    const start = starts.get(present.join());
    if (start !== undefined) return { script, steps, loop: { start, end: steps } };
    starts.set(present.join(), steps);
  }
}

/** The same, to one very image of the last configuration. A symmetry that leads there turns the whole run. */
export function traceToImage(
  path: readonly number[],
  search: TracedSearch,
  isWanted: (codes: Int32Array) => boolean,
): ScriptedRun {
  const { configurations } = search;
  const [first, turned] = [new Tracer(search), new Tracer(search)];
  const visited = path.slice(1).map((next) => (first.stepToStored(next), first.present));
  let symmetry = 0;
  while (!isWanted(configurations.imageOf(first.present, symmetry))) symmetry++;
  if (symmetry > 0) for (const codes of visited) turned.stepToCodes(configurations.imageOf(codes, symmetry));
  return { script: (symmetry > 0 ? turned : first).script, steps: first.steps };
}
