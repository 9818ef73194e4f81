// Where two runs of one module part: the first choice that their `pick step` lines settle differently.
import { instantiate } from '../model/instance';
import type { Decision, Module, ScriptedChoices, ScriptedDelivery } from '../model/module';
import { ruleName } from '../model/rule';
import type { Rule } from '../model/rule';
import { cellSource, decisionSource, ruleSource } from '../notation/source';
import { defaultChooser } from '../run/choices/default';
import { decisionFor, scriptOf } from '../run/choices/scripted';
import { namesOf } from '../run/choices/scripted-network';
import type { Chooser } from '../run/chooser';
import { machineOf } from '../run/machine';
import { decisionsFor } from '../run/rule-choice';
import { counted, listed } from '../text/words';

type Script = readonly ScriptedChoices[];

type Deliveries = Module['deliveries'];

export interface Choice {
  /** For a delivery, the receiver of its first packet. */
  readonly cell: number;
  /** Absent for a delivery, a crash, or a choice among rules. */
  readonly rule?: Rule;
  /** Whether a cell crashes has none: `crash` comes after the turn's own choices, with those that it reaches. */
  readonly decisions: readonly Decision[];
  /** Only for a delivery. */
  readonly packets?: ScriptedDelivery['packets'];
  /** What the rule, the cell or the delivery does: `takes X=(2)`, `crashes`, `brings 2 -> 3`. */
  readonly text: string;
  /** How many applications come before its own in the step. */
  readonly index: number;
}

/** What its `text` is said of. */
export function subjectOfChoice({ rule, packets }: Choice): string {
  if (!rule) return packets ? 'the delivery' : 'the cell';
  return `${rule.label === undefined ? 'the rule' : 'rule'} ${ruleName(rule)}`;
}

export interface Parting {
  readonly step: number;
  /** The choices of that step that both runs make before. */
  readonly shared: readonly Choice[];
  readonly choices: readonly [Choice, Choice];
}

/** In a counterexample to `confluent`, the name of the second module, given that of the first. */
export const rivalName = (name: string): string => `${name}Other`;

/** The other module of such a counterexample. */
export const rivalOf = ({ name, confluent }: Module, modules: readonly Module[]): Module | undefined =>
  confluent &&
  modules.find(
    (other) => other.confluent && (other.name === rivalName(name) || rivalName(other.name) === name),
  );

const decisionsText = (decisions: readonly Decision[]): string => decisions.map(decisionSource).join(', ');

const turnOf = ({ step, cell }: Omit<ScriptedChoices, 'decisions'>): string => `${step} ${cell}`;

/** The lines that the other script does not have. */
function linesBeyond(script: Script, other: Script): ScriptedChoices[] {
  const keyOf = (line: ScriptedChoices): string => `${turnOf(line)}: ${decisionsText(line.decisions)}`;
  const keys = new Set(other.map(keyOf));
  return script.filter((line) => !keys.has(keyOf(line)));
}

/** Undefined if they make the same choices. A run that cannot go on throws. */
export function partingOf(
  module: Module,
  first: Script,
  second: Script,
  deliveries: readonly Deliveries[] = [],
): Parting | undefined {
  const differing = [...linesBeyond(first, second), ...linesBeyond(second, first)];
  const turns = new Set(differing.map(turnOf));
  const [one, other] = [first, second].map((script, side) =>
    choiceReader({ ...module, script, deliveries: deliveries[side], loop: undefined }, turns),
  );
  const lines = [...differing, ...deliveries.flatMap((it) => it ?? [])];
  const keyOf = (choice?: Choice): string =>
    choice ? `${decisionsText(choice.decisions)} ${choice.text}` : '';
  for (const step of new Set(lines.map((line) => line.step).sort((a, b) => a - b))) {
    const [made, others] = [one(step), other(step)];
    const at = made.findIndex((choice, place) => keyOf(choice) !== keyOf(others.at(place)));
    if (at >= 0) return { step, shared: made.slice(0, at), choices: [made[at], others[at]] };
  }
  return undefined;
}

