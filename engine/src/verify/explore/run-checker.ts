import type { Claims, TemporalClaim } from '../../expressions/claims';
import type { Module } from '../../model/module';
import { OutOfBudget } from '../runs/budget';
import type { BudgetMeter } from '../runs/budget';
import type { FailingRun, ScriptedRun, Witness } from '../runs/replay';
import { judge } from './liveness';
import type { Runs } from './liveness';
import { Moments } from './moments';
import type { Walk } from './step-graph';

/** A search looks at what it has after this many nodes, and then whenever it has four times as many. */
export const FIRST_REVIEW = 1024;
export const nextReview = (nodes: number): number => 4 * nodes;

interface Context {
  readonly module: Module;
  readonly claims: Claims;
  readonly runs: Runs;
  readonly meter: BudgetMeter;
  readonly bound: number;
  readonly maxSteps: number;
  /** Takes a walk through configurations. It ends the budget. */
  trace(walk: Walk): ScriptedRun;
}

/** Tests what shows only in whole runs: their length, properties of runs, and properties that read `step`. */
export class RunChecker {
  /** Once the search is complete. Infinity if a run can go on for ever. */
  longestRun?: number;
  /** The claims that are proved, each `possibly` with a way to find its witness. */
  private readonly proved = new Map<TemporalClaim, (() => Witness) | undefined>();

  constructor(private readonly context: Context) {}

  /** Whether nothing that is left to search could change a verdict. */
  get isDecided(): boolean {
    const { properties, confluent } = this.context.module;
    return !confluent && this.proved.size > 0 && this.proved.size === properties.length;
  }

  witnesses(): Witness[] {
    return this.context.claims.temporal.flatMap((claim) => this.proved.get(claim)?.() ?? []);
  }

  /** A configuration was expanded at its earliest step only, so a late or endless run shows in the graph alone. */
  measureRuns(isComplete: boolean): FailingRun | undefined {
    const { bound, runs, trace } = this.context;
    const walk = runs.graph.longestRun();
    const steps = walk.loopStart === undefined ? walk.path.length - 1 : Infinity;
    if (isComplete) this.longestRun = steps;
    if (steps <= bound) return undefined;
    return steps < Infinity
      ? trace({ path: walk.path.slice(0, bound + 1) })
      : { ...trace(walk), steps: bound };
  }

  /** The properties of runs that these runs serve for. They need not be complete. */
  judgeRuns(runs = this.context.runs): FailingRun | undefined {
    const { module, claims, meter } = this.context;
    for (const claim of claims.temporal) {
      if (this.proved.has(claim) || claim.usesStep !== runs instanceof Moments) continue;
      const property = module.properties.indexOf(claim.property);
      const cellOf = (cell: number): number | undefined => (claim.isOfEachCell ? cell : undefined);
      const finding = judge(claim, runs, module.isFair ?? false, meter);
      switch (finding.kind) {
        case 'open':
          break;
        case 'error':
          return this.trace(runs, finding.walk);
        case 'fails': {
          const { walk, cell, isSketch } = finding;
          return { ...this.trace(runs, walk), claim: { property, cell: cellOf(cell), isSketch } };
        }
        case 'holds': {
          const { witness } = finding;
          const find = (node: number, cell: number) => (): Witness => {
            const stem = runs.pathTo(node);
            return { ...this.trace(runs, runs.graph.toItsEnd(stem)), property, cell: cellOf(cell) };
          };
          if (runs.graph.expanded < runs.size) claim.goal.waivePremises();
          this.proved.set(claim, witness && find(witness.node, witness.cell));
        }
      }
    }
    return undefined;
  }

  /** A property that reads `step` must hold at every step at which a configuration can occur, not just the first. */
  checkEveryMoment(): FailingRun | undefined {
    const { claims, runs, meter, maxSteps } = this.context;
    if (!claims.usesStep && !claims.temporal.some(({ usesStep }) => usesStep)) return undefined;
    const moments = new Moments(runs, meter);
    const isSettled = (): boolean =>
      !claims.usesStep && claims.temporal.every((claim) => this.proved.has(claim));
    let isGivenUp = false;
    for (let [node, review] = [0, FIRST_REVIEW]; node < moments.size && !isGivenUp; node++) {
      isGivenUp = moments.show(node).step >= maxSteps && !runs.graph.halts(moments.configurationOf(node));
      if (!isGivenUp) moments.expandNext();
      let failure = claims.usesStep ? this.checkMoment(moments, node) : undefined;
      if (node === review) [failure, review] = [failure ?? this.judgeRuns(moments), nextReview(review)];
      if (failure || isSettled()) return failure;
    }
    const failure = this.judgeRuns(moments);
    if (!failure && isGivenUp && !isSettled()) throw new OutOfBudget('steps');
    return failure;
  }

  private checkMoment(moments: Moments, node: number): FailingRun | undefined {
    const { claims, meter } = this.context;
    const failsAt = (...last: number[]): FailingRun =>
      this.trace(moments, { path: moments.pathTo(node).concat(last) });
    const view = moments.show(node);
    const successors = moments.graph.successors(node);
    meter.spend(view.cellCount + successors.length);
    if (view.breaks(claims, 'always') || (moments.graph.halts(node) && view.breaksAtHalt(claims)))
      return failsAt();
    for (const next of claims.usesNext ? successors : []) {
      const { words, start } = moments.show(next);
      if (moments.show(node).breaksOnStepTo(claims, words, start)) return failsAt(next);
    }
    return undefined;
  }

  private trace(runs: Runs, { path, loopStart }: Walk): ScriptedRun {
    return this.context.trace({ path: path.map((node) => runs.configurationOf(node)), loopStart });
  }
}
