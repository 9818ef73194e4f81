import type { Claims, TemporalClaim } from '../../expressions/claims';
import type { Module } from '../../model/module';
import { OutOfBudget } from '../runs/budget';
import type { BudgetMeter } from '../runs/budget';
import type { FailingRun, ScriptedRun, Witness } from '../runs/replay';
import { judge } from './liveness';
import { Moments } from './moments';
import { RunCosts } from './run-costs';
import type { MostCosts } from './run-costs';
import { amongConfigurations } from './runs';
import type { Runs } from './runs';
import type { Walk } from './step-graph';
import { endlessRun, wholeRun } from './traps';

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

/** Tests what shows only in whole runs: their length, properties of runs, and properties that read a counter. */
export class RunChecker {
  /** Once the search is complete. With delays, runs that all end may still have no greatest length. */
  most?: MostCosts;
  isEndless = false;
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
    const { module, bound, runs } = this.context;
    const costs = new RunCosts(runs.graph, module.delays !== undefined);
    const { steps } = costs.most;
    if (isComplete) {
      this.most = costs.most;
      this.isEndless = steps === Infinity && (!module.delays || endlessRun(runs) !== undefined);
    }
    if (steps <= bound) return undefined;
    if (steps < Infinity) return this.trace(runs, costs.longestRun(bound));
    const endless = endlessRun(runs);
    const walk = endless ?? (endlessRun(runs, 0, 'any') as Walk);
    return { ...this.trace(runs, walk), steps: bound, holdsPacketBack: !endless };
  }

  /** The properties of runs that these runs serve for. They need not be complete. */
  judgeRuns(runs = this.context.runs): FailingRun | undefined {
    const { module, claims, meter } = this.context;
    for (const claim of claims.temporal) {
      if (this.proved.has(claim) || claim.counters.size > 0 !== runs instanceof Moments) continue;
      const property = module.properties.indexOf(claim.property);
      const cellOf = (cell: number): number | undefined => (claim.isOfEachCell ? cell : undefined);
      const finding = judge(claim, runs, module, meter);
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
          const find = (node: number, cell: number) => (): Witness => ({
            ...this.trace(runs, wholeRun(runs, node)),
            property,
            cell: cellOf(cell),
          });
          if (runs.graph.expanded < runs.size) claim.goal.waivePremises();
          this.proved.set(claim, witness && find(witness.node, witness.cell));
        }
      }
    }
    return undefined;
  }

  /** A property that reads a counter must hold at every value that it can have in a configuration, not just the first. */
  checkEveryMoment(): FailingRun | undefined {
    const { claims, runs, meter, maxSteps } = this.context;
    const { allCounters } = claims;
    if (allCounters.size === 0) return undefined;
    const moments = new Moments(runs, allCounters, meter);
    const testsEach = claims.counters.size > 0;
    const isSettled = (): boolean => !testsEach && claims.temporal.every((claim) => this.proved.has(claim));
    let isGivenUp = false;
    for (let [node, review] = [0, FIRST_REVIEW]; node < moments.size && !isGivenUp; node++) {
      isGivenUp = moments.show(node).step >= maxSteps && !runs.graph.halts(moments.configurationOf(node));
      if (!isGivenUp) moments.expandNext();
      let failure = testsEach ? this.checkMoment(moments, node) : undefined;
      if (node === review) [failure, review] = [failure ?? this.judgeRuns(moments), nextReview(review)];
      if (failure || isSettled()) return failure;
    }
    const failure = this.judgeRuns(moments);
    if (!failure && isGivenUp && !isSettled()) throw new OutOfBudget('steps');
    return failure;
  }

  private checkMoment(moments: Moments, node: number): FailingRun | undefined {
    const { claims, meter } = this.context;
    const { graph } = moments;
    const failsAt = (...last: number[]): FailingRun =>
      this.trace(moments, { path: moments.pathTo(node).concat(last) });
    const view = moments.show(node);
    meter.spend(view.cellCount + graph.end(node) - graph.start(node));
    if (view.breaks(claims, 'always') || (graph.halts(node) && view.breaksAtHalt(claims))) return failsAt();
    for (let at = graph.start(node); claims.usesNext && at < graph.end(node); at++) {
      const next = graph.targets.values[at];
      const { words, start } = moments.show(next);
      if (moments.show(node).breaksOnStepTo(claims, words, start, graph.costAt(node, at)))
        return failsAt(next);
    }
    return undefined;
  }

  private trace(runs: Runs, walk: Walk): ScriptedRun {
    return this.context.trace(amongConfigurations(runs, walk));
  }
}