/** Gives the choices of each step that it is asked for, in ascending order. */
function choiceReader(module: Module, differing: ReadonlySet<string>): (step: number) => Choice[] {
  const { cells } = module.structure;
  const scripted: Chooser = scriptOf(module) ?? defaultChooser;
  let [wanted, index] = [0, 0];
  let choices: Choice[] = [];
  const note = (
    { cell, rule }: Pick<Choice, 'cell' | 'rule'>,
    decisions: readonly Decision[],
    text: string,
  ): void => void choices.push({ cell, rule, decisions, text, index });
  const chooser: Chooser = {
    instance(at, candidates, matches) {
      const position = scripted.instance(at, candidates, matches);
      if (at.step !== wanted) return position;
      const decision = decisionFor(at.rule, candidates, position, cells, matches);
      const ids = [...candidates][position].map((cell) => cells[cell]);
      const written = decisionSource(decision);
      // A place among the candidates would tell the reader nothing.
      const text =
        at.rule.kind === 'p' && /(^| )#\d+$/.test(written)
          ? `is applied as '${ruleSource(instantiate(at.rule, cells[at.cell], ids, matches?.()[position].values))}' (${written})`
          : `takes ${written}`;
      note(at, [decision], text);
      return position;
    },
    // Where the lines differ, `+` chooses anew for each application, so that the two runs are asked alike.
    repeats: (at, ...rest) =>
      differing.has(turnOf({ step: at.step, cell: cells[at.cell] }))
        ? 1
        : (scripted.repeats?.(at, ...rest) ?? 1),
    receiver(at, neighbors) {
      const position = scripted.receiver(at, neighbors);
      const id = cells[neighbors[position]];
      if (at.step === wanted) note(at, [{ kind: 'receiver', id }], `sends to cell ${cellSource(id)}`);
      return position;
    },
    split(at, neighbors, copies) {
      const shares = scripted.split(at, neighbors, copies);
      if (at.step !== wanted) return shares;
      const decisions = shares.flatMap((share, position) =>
        share > 0 ? [{ kind: 'receiver' as const, id: cells[neighbors[position]], copies: share }] : [],
      );
      const texts = decisions.map(
        (it) => `${counted(it.copies, 'copy', 'copies')} to cell ${cellSource(it.id)}`,
      );
      note(at, decisions, `sends ${listed(texts)}`);
      return shares;
    },
    counts(at, choice) {
      const counts = scripted.counts?.(at, choice) ?? choice.byDefault;
      if (at.step !== wanted) return counts;
      const decisions = decisionsFor(choice, counts);
      note(at, decisions, `applies ${listed(decisions.map(decisionSource))}`);
      return counts;
    },
    delivery(step, transit) {
      const arriving = transit.arrivingWith(scripted.delivery?.(step, transit) ?? transit.packets);
      if (step !== wanted) return arriving;
      const packets = namesOf(arriving, transit.packets, cells);
      const texts = packets.map(
        ({ from, to, nth }) => `${cellSource(from)} -> ${cellSource(to)}${nth ? ` #${nth}` : ''}`,
      );
      choices.push({ cell: arriving[0].to, decisions: [], packets, text: `brings ${listed(texts)}`, index });
      return arriving;
    },
    crashes(at) {
      const crashes = scripted.crashes?.(at) ?? false;
      if (at.step === wanted) note(at, [], crashes ? 'crashes' : 'does not crash');
      return crashes;
    },
    reached(at, receivers) {
      const reached = scripted.reached?.(at, receivers);
      if (at.step !== wanted) return reached;
      const ids = receivers.filter((cell) => reached?.includes(cell)).map((cell) => cells[cell]);
      const whom = listed(ids.map((id) => `cell ${cellSource(id)}`)) || 'no cell';
      const decisions = ids.map((id): Decision => ({ kind: 'receiver', id }));
      note(at, [{ kind: 'crash' }, ...decisions], `reaches ${whom} as it crashes`);
      return reached;
    },
  };
  const machine = machineOf(module, { chooser });
  return (step) => {
    machine.run(step - 1);
    [wanted, index, choices] = [step, 0, []];
    machine.observe({ after: () => void index++ });
    machine.run(step);
    machine.observe(undefined);
    return choices;
  };
}
