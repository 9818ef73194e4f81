import type { Decision, ScriptedChoices } from '../../model/module';
import type { Match } from '../../run/application';
import { defaultChooser } from '../../run/choices/default';
import { decisionFor } from '../../run/choices/scripted';
import type { Candidates, ChoicePoint, Chooser } from '../../run/chooser';
import { decisionsFor, sameCounts } from '../../run/rule-choice';
import type { Counts, RuleChoice } from '../../run/rule-choice';

interface Line extends ScriptedChoices {
  readonly decisions: Decision[];
  /** How many of the decisions must be written. The rest are the defaults. */
  needed: number;
}

/** Writes down another chooser's answers as `pick step` lines. */
export class Recorder implements Chooser {
  private lines: Line[] = [];

  constructor(
    private readonly chooser: Chooser,
    private readonly ids: readonly string[],
  ) {}

  instance(at: ChoicePoint, candidates: Candidates, matches?: () => readonly Match[]): number {
    const position = this.chooser.instance(at, candidates, matches);
    this.note(at, [decisionFor(at.rule, candidates, position, this.ids, matches)], position === 0);
    return position;
  }

  receiver(at: ChoicePoint, neighbors: Int32Array): number {
    const position = this.chooser.receiver(at, neighbors);
    const id = this.ids[neighbors[position]];
    this.note(at, [{ kind: 'receiver', id }], position === defaultChooser.receiver(at, neighbors));
    return position;
  }

  split(at: ChoicePoint, neighbors: Int32Array, copies: number): readonly number[] {
    const shares = this.chooser.split(at, neighbors, copies);
    const decisions = shares.flatMap((share, position): Decision[] =>
      share > 0 ? [{ kind: 'receiver', id: this.ids[neighbors[position]], copies: share }] : [],
    );
    const dealt = defaultChooser.split(at, neighbors, copies);
    this.note(
      at,
      decisions,
      dealt.every((share, position) => share === shares[position]),
    );
    return shares;
  }

  counts(at: Pick<ChoicePoint, 'step' | 'cell'>, choice: RuleChoice): Counts | undefined {
    const counts = this.chooser.counts?.(at, choice);
    if (!counts || sameCounts(counts, choice.byDefault)) return undefined;
    const decisions = decisionsFor(choice, counts);
    this.lines.push({ step: at.step, cell: this.ids[at.cell], decisions, needed: decisions.length });
    return counts;
  }

  /** The lines since the last call, without what a run would do by default. */
  take(): ScriptedChoices[] {
    const lines = this.lines.filter(({ needed }) => needed > 0);
    this.lines = [];
    return lines.map(({ step, cell, decisions, needed }) => ({
      step,
      cell,
      decisions: decisions.slice(0, needed),
    }));
  }

  private note({ step, cell, made }: ChoicePoint, decisions: readonly Decision[], areDefault: boolean): void {
    if (made === 0) this.lines.push({ step, cell: this.ids[cell], decisions: [], needed: 0 });
    const line = this.lines[this.lines.length - 1];
    for (const decision of decisions) line.decisions.push(decision);
    if (!areDefault) line.needed = line.decisions.length;
  }
}
