// Why a module does nothing at all: the rule that comes nearest to applying, and what it lacks.
import { nearestInstance } from '../history/nearest-instance';
import { obstacleTo } from '../history/obstacle';
import type { Shortage } from '../history/obstacle';
import { shapeOf, usesTerms } from '../model/parts';
import { ruleName } from '../model/rule';
import type { Occurrence, PRule } from '../model/rule';
import { mismatchText } from '../notation/mismatch';
import { cellSource, objectShown, patternShown } from '../notation/source';
import type { Machine } from '../run/machine';
import type { PMachine } from '../run/p-machine';
import { grouped, listed } from '../text/words';
import { neededBy } from './demand';

export interface IdleStart {
  /** The nearest, in a P module. */
  readonly rule?: PRule;
  readonly message: string;
}

interface Candidate {
  readonly cell: number;
  readonly rule: PRule;
  readonly faults: readonly string[];
  /** Higher with some of its objects there, with fewer missing, and in the right state. */
  readonly nearness: number;
}

/** How many copies a rule is short of, and its fault in words. */
interface Gap {
  readonly missing: number;
  readonly fault?: string;
}

/** This only picks what to talk about, so a few of each will do. */
const MAX_CELLS = 20;
const MAX_RULES = 200;

/** Undefined if something applies in the machine's present configuration, or there is no rule that could. */
export function idleStartOf(machine: Machine): IdleStart | undefined {
  if (!machine.isHalted()) return undefined;
  if (machine.kind !== 'p')
    return machine.module.ruleSet.rules.length > 0
      ? { message: 'No rule applies at the start, so the run has no steps.' }
      : undefined;
  let best: Candidate | undefined;
  for (const cell of cellsToTry(machine)) {
    for (const rule of rulesToTry(machine, cell)) {
      const candidate = candidateOf(machine, cell, rule);
      if (!best || candidate.nearness > best.nearness) best = candidate;
    }
  }
  if (!best) return undefined;
  const { cell, rule, faults } = best;
  const id = cellSource(machine.module.structure.cells[cell]);
  const name = `${rule.label === undefined ? 'the rule' : 'rule'} ${ruleName(rule)}`;
  return {
    rule,
    message: `No rule applies at the start. The nearest is ${name}, in cell ${id}: ${listed(faults)}.`,
  };
}

/** One cell for each `cell` line, and one of the rest. */
function cellsToTry({ module: { setups, structure } }: PMachine): number[] {
  const cells = new Map<unknown, number>();
  for (const [cell, setup] of setups) if (!cells.has(setup)) cells.set(setup, cell);
  const other = structure.cells.findIndex((_, cell) => !setups.has(cell));
  return [...[...cells.values()].slice(0, MAX_CELLS), ...(other < 0 ? [] : [other])];
}

/** Those of the cell's state first. A rule of another state may show that the `cell` line names the wrong one. */
function rulesToTry(machine: PMachine, cell: number): PRule[] {
  const [{ rules }, state] = [machine.ruleSetOf(cell), machine.stateOf(cell)];
  const [own, others] = [true, false].map((isOwn) => rules.filter(({ from }) => (from === state) === isOwn));
  return [...own, ...others].slice(0, MAX_RULES);
}

const copiesIn = (objects: readonly Occurrence[]): number =>
  objects.reduce((sum, { count }) => sum + count, 0);

function candidateOf(machine: PMachine, cell: number, rule: PRule): Candidate {
  const state = machine.stateOf(cell);
  const faults =
    rule.from === state ? [] : [`it is for the state '${rule.from}', but the cell is in '${state}'`];
  const { missing, fault } = (usesTerms(rule) ? mismatchOf : shortageOf)(machine, cell, rule);
  const there = copiesIn(neededBy(rule)) - missing;
  const nearness = (there > 0 ? 1 : 0) - faults.length * 1.25 - missing / (there + missing || 1);
  return { cell, rule, faults: fault ? [...faults, fault] : faults, nearness };
}

function shortageOf(machine: PMachine, cell: number, rule: PRule): Gap {
  const instance = nearestInstance(rule, cell, machine.contentsOf(cell), machine.topology);
  const obstacle = obstacleTo(machine, cell, rule, instance);
  switch (obstacle.kind) {
    case 'lacks': {
      const lacks = obstacle.missing.map(lackText);
      return { missing: copiesIn(obstacle.missing), fault: `it lacks ${listed(lacks)}` };
    }
    case 'inhibited': {
      const { cells } = machine.module.structure;
      const [by] = obstacle.by.map((it) => ({ ...it, subscripts: it.subscripts.map((at) => cells[at]) }));
      return { missing: 0, fault: by && `'${objectShown(by)}' inhibits it` };
    }
    case 'no-instance':
      return { missing: copiesIn(neededBy(rule)), fault: 'it has more variables than the module has cells' };
  }
}

/** Of a rule with terms. Copies of the right shape count as there, whatever their parts. */
function mismatchOf(machine: PMachine, cell: number, rule: PRule): Gap {
  const shapes = new Set(machine.contentsOf(cell).map(shapeOf));
  const missing = copiesIn(neededBy(rule).filter((object) => !shapes.has(shapeOf(object))));
  const mismatch = machine.mismatch(cell, rule);
  return { missing, fault: mismatch && mismatchText(mismatch, machine.module.structure.cells) };
}

function lackText({ needed, ...object }: Shortage): string {
  const [name, count] = [`'${patternShown(object)}'`, grouped(object.count)];
  if (needed > object.count) return `${count} of its ${grouped(needed)} copies of ${name}`;
  return needed > 1 ? `${count} copies of ${name}` : name;
}
