// Where a run can stay for ever: in a configuration that halts, or in a strongly connected component.
import type { BudgetMeter } from '../runs/budget';
import { Components } from './components';
import { DELIVERY, TICK } from './cost';
import type { Runs } from './runs';
import type { Walk } from './step-graph';

/** A run is wanted that comes to a node that it `startsAt`, `staysIn` such nodes, and `returnsTo` one. */
export interface WantedRun {
  startsAt(node: number): boolean;
  staysIn(node: number): boolean;
  returnsTo(node: number): boolean;
  /** Whether a cell crashes in this step. A fair run need never take it. */
  isCrash?(node: number, next: number): boolean;
}

/**
 * Which loops are runs. `any`: also one that keeps a packet in transit while it delivers others. `delivering`: all
 * the rest. `fair`: only one that no step but a crash leads out of, and that takes all of its other steps.
 */
export type Loops = 'any' | 'delivering' | 'fair';

/** `isSketch`: a fair run takes more steps than the loop has. */
export interface FoundRun {
  readonly walk: Walk;
  readonly isSketch: boolean;
}

/**
 * How a run stays in a node's component. `time` goes up only once every packet that waited at its last tick has
 * arrived, so a loop with deliveries is a run just if it has a tick.
 */
const [BY_ANY_LOOP, BY_TICKING, BY_WORK_ALONE] = [1, 2, 3];
/** A fair loop takes every step of its component. One of more steps than this would be of no help to a reader. */
const MAX_STEPS_IN_TOUR = 64;

export class Traps {
  private readonly components: Components;
  /** Those that are left of a component without its deliveries. */
  private working?: Components;
  private readonly traps: Uint8Array;
  private isFound = false;

  constructor(
    private readonly runs: Runs,
    private readonly wanted: WantedRun,
    private readonly loops: Loops,
    private readonly meter?: BudgetMeter,
  ) {
    this.components = new Components(runs.graph, meter);
    this.traps = new Uint8Array(runs.size);
  }

  get metUnexpanded(): boolean {
    return this.components.metUnexpanded;
  }

  findRun(): FoundRun | undefined {
    const { components, wanted } = this;
    for (let node = 0; node < this.runs.graph.expanded; node++) {
      if (components.hasReached(node) || !wanted.startsAt(node)) continue;
      components.search(node, wanted.staysIn, (nodes, first) => this.judge(components, nodes, first));
      if (this.isFound) return this.runFrom(node);
    }
    return undefined;
  }

  private judge(components: Components, nodes: readonly number[], first: number): void {
    const { graph } = this.runs;
    let [canStay, isWanted, lastKind] = [graph.halts(nodes[first]), false, 0];
    for (let member = first; member < nodes.length; member++) {
      const node = nodes[member];
      isWanted ||= this.wanted.returnsTo(node);
      for (let at = graph.start(node); at < graph.end(node); at++) {
        const next = graph.targets.values[at];
        if (components.areTogether(node, next)) canStay = true;
        else if (this.loops === 'fair' && !this.wanted.isCrash?.(node, next)) return;
      }
      lastKind = Math.max(lastKind, graph.kindAt(node));
    }
    if (!canStay || !isWanted) return;
    if (lastKind === DELIVERY && this.loops !== 'any') return this.judgeWork(nodes.slice(first));
    const trap = components === this.working ? BY_WORK_ALONE : lastKind === TICK ? BY_TICKING : BY_ANY_LOOP;
    for (let member = first; member < nodes.length; member++) this.traps[nodes[member]] = trap;
    this.isFound = true;
  }

  /** No loop of this component delivers every packet, but there may be one in which a cell never rests. */
  private judgeWork(members: readonly number[]): void {
    const { graph } = this.runs;
    const working = (this.working ??= new Components(graph, this.meter));
    const works = (node: number): boolean =>
      graph.kindAt(node) < DELIVERY && this.components.areTogether(members[0], node);
    for (const node of members)
      if (works(node) && !working.hasReached(node))
        working.search(node, works, (nodes, first) => this.judge(working, nodes, first));
  }

  private runFrom(source: number): FoundRun {
    const { runs, components } = this;
    const { graph } = runs;
    const isEntry = (node: number): boolean => this.traps[node] > 0 && this.wanted.returnsTo(node);
    const way = isEntry(source) ? [] : graph.shortestWay(source, isEntry, (it) => components.hasReached(it));
    const stem = runs.pathTo(source).concat(way ?? []);
    const entry = stem[stem.length - 1];
    if (graph.halts(entry)) return { walk: { path: stem }, isSketch: false };
    const isFair = this.loops === 'fair';
    const tour = isFair ? this.tourFrom(entry) : undefined;
    const walk = { path: stem.concat(tour ?? this.loopFrom(entry)), loopStart: stem.length - 1 };
    return { walk, isSketch: isFair && !tour };
  }

  private loopFrom(entry: number): number[] {
    const { graph } = this.runs;
    const trap = this.traps[entry];
    const components = trap === BY_WORK_ALONE ? (this.working as Components) : this.components;
    const wayFrom = (from: number, isGoal: (node: number) => boolean): number[] =>
      graph.shortestWay(from, isGoal, (node) => components.areTogether(entry, node)) ?? [];
    const ticks = (node: number): boolean => graph.kindAt(node) === TICK;
    const toTick = trap === BY_TICKING && !ticks(entry) ? wayFrom(entry, ticks) : [];
    return toTick.concat(wayFrom(toTick.at(-1) ?? entry, (node) => node === entry));
  }

  /** A loop that takes every step within a component, unless they are too many. */
  private tourFrom(entry: number): number[] | undefined {
    const { graph } = this.runs;
    const untaken = new Map([[entry, new Set<number>()]]);
    let count = 0;
    for (const [node, steps] of untaken) {
      for (const next of graph.successors(node)) {
        if (!this.components.areTogether(entry, next)) continue;
        if (!steps.has(next) && ++count > MAX_STEPS_IN_TOUR) return undefined;
        steps.add(next);
        if (!untaken.has(next)) untaken.set(next, new Set());
      }
    }
    const tour: number[] = [];
    const hasUntaken = (node: number): boolean => Boolean(untaken.get(node)?.size);
    for (let at = entry; count > 0 || at !== entry;) {
      const isGoal = count > 0 ? hasUntaken : (node: number) => node === entry;
      const way = hasUntaken(at) ? [...(untaken.get(at) ?? [])].slice(0, 1) : graph.shortestWay(at, isGoal);
      for (const next of way ?? []) {
        if (untaken.get(at)?.delete(next)) count--;
        tour.push((at = next));
      }
    }
    return tour;
  }
}

/** A run through this node that goes on for ever, if one is known. */
export function endlessRun(runs: Runs, through = 0, loops: Loops = 'delivering'): Walk | undefined {
  const wanted: WantedRun = {
    startsAt: (node) => node === through,
    staysIn: () => true,
    returnsTo: (node) => !runs.graph.halts(node),
  };
  return new Traps(runs, wanted, loops).findRun()?.walk;
}

/** A run through this node that halts, or else one that loops. It stops there if neither is known to happen. */
export function wholeRun(runs: Runs, through: number): Walk {
  const { graph } = runs;
  const toHalt = graph.halts(through) ? [] : graph.shortestWay(through, (node) => graph.halts(node));
  const endless = toHalt ? undefined : endlessRun(runs, through);
  return endless ?? { path: runs.pathTo(through).concat(toHalt ?? []) };
}
