import type { Decision, Loop, Module, ScriptedChoices } from '../../model/module';
import { valueVariablesOf } from '../../model/parts';
import { ANONYMOUS, ruleName, variablesOf } from '../../model/rule';
import type { Rule } from '../../model/rule';
import type { Written } from '../../model/source';
import { Topology } from '../../model/topology';
import { abridgedValue, compareValues } from '../../model/value';
import { cellSource, decisionSource } from '../../notation/source';
import { counted, grouped } from '../../text/words';
import type { Match } from '../application';
import type { Candidates, ChoicePoint, Chooser } from '../chooser';
import { defaultChooser } from './default';
import { seededChooser } from './seeded';

type InstanceDecision = Extract<Decision, { kind: 'instance' }>;

/** The positions of the candidates that have a decision's bindings. */
function positionsThatFit(
  { bindings, values = [] }: InstanceDecision,
  rule: Rule,
  [...candidates]: Candidates,
  ids: readonly string[],
  matches?: () => readonly Match[],
): number[] {
  const [variables, valueVariables] = [variablesOf(rule), valueVariablesOf(rule)];
  const all = values.length > 0 ? matches?.() : undefined;
  return [...candidates.keys()].filter(
    (position) =>
      bindings.every(({ variable, id }) => ids[candidates[position][variables.indexOf(variable)]] === id) &&
      values.every(({ variable, value }) => {
        const found = all?.[position].values?.[valueVariables.indexOf(variable)];
        return found !== undefined && compareValues(found, value) === 0;
      }),
  );
}

/** The decision that picks this candidate. Values that are too long to read are left to its number. */
export function decisionFor(
  rule: Rule,
  [...candidates]: Candidates,
  position: number,
  ids: readonly string[],
  matches?: () => readonly Match[],
): Decision {
  const bindings = variablesOf(rule).map((variable, level) => ({
    variable,
    id: ids[candidates[position][level]],
  }));
  if (!matches) return { kind: 'instance', bindings };
  const all = matches();
  const values = valueVariablesOf(rule)
    .map((variable, at) => ({ variable, value: all[position].values?.[at] }))
    .flatMap(({ variable, value }) =>
      value && variable !== ANONYMOUS && abridgedValue(value) === value ? [{ variable, value }] : [],
    );
  const decision = { kind: 'instance' as const, bindings, ...(values.length > 0 && { values }) };
  const nth = positionsThatFit(decision, rule, candidates, ids, () => all).indexOf(position) + 1;
  return nth > 1 ? { ...decision, nth } : decision;
}

/** A `pick step` line that does not fit the run. */
export interface StalePick extends Written {
  readonly step: number;
  readonly message: string;
}

export interface ScriptedChooser extends Chooser {
  /** Of a run that it has been asked about up to `step`. A line for a later step may yet fit. */
  staleLines(step: number, halted: boolean): StalePick[];
}

/** A decision, and what became of it. */
interface Entry {
  readonly decision: Decision;
  /** How many its cell makes before it in that step. */
  readonly place: number;
  wasAsked?: boolean;
  /** The rule that had no such option. */
  refusedBy?: Rule;
}

/** Undefined for a module without `pick step` lines. */
export function scriptOf(module: Module, seed?: number): ScriptedChooser | undefined {
  if (module.script.length === 0) return undefined;
  const otherwise = seed === undefined ? defaultChooser : seededChooser(seed);
  return scriptedChooser(module.script, Topology.of(module.structure), otherwise, module.loop);
}

/**
 * Follows a module's `pick step` lines. Where they are silent, or no longer fit because the rules were edited,
 * `otherwise` chooses, so that a counterexample still runs after its fault is repaired.
 */
