import type { ScriptedRun } from '../runs/replay';
import type { ScriptLine } from '../runs/script';
import { stepsOf } from './cost';
import { pack, unpack } from './packing';
import type { Scribe, Space } from './space';
import type { Walk } from './step-graph';
import type { Steps, SuccessorVisitor } from './successors';

/** Takes a run step by step from the start, and writes down its choices. */
class Tracer {
  /** Codes, since the packing may change on the way. */
  present: Int32Array;
  readonly script: ScriptLine[] = [];
  steps = 0;
  private readonly scribe: Scribe;

  constructor(private readonly search: Space) {
    this.present = new Int32Array(search.locals.byCode.length);
    this.scribe = search.newScribe();
  }

  /** Equal where the same lines lead on in the same way. */
  get key(): string {
    return `${this.present.join()} ${this.scribe.key?.()}`;
  }

  stepToStored(configuration: number, cost?: number): void {
    this.step((successor) => this.search.configurations.isStoredAs(successor, configuration), cost);
  }

  stepToCodes(codes: Int32Array, cost?: number): void {
    this.step((successor) => this.codesOf(successor).every((code, cell) => code === codes[cell]), cost);
  }

  /** What the search has stored as one step may be several, of which only the first has a choice. */
  private step(isNext: (successor: Int32Array) => boolean, wanted?: number): void {
    let steps = 0;
    const place = this.find(this.search.steps, (successor, cost) => {
      steps = stepsOf(cost);
      return cost === (wanted ?? cost) && isNext(successor);
    });
    for (let step = 0; step < steps; step++) {
      this.find(this.scribe.steps, (successor, cost, at) => {
        if (step === 0 && at < place) return false;
        this.script.push(...this.scribe.linesOf(++this.steps, cost));
        this.present = this.codesOf(successor);
        return true;
      });
    }
  }

  /** The place of the first such successor of the present configuration. */
  private find(
    steps: Steps,
    isWanted: (successor: Int32Array, cost: number, place: number) => boolean,
  ): number {
    const { configurations } = this.search;
    const row = new Int32Array(this.present.length);
    return configurations.withRoom(() => {
      let place = -1;
      const visitor: SuccessorVisitor = { visit: (successor, cost) => isWanted(successor, cost, ++place) };
      pack(configurations.tables.packing, this.present, row, 0);
      steps.prepare(row, 0);
      if (steps.forEach(visitor)) throw new Error('A step of the search cannot be found again.');
      return place;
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
export function traceOf({ path, loopStart, costs }: Walk, search: Space): ScriptedRun {
  const tracer = new Tracer(search);
  const { script } = tracer;
  const follow = (from: number, to: number): void => {
    for (let at = from; at < to; at++) tracer.stepToStored(path[at + 1], costs?.[at]);
  };
  follow(0, loopStart ?? path.length - 1);
  if (loopStart === undefined) return { script, steps: tracer.steps };
  const starts = new Map<string, number>();
  for (; ; follow(loopStart, path.length - 1)) {
    const { key, steps } = tracer;
    const start = starts.get(key);
    if (start !== undefined) return { script, steps, loop: { start, end: steps } };
    starts.set(key, steps);
  }
}

/** The same, to one very image of the last configuration. A symmetry that leads there turns the whole run. */
export function traceToImage(
  { path, costs }: Walk,
  search: Space,
  isWanted: (codes: Int32Array) => boolean,
): ScriptedRun {
  const { configurations } = search;
  const [first, turned] = [new Tracer(search), new Tracer(search)];
  const visited = path.slice(1).map((next, at) => (first.stepToStored(next, costs?.[at]), first.present));
  let symmetry = 0;
  while (!isWanted(configurations.imageOf(first.present, symmetry))) symmetry++;
  if (symmetry > 0)
    visited.forEach((codes, at) => turned.stepToCodes(configurations.imageOf(codes, symmetry), costs?.[at]));
  return { script: (symmetry > 0 ? turned : first).script, steps: first.steps };
}
