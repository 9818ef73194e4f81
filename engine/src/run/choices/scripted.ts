import type { Decision, Loop, Module, ScriptedChoices } from '../../model/module';
import { ANONYMOUS, ruleName } from '../../model/rule';
import type { Rule } from '../../model/rule';
import type { Written } from '../../model/source';
import { Topology } from '../../model/topology';
import { abridgedValue, compareValues } from '../../model/value';
import { cellSource, decisionSource } from '../../notation/source';
import { counted, grouped } from '../../text/words';
import { variablesIn } from '../application';
import type { Match } from '../application';
import type { Candidates, ChoicePoint, Chooser } from '../chooser';
import { countsFor } from '../rule-choice';
import { defaultChooser } from './default';
import { NetworkScript } from './scripted-network';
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
  const { variables, valueVariables } = variablesIn(rule);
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
  const { variables, valueVariables } = variablesIn(rule);
  const bindings = variables.map((variable, level) => ({
    variable,
    id: ids[candidates[position][level]],
  }));
  if (!matches) return { kind: 'instance', bindings };
  const all = matches();
  const values = valueVariables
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
  /** For a `rule` decision: why its cell cannot apply the rules as they say. */
  misfit?: string;
}

const unscripted = (seed?: number): Chooser => (seed === undefined ? defaultChooser : seededChooser(seed));

export const chooserOf = (module: Module, seed?: number): Chooser =>
  scriptOf(module, seed) ?? unscripted(seed);

/** Undefined for a module without `pick step` lines. */
export function scriptOf(module: Module, seed?: number): ScriptedChooser | undefined {
  const { script, deliveries = [], structure, loop } = module;
  if (script.length + deliveries.length === 0) return undefined;
  const otherwise = unscripted(seed);
  const network = new NetworkScript(module);
  const turns = scriptedChooser(network.turnLines, Topology.of(structure), otherwise, loop);
  return {
    ...turns,
    ...network.chooser(otherwise, (step) => scriptStepOf(step, loop)),
    staleLines(step, halted) {
      const lines = turns.staleLines(step, halted);
      for (const [line, misfit] of network.misfits) {
        // What comes before a crash in its line has been judged, and the step with it.
        const isSaid =
          'cell' in line && lines.some((it) => it.step === line.step && it.source === line.source);
        if (!isSaid) lines.push(...staleness(line, misfit, step, halted, loop));
      }
      return lines.sort((a, b) => a.step - b.step);
    },
  };
}

const scriptStepOf = (step: number, loop?: Loop): number =>
  loop && step > loop.end ? loop.start + 1 + ((step - loop.start - 1) % (loop.end - loop.start)) : step;

/**
 * Follows a module's `pick step` lines. Where they are silent, or no longer fit because the rules were edited,
 * `otherwise` chooses, so that a counterexample still runs after its fault is repaired.
 */
function scriptedChooser(
  script: readonly ScriptedChoices[],
  topology: Topology,
  otherwise: Chooser,
  loop?: Loop,
): ScriptedChooser {
  const { cells } = topology.structure;
  const turns = new Map<string, Entry[]>();
  const lines = script.map((line) => ({
    line,
    entries: line.decisions.map((decision) => {
      // A turn's `rule` decisions are one choice, apart from those that are numbered.
      const key = `${decision.kind === 'rule' ? 'rules ' : ''}${line.step} ${line.cell}`;
      const turn = turns.get(key) ?? [];
      turns.set(key, turn);
      return turn[turn.push({ decision, place: turn.length }) - 1];
    }),
  }));
  const entryAt = ({ step, cell, made }: ChoicePoint, ahead = 0): Entry | undefined =>
    turns.get(`${scriptStepOf(step, loop)} ${cells[cell]}`)?.[made + ahead];
  const receiverIn = (neighbors: Int32Array, decision?: Decision): number =>
    decision?.kind === 'receiver' ? neighbors.indexOf(topology.indexOf(decision.id) ?? -1) : -1;
  /** A line is judged in its own step, and not in later rounds of the loop. */
  const note = (at: ChoicePoint, entry: Entry | undefined, fits: boolean): void => {
    if (entry && scriptStepOf(at.step, loop) === at.step)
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
    counts(at, choice) {
      const entries = turns.get(`rules ${scriptStepOf(at.step, loop)} ${cells[at.cell]}`);
      if (!entries) return otherwise.counts?.(at, choice);
      const counts = countsFor(
        choice,
        entries.map(({ decision }) => decision),
      );
      const misfit = typeof counts === 'string' ? counts : undefined;
      if (scriptStepOf(at.step, loop) === at.step)
        for (const entry of entries) Object.assign(entry, { wasAsked: true, misfit });
      return typeof counts === 'string' ? otherwise.counts?.(at, choice) : counts;
    },
    staleLines: (step, halted) =>
      lines.flatMap(({ line, entries }) => staleness(line, misfitOf(line, entries), step, halted, loop)),
  };
}

/** `misfit` is what was wrong with the line in its step, if the run has got there. */
function staleness(
  { step, source }: Omit<StalePick, 'message'>,
  misfit: string | undefined,
  lastStep: number,
  halted: boolean,
  loop?: Loop,
): StalePick[] {
  let reason = misfit && `in step ${grouped(step)}, ${misfit}`;
  if (loop && step > loop.end) reason = `after step ${grouped(loop.end)}, the loop's choices are made again`;
  else if (step > lastStep) reason = halted ? `it halts after ${counted(lastStep, 'step')}` : undefined;
  return reason ? [{ step, source, message: `This pick does not fit the run: ${reason}.` }] : [];
}

function misfitOf({ cell }: ScriptedChoices, entries: readonly Entry[]): string | undefined {
  const entry = entries.find(
    ({ wasAsked, refusedBy, misfit }) => !wasAsked || refusedBy !== undefined || misfit,
  );
  if (!entry) return undefined;
  const { decision, place, refusedBy: rule } = entry;
  const [where, written] = [`cell ${cellSource(cell)}`, `'${decisionSource(decision)}'`];
  if (entry.misfit) return `${where} ${entry.misfit}`;
  if (!rule) return `${where} has no choice ${place > 0 ? `left for ${written}` : 'to make'}`;
  const name = `${rule.label === undefined ? 'the rule' : 'rule'} ${ruleName(rule)}`;
  const known = Object.values(variablesIn(rule)).flat();
  const named = decision.kind === 'instance' ? [...decision.bindings, ...(decision.values ?? [])] : [];
  const unknown = named.find(({ variable }) => !known.includes(variable));
  const fault = unknown ? `has no variable '${unknown.variable}'` : `does not offer ${written}`;
  return `the choice in ${where} is for ${name}, which ${fault}`;
}
