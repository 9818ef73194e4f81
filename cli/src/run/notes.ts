// What `pmod run` tells on standard error about a run that may not be doing what its author meant.
import { statedResultOf, warningsOf } from '#api/run/result';
import type { Run } from '#engine/driver/run';
import { NoGap } from '#engine/expressions/result';
import { ruleName } from '#engine/model/rule';
import type { Way } from '#engine/model/rule';
import { cellSource } from '#engine/notation/source';
import type { Drops, Machine } from '#engine/run/machine';
import { counted, grouped } from '#engine/text/words';
import type { Loaded } from '#language';
import { diagnosticsText } from '../support/diagnostics';

const MAX_RULES = 3;
/** A cell that works for so long without rest is named before the run ends. */
const LONG_WORK = 10_000;
const NEIGHBORS: Readonly<Record<Way, string>> = { up: 'parent', down: 'child', both: 'neighbor' };

/** What is told while the run goes on, since it may never end. */
export class News {
  private readonly told = new Set<unknown>();

  constructor(
    private readonly run: Run,
    private readonly loaded: Loaded,
  ) {}

  /** The lines since the last call. */
  take(): string {
    const { run, told } = this;
    const isNew = (key: unknown): boolean => !told.has(key) && Boolean(told.add(key));
    const warnings = warningsOf(run, this.loaded).filter(({ source }) => isNew(source));
    const { step, network } = run.machine;
    const restless = !run.ending && network && step - network.deliveryStep > LONG_WORK && run.restless;
    const notes: { message: string }[] = [
      ...run.met.filter(isNew),
      ...(restless && isNew('restless') ? [restless] : []),
    ];
    const result = run.ending ? undefined : statedResultOf(run);
    if (result !== undefined && !run.isHalted && isNew('result'))
      notes.push({ message: `The result is ${result}, and the run goes on.` });
    const lines = notes.map(({ message }) => `note: ${message}\n`);
    return diagnosticsText(warnings, this.loaded.sources) + lines.join('');
  }
}

/** For a run that is over. */
export async function closingNotes(run: Run): Promise<string[]> {
  const { machine, repetition, restless, isHalted } = run;
  const isIdle = machine.kind === 'p' && machine.step === 0 && isHalted;
  const idle = isIdle && (await import('#engine/analysis/idle-start')).idleStartOf(machine);
  const noGap = machine.kind === 'neurons' && run.result instanceof NoGap && run.result;
  const notes = [idle, repetition, restless, noGap].flatMap((it) => (it ? [it.message] : []));
  return [...notes, ...choiceNotes(run), ...dropNotes(machine)];
}

function choiceNotes({ machine, firstChoice }: Run): string[] {
  if (!firstChoice) return [];
  const who = `${machine.kind === 'neurons' ? 'neuron' : 'membrane'} ${idOf(machine, firstChoice.cell)}`;
  return [
    `Other runs exist: in step ${grouped(firstChoice.step)}, ${who} has a choice. --seed draws one, and 'pmod results' lists what they all compute.`,
  ];
}

const idOf = ({ module }: Machine, cell: number): string => cellSource(module.structure.cells[cell]);

/** Lines about the messages that had no receiver. */
function dropNotes(machine: Machine): string[] {
  const drops = machine.drops();
  const notes = drops.slice(0, MAX_RULES).map((it) => dropNote(machine, it));
  const others = drops.slice(MAX_RULES);
  if (others.length === 0) return notes;
  const count = others.reduce((sum, it) => sum + it.count, 0);
  const rest =
    machine.kind === 'neurons'
      ? `${counted(others.length, 'more neuron')} lost ${counted(count, 'spike')}.`
      : `${counted(others.length, 'more rule')} dropped ${counted(count, 'message')}.`;
  return [...notes, rest];
}

function dropNote(machine: Machine, { rule, count, step, cell }: Drops): string {
  const { topology } = machine;
  const when = `${count > 1 ? 'the first ' : ''}in step ${grouped(step)}`;
  if (rule.kind !== 'p')
    return `Neuron ${idOf(machine, cell)} lost ${counted(count, 'spike')} while it was closed, ${when}.`;
  const name = `${rule.label === undefined ? 'The rule' : 'Rule'} ${ruleName(rule)}`;
  const sender = `cell ${idOf(machine, cell)}`;
  const blocked = rule.messages.find(({ way }) => topology.neighbors(cell, way).length === 0);
  const cause = blocked
    ? `${sender} has no ${NEIGHBORS[blocked.way]}`
    : `the target is not a neighbor of ${sender} in that way`;
  return `${name} dropped ${counted(count, 'message')}, ${when}: ${cause}.`;
}
