import type { Decision, ScriptedChoices, ScriptedDelivery } from '../../model/module';
import type { Match, Packet } from '../../run/application';
import { defaultChooser } from '../../run/choices/default';
import { decisionFor } from '../../run/choices/scripted';
import { namesOf } from '../../run/choices/scripted-network';
import type { Candidates, ChoicePoint, Chooser, CrashPoint } from '../../run/chooser';
import { decisionsFor, sameCounts } from '../../run/rule-choice';
import type { Counts, RuleChoice } from '../../run/rule-choice';
import type { Transit } from '../../run/transit';
import type { ScriptLine } from './script';

interface Line extends ScriptedChoices {
  readonly decisions: Decision[];
  /** How many of the decisions must be written. The rest are the defaults. */
  needed: number;
}

/** Writes down another chooser's answers as `pick step` lines. */
export class Recorder implements Chooser {
  private readonly lines: Line[] = [];
  /** By step. */
  private readonly deliveries = new Map<number, ScriptedDelivery>();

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

  delivery(step: number, transit: Transit): readonly Packet[] {
    const arriving = transit.arrivingWith(this.chooser.delivery?.(step, transit) ?? transit.packets);
    if (arriving.length < transit.packets.length)
      this.deliveries.set(step, { step, packets: namesOf(arriving, transit.packets, this.ids) });
    return arriving;
  }

  crashes(at: CrashPoint): boolean {
    return this.chooser.crashes?.(at) ?? false;
  }

  reached(at: CrashPoint, receivers: readonly number[]): readonly number[] {
    const chosen = this.chooser.reached?.(at, receivers) ?? [];
    const reached = receivers.filter((cell) => chosen.includes(cell));
    this.note(at, crashDecisions(reached, this.ids), false);
    return reached;
  }

  /** The lines for cells' turns, without what a run would do by default. */
  take(): ScriptedChoices[] {
    return this.lines
      .filter(({ needed }) => needed > 0)
      .map(({ step, cell, decisions, needed }) => ({ step, cell, decisions: decisions.slice(0, needed) }));
  }

  script(): ScriptLine[] {
    return [...this.take(), ...this.deliveries.values()].sort((a, b) => a.step - b.step);
  }

  private note(
    { step, cell }: CrashPoint | ChoicePoint,
    decisions: readonly Decision[],
    areDefault: boolean,
  ): void {
    const last = this.lines.at(-1);
    if (last?.step !== step || last.cell !== this.ids[cell])
      this.lines.push({ step, cell: this.ids[cell], decisions: [], needed: 0 });
    const line = this.lines[this.lines.length - 1];
    for (const decision of decisions) line.decisions.push(decision);
    if (!areDefault) line.needed = line.decisions.length;
  }
}

export const crashDecisions = (reached: readonly number[], ids: readonly string[]): Decision[] => [
  { kind: 'crash' },
  ...reached.map((cell): Decision => ({ kind: 'receiver', id: ids[cell] })),
];
