// Where two runs of one module part: the first choice that their `pick step` lines settle differently.
import { instantiate } from '../model/instance';
import type { Decision, Module, ScriptedChoices } from '../model/module';
import type { Rule } from '../model/rule';
import { Topology } from '../model/topology';
import { cellSource, decisionSource, ruleSource } from '../notation/source';
import { defaultChooser } from '../run/choices/default';
import { decisionFor, scriptedChooser } from '../run/choices/scripted';
import type { ChoicePoint, Chooser } from '../run/chooser';
import { machineOf } from '../run/machine';
import { counted, listed } from '../text/words';

type Script = readonly ScriptedChoices[];

export interface Choice {
  readonly cell: number;
  readonly rule: Rule;
  readonly decisions: readonly Decision[];
  /** What the rule does: `takes X=(2)`, `sends to cell 3`. */
  readonly text: string;
  /** How many applications come before its own in the step. */
  readonly index: number;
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

export const turnOf = ({ step, cell }: Omit<ScriptedChoices, 'decisions'>): string => `${step} ${cell}`;

/** The lines that the other script does not have. */
export function linesBeyond(script: Script, other: Script): ScriptedChoices[] {
  const keyOf = (line: ScriptedChoices): string => `${turnOf(line)}: ${decisionsText(line.decisions)}`;
  const keys = new Set(other.map(keyOf));
  return script.filter((line) => !keys.has(keyOf(line)));
}

/** Undefined if they make the same choices. A run that cannot go on throws. */
export function partingOf(module: Module, first: Script, second: Script): Parting | undefined {
  const differing = [...linesBeyond(first, second), ...linesBeyond(second, first)];
  const turns = new Set(differing.map(turnOf));
  const [one, other] = [first, second].map((script) => choiceReader(module, script, turns));
  for (const step of new Set(differing.map((line) => line.step).sort((a, b) => a - b))) {
    const [made, others] = [one(step), other(step)];
    const at = made.findIndex(
      ({ decisions }, place) => decisionsText(decisions) !== decisionsText(others.at(place)?.decisions ?? []),
    );
    if (at >= 0) return { step, shared: made.slice(0, at), choices: [made[at], others[at]] };
  }
  return undefined;
}

/** Gives the choices of each step that it is asked for, in ascending order. */
function choiceReader(
  module: Module,
  script: Script,
  differing: ReadonlySet<string>,
): (step: number) => Choice[] {
  const { cells } = module.structure;
  const scripted = scriptedChooser(script, Topology.of(module.structure), defaultChooser);
  let [wanted, index] = [0, 0];
  let choices: Choice[] = [];
  const note = ({ cell, rule }: ChoicePoint, decisions: readonly Decision[], text: string): void =>
    void choices.push({ cell, rule, decisions, text, index });
  const chooser: Chooser = {
    instance(at, candidates, matches) {
      const position = scripted.instance(at, candidates, matches);
      if (at.step !== wanted) return position;
      const decision = decisionFor(at.rule, candidates, position, cells, matches);
      const ids = [...candidates][position].map((cell) => cells[cell]);
      const written = decisionSource(decision);
      // A place among the candidates would tell the reader nothing.
      const text = /(^| )#\d+$/.test(written)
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
