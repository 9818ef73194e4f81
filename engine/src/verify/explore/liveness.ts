// Properties of whole runs, on the graph of steps.
import type { TemporalClaim } from '../../expressions/claims';
import type { Module } from '../../model/module';
import { UserError } from '../../model/user-error';
import type { BudgetMeter } from '../runs/budget';
import type { Runs } from './runs';
import type { Walk } from './step-graph';
import { Traps, wholeRun } from './traps';
import type { WantedRun } from './traps';

export type Finding =
  /** It takes more of the graph to tell. */
  | { readonly kind: 'open' }
  /** For a `possibly`: where it is met, for the cell that takes longest. */
  | { readonly kind: 'holds'; readonly witness?: { readonly node: number; readonly cell: number } }
  /** `isSketch`: the walk is not by itself a run that breaks the property. */
  | { readonly kind: 'fails'; readonly walk: Walk; readonly cell: number; readonly isSketch: boolean }
  | { readonly kind: 'error'; readonly walk: Walk };

const [GOAL, TRIGGER] = [1, 2];
/** For `Traps`, and for finding a way. */
const BYTES_PER_NODE = 33;

export function judge(claim: TemporalClaim, runs: Runs, module: Module, meter: BudgetMeter): Finding {
  const { graph } = runs;
  const { expanded } = graph;
  const { cellCount } = runs.show(0);
  const instances = claim.isOfEachCell ? cellCount : 1;
  meter.checkMemory(expanded * instances + runs.size * BYTES_PER_NODE);
  const labels = Array.from({ length: instances }, () => new Uint8Array(expanded));
  for (let node = 0; node < expanded; node++) {
    const view = runs.show(node);
    meter.spend(cellCount);
    try {
      for (let cell = 0; cell < instances; cell++)
        labels[cell][node] =
          (claim.goal.valueIn(view, cell) ? GOAL : 0) | (claim.trigger?.valueIn(view, cell) ? TRIGGER : 0);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { kind: 'error', walk: { path: runs.pathTo(node) } };
    }
  }
  if (claim.kind === 'possibly') return judgePossibility(labels, runs);
  let isOpen = expanded < runs.size && claim.kind !== 'eventually';
  const isCrash = (node: number, next: number): boolean =>
    module.crashes !== undefined && crashCountAt(runs, next) > crashCountAt(runs, node);
  for (const [cell, ofCell] of labels.entries()) {
    const wanted = { ...breakingRun(claim.kind, ofCell), isCrash };
    const traps = new Traps(runs, wanted, module.isFair ? 'fair' : 'delivering', meter);
    const found = traps.findRun();
    if (found) return { kind: 'fails', ...found, cell };
    isOpen ||= traps.metUnexpanded;
  }
  return { kind: isOpen || expanded === 0 ? 'open' : 'holds' };
}

function crashCountAt(runs: Runs, node: number): number {
  const view = runs.show(node);
  let count = 0;
  for (let cell = 0; cell < view.cellCount; cell++) count += Number(view.isCrashed(cell));
  return count;
}

function judgePossibility(labels: readonly Uint8Array[], runs: Runs): Finding {
  let witness = { node: -1, cell: 0 };
  for (const [cell, ofCell] of labels.entries()) {
    const node = ofCell.indexOf(GOAL);
    if (node < 0)
      return runs.graph.expanded < runs.size
        ? { kind: 'open' }
        : { kind: 'fails', walk: wholeRun(runs, 0), cell, isSketch: true };
    if (node > witness.node) witness = { node, cell };
  }
  return { kind: 'holds', witness };
}

function breakingRun(kind: Exclude<TemporalClaim['kind'], 'possibly'>, labels: Uint8Array): WantedRun {
  const misses = (node: number): boolean => (labels[node] & GOAL) === 0;
  switch (kind) {
    case 'eventually':
      return { startsAt: (node) => node === 0 && misses(0), staysIn: misses, returnsTo: misses };
    case 'leadsTo':
      return { startsAt: (node) => labels[node] === TRIGGER, staysIn: misses, returnsTo: misses };
    case 'alwaysEventually':
      return { startsAt: misses, staysIn: misses, returnsTo: misses };
    case 'eventuallyAlways':
      return { startsAt: (node) => node === 0, staysIn: () => true, returnsTo: misses };
  }
}