export function scriptedChooser(
  script: readonly ScriptedChoices[],
  topology: Topology,
  otherwise: Chooser,
  loop?: Loop,
): ScriptedChooser {
  const { cells } = topology.structure;
  const turns = new Map<string, Entry[]>();
  const lines = script.map((line) => {
    const turn = turns.get(`${line.step} ${line.cell}`) ?? [];
    turns.set(`${line.step} ${line.cell}`, turn);
    const first = turn.length;
    for (const decision of line.decisions) turn.push({ decision, place: turn.length });
    return { line, entries: turn.slice(first) };
  });
  const scriptStep = (step: number): number =>
    loop && step > loop.end ? loop.start + 1 + ((step - loop.start - 1) % (loop.end - loop.start)) : step;
  const entryAt = ({ step, cell, made }: ChoicePoint, ahead = 0): Entry | undefined =>
    turns.get(`${scriptStep(step)} ${cells[cell]}`)?.[made + ahead];
  const receiverIn = (neighbors: Int32Array, decision?: Decision): number =>
    decision?.kind === 'receiver' ? neighbors.indexOf(topology.indexOf(decision.id) ?? -1) : -1;
  /** A line is judged in its own step, and not in later rounds of the loop. */
  const note = (at: ChoicePoint, entry: Entry | undefined, fits: boolean): void => {
    if (entry && scriptStep(at.step) === at.step)
      Object.assign(entry, { wasAsked: true, refusedBy: fits ? undefined : at.rule });
  };

  return {
    instance(at, candidates, matches) {
      const entry = entryAt(at);
      const decision = entry?.decision;
      const position =
        decision?.kind === 'instance'
          ? positionsThatFit(decision, at.rule, candidates, cells, matches).at((decision.nth ?? 1) - 1)
          : undefined;
      note(at, entry, position !== undefined);
      return position ?? otherwise.instance(at, candidates, matches);
    },
    repeats: (at, fits, count) => (entryAt(at) ? 1 : (otherwise.repeats?.(at, fits, count) ?? 1)),
    receiver(at, neighbors) {
      const entry = entryAt(at);
      const position = receiverIn(neighbors, entry?.decision);
      note(at, entry, position >= 0);
      return position >= 0 ? position : otherwise.receiver(at, neighbors);
    },
    split(at, neighbors, copies) {
      const shares = new Array<number>(neighbors.length).fill(0);
      let [undealt, ahead] = [copies, 0];
      for (; undealt > 0; ahead++) {
        const decision = entryAt(at, ahead)?.decision;
        const position = receiverIn(neighbors, decision);
        if (decision?.kind !== 'receiver' || position < 0 || shares[position] > 0) break;
        undealt -= shares[position] = decision.copies ?? 1;
      }
      for (let share = 0; share < Math.max(1, ahead); share++) note(at, entryAt(at, share), undealt === 0);
      return undealt === 0 ? shares : otherwise.split(at, neighbors, copies);
    },
    staleLines: (step, halted) =>
      lines.flatMap(({ line, entries }) => {
        const reason = misfitOf(line, entries, step, halted, loop);
        return reason
          ? { step: line.step, source: line.source, message: `This pick does not fit the run: ${reason}.` }
          : [];
      }),
  };
}

function misfitOf(
  { step, cell }: ScriptedChoices,
  entries: readonly Entry[],
  lastStep: number,
  halted: boolean,
  loop?: Loop,
): string | undefined {
  if (loop && step > loop.end) return `after step ${grouped(loop.end)}, the loop's choices are made again`;
  if (step > lastStep) return halted ? `it halts after ${counted(lastStep, 'step')}` : undefined;
  const entry = entries.find(({ wasAsked, refusedBy }) => !wasAsked || refusedBy);
  if (!entry) return undefined;
  const { decision, place, refusedBy: rule } = entry;
  const [where, written] = [`cell ${cellSource(cell)}`, `'${decisionSource(decision)}'`];
  const when = `in step ${grouped(step)}`;
  if (!rule) return `${when}, ${where} has no choice ${place > 0 ? `left for ${written}` : 'to make'}`;
  const name = `${rule.label === undefined ? 'the rule' : 'rule'} ${ruleName(rule)}`;
  const known = [...variablesOf(rule), ...valueVariablesOf(rule)];
  const named = decision.kind === 'instance' ? [...decision.bindings, ...(decision.values ?? [])] : [];
  const unknown = named.find(({ variable }) => !known.includes(variable));
  const fault = unknown ? `has no variable '${unknown.variable}'` : `does not offer ${written}`;
  return `${when}, the choice in ${where} is for ${name}, which ${fault}`;
}
