import type { Rule } from '../../model/rule';
import { matchKey } from '../../run/application';
import type { Match, WorkedCopy } from '../../run/application';
import type { Candidates, ChoicePoint, Chooser, Outlook } from '../../run/chooser';
import { changesOwnMatches } from '../../run/matching/rematching';
import { EqualCopies } from './equal-copies';
import { answersAmong } from './instance-answers';
import type { Answers, InstanceAnswer } from './instance-answers';

/** The turn under way, as far as it has got. The texts do not depend on the order of its applications. */
export interface TurnSoFar {
  applications(): number;
  /** The rule that it is at, the state that it will enter, and what remains in the cell. */
  cell(at: ChoicePoint): string;
  mail(): string;
  worked(cell: number): readonly WorkedCopy[];
}

interface Branch {
  taken: number;
  readonly count: number;
  /** For a choice among instances. */
  readonly at: Answers<InstanceAnswer>['at'] | undefined;
}

const NO_ANSWERS: readonly number[] = [];
/** Ends a turn that is of no interest as soon as can be. */
const ALL_OF_THE_FIRST: InstanceAnswer = { position: 0, times: Infinity };

/**
 * Answers differently each time that one turn is taken again, until every result has been reached. It goes on only once
 * from each situation, which turns k! orders into 2^k.
 */
export class EveryChoice implements Chooser {
  private readonly trail: Branch[] = [];
  private readonly situations = new Set<string>();
  private depth = 0;
  private given: number[] = [];
  /** The last answer about an instance, and the rule that asked. */
  private last = ALL_OF_THE_FIRST;
  private lastRule: Rule | undefined = undefined;
  private applicationsAtLastMessage = -1;
  /** The turn under way leads to nothing that another does not. */
  isRepeat = false;
  bytes = 0;

  constructor(private readonly turn: TurnSoFar) {}

  /** For a new turn. */
  reset(): void {
    this.situations.clear();
    this.trail.length = this.bytes = 0;
    this.rewind();
  }

  /** The answers of the turn just taken, as `Replaying` reads them. */
  get answers(): readonly number[] {
    return this.given.length > 0 ? this.given : NO_ANSWERS;
  }

  /** Moves on to the next sequence of answers, if there is one. */
  advance(): boolean {
    const { trail } = this;
    this.rewind();
    for (let last = trail.at(-1); last; last = trail.at(-1)) {
      if (++last.taken < last.count) return true;
      trail.pop();
    }
    return false;
  }

  instance(
    at: ChoicePoint,
    candidates: Candidates,
    matches?: () => readonly Match[],
    outlook?: () => Outlook,
  ): number {
    do {
      if (this.isAtNewChoice) {
        const { count, at: answerAt } =
          matches && outlook ? this.amongTerms(at, matches(), outlook()) : this.amongCells(at, candidates);
        this.isRepeat ||= count === 0;
        if (!this.isRepeat) this.trail.push({ taken: 0, count, at: answerAt });
      }
      const branch = this.isRepeat ? undefined : this.trail[this.depth++];
      this.last = branch?.at?.(branch.taken) ?? ALL_OF_THE_FIRST;
      this.lastRule = at.rule;
    } while (this.last.times === 0);
    this.given.push(this.last.position, this.last.times);
    return this.last.position;
  }

  repeats(): number {
    return this.last.times;
  }

  receiver(at: ChoicePoint, neighbors: Int32Array): number {
    this.beforeMessage(at);
    const position = this.choose(neighbors.length);
    this.given.push(position);
    return position;
  }

  split(at: ChoicePoint, neighbors: Int32Array, copies: number): number[] {
    this.beforeMessage(at);
    let undealt = copies;
    return Array.from(neighbors, (_, position) => {
      const share = undealt - (position < neighbors.length - 1 ? this.choose(undealt + 1) : 0);
      undealt -= share;
      this.given.push(share);
      return share;
    });
  }

  private get isAtNewChoice(): boolean {
    return !this.isRepeat && this.depth === this.trail.length;
  }

  private rewind(): void {
    this.depth = 0;
    this.isRepeat = false;
    if (this.given.length > 0) this.given = [];
    this.lastRule = undefined;
    this.applicationsAtLastMessage = -1;
  }

  private amongCells(at: ChoicePoint, candidates: Candidates): Answers<InstanceAnswer> {
    const { turn } = this;
    const copies = (): string => new EqualCopies(turn.worked(at.cell), []).describeAll();
    this.meet(at, () => [turn.cell(at), copies(), [...candidates].join(';')]);
    return { count: candidates.length, at: (position) => ({ position, times: 1 }) };
  }

  private amongTerms(at: ChoicePoint, matches: readonly Match[], outlook: Outlook): Answers<InstanceAnswer> {
    const served = this.lastRule === at.rule ? this.last.served : undefined;
    const notes = matches.flatMap((match) =>
      served?.has(matchKey(match)) ? [{ match, text: 'served' }] : [],
    );
    const copies = new EqualCopies(this.turn.worked(at.cell), [...outlook.notes, ...notes]);
    this.meet(at, () => [this.turn.cell(at), copies.describeAll()]);
    return answersAmong(matches, outlook, copies, served);
  }

  /** The same applications lead on in the same way, whichever of them has sent what, unless `+` comes back to one. */
  private beforeMessage(at: ChoicePoint): void {
    const { rule } = at;
    const applications = this.turn.applications();
    const isFirstOfApplication = applications !== this.applicationsAtLastMessage;
    this.applicationsAtLastMessage = applications;
    if (rule.kind !== 'p' || !isFirstOfApplication || !this.isAtNewChoice) return;
    const mayLift = rule.inhibitors.length > 0 || rule.groups !== undefined;
    if (rule.mode === '+' && (this.lastRule === rule || mayLift || changesOwnMatches(rule))) return;
    const chosen = (): string[] =>
      this.trail
        .flatMap((it) => it.at?.(it.taken) ?? [])
        .map(({ position, times }) => `${position}^${times}`);
    this.meet(at, () => [`after ${applications}`, ...chosen()]);
  }

  /** Notes a situation, which is the mail and what `describe` gives. No two orders meet before the third choice. */
  private meet({ made }: ChoicePoint, describe: () => string[]): void {
    if (made < 2) return;
    const situation = [this.turn.mail(), ...describe()].join('|');
    this.isRepeat = this.situations.has(situation);
    this.situations.add(situation);
    if (!this.isRepeat) this.bytes += 100 + situation.length;
  }

  private choose(count: number): number {
    if (this.isRepeat || count === 1) return 0;
    return (this.trail[this.depth++] ??= { taken: 0, count, at: undefined }).taken;
  }
}
