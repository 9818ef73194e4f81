// What a module's run does with each rule, as far as a hover can wait for.
import { MAX_TRIES_WHILE_EDITING } from '#engine/analysis/budget';
import { remembered } from '#engine/collections';
import { pRuleSetsOf, ruleCountOf } from '#engine/model/module';
import type { Module } from '#engine/model/module';
import { patternsOf } from '#engine/model/rule';
import type { Rule } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { compareValues } from '#engine/model/value';
import type { Application } from '#engine/run/application';
import { machineOf } from '#engine/run/machine';
import type { Machine } from '#engine/run/machine';
import { AllowanceUsedUp } from '#engine/run/run-error';

/** Counts and not a time, so that a hover says the same on every machine. */
const MAX_APPLICATIONS = 20_000;
const MAX_TURNS_AND_DELIVERIES = 500_000;
const MAX_BYTES = 32 * 2 ** 20;
const MAX_CELLS_AND_ARCS = 1_000_000;
const MAX_OBJECTS_IN_RULES = 5000;
const INSTANCES_KEPT = 8;
/** Instances with values are long, and their matches should stay in sight. */
const INSTANCES_WITH_VALUES_KEPT = 3;
const STEPS_KEPT = 5;

/** One instance in one cell. */
export interface AppliedInstance {
  readonly first: Application;
  /** The first few. */
  readonly steps: number[];
  stepCount: number;
  lastStep: number;
}

export interface RuleRecord {
  /** The first few. */
  readonly instances: AppliedInstance[];
  readonly cells: Set<number>;
  /** An instance that `max` applies five times counts five. */
  applications: bigint;
  /** Those of instances that are not kept. */
  others: bigint;
}

export interface DefaultRun {
  readonly records: ReadonlyMap<Rule, RuleRecord>;
  /** Completed steps. */
  readonly steps: number;
  readonly end: 'halted' | 'unfinished' | 'failed';
}

/** To build a larger machine would take longer than a hover may. */
export function isTooLargeToRun(module: Module): boolean {
  const { cells, arcs } = module.structure;
  const rules = pRuleSetsOf(module).flatMap(({ rules }) => rules);
  const objects = rules.reduce((count, rule) => count + patternsOf(rule).length, ruleCountOf(module));
  return cells.length + arcs.length / 2 > MAX_CELLS_AND_ARCS || objects > MAX_OBJECTS_IN_RULES;
}

/** With these, a machine gives up early on very many ways to match, or messages. */
export const ALLOWANCES = { maxTries: MAX_TRIES_WHILE_EDITING, maxBytes: MAX_BYTES };

const runs = new WeakMap<Module, DefaultRun>();

/** The run without a seed. The module must have no errors. */
export const defaultRunOf = (module: Module): DefaultRun => remembered(runs, module, () => record(module));

function record(module: Module): DefaultRun {
  const records = new Map<Rule, RuleRecord>();
  let [machine, seen]: [Machine | undefined, number] = [undefined, 0];
  try {
    machine = machineOf(module, ALLOWANCES);
    machine.observe({
      before(application) {
        if (++seen > MAX_APPLICATIONS) return true;
        // A delayed rule is told of in each step that it waits.
        if ((application.phase ?? 'closes') !== 'closes') return false;
        note(
          remembered(records, application.rule, () => ({
            instances: [],
            cells: new Set<number>(),
            applications: 0n,
            others: 0n,
          })),
          application,
        );
        return false;
      },
    });
    const end = machine.run(Infinity, MAX_TURNS_AND_DELIVERIES) === 'halted' ? 'halted' : 'unfinished';
    return { records, steps: machine.step, end };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const mayGoOn = error instanceof AllowanceUsedUp;
    return { records, steps: machine?.step ?? 0, end: mayGoOn ? 'unfinished' : 'failed' };
  }
}

function isSame(a: Application, b: Application): boolean {
  if (a.cell !== b.cell || a.instance.some((cell, at) => cell !== b.instance[at])) return false;
  const [ours, theirs] = [a.values ?? [], b.values ?? []];
  return ours.every((value, at) => compareValues(value, theirs[at]) === 0);
}

function note(record: RuleRecord, application: Application): void {
  const { cell, step, times } = application;
  record.applications += BigInt(times);
  record.cells.add(cell);
  let applied = record.instances.find(({ first }) => isSame(first, application));
  if (
    !applied &&
    record.instances.length < (application.values?.length ? INSTANCES_WITH_VALUES_KEPT : INSTANCES_KEPT)
  )
    record.instances.push((applied = { first: application, steps: [], stepCount: 0, lastStep: 0 }));
  if (!applied) record.others += BigInt(times);
  else if (applied.lastStep !== step) {
    applied.lastStep = step;
    if (applied.stepCount++ < STEPS_KEPT) applied.steps.push(step);
  }
}
