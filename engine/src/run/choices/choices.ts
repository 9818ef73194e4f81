import type { Rule } from '../../model/rule';
import type { Match } from '../application';
import type { Candidates, ChoicePoint, Chooser, Outlook } from '../chooser';
import type { Schedule } from '../schedule';
import { defaultChooser } from './default';

export interface SavedChoices {
  readonly step: number;
  readonly cell: number;
  readonly made: number;
}

/** Puts the real choices to the chooser, and numbers them within a cell's turn. */
export class Choices {
  private last: SavedChoices = { step: 0, cell: 0, made: 0 };

  constructor(
    private readonly schedule: Schedule,
    private readonly chooser: Chooser,
  ) {}

  get areDefault(): boolean {
    return this.chooser === defaultChooser;
  }

  instance(
    cell: number,
    rule: Rule,
    candidates: Candidates,
    matches?: () => readonly Match[],
    outlook?: () => Outlook,
  ): number {
    return candidates.length === 1
      ? 0
      : this.chooser.instance(this.take(cell, rule), candidates, matches, outlook);
  }

  /** Just after `instance`, for the same choice. */
  repeats(cell: number, rule: Rule, fits: number, candidateCount: number): number {
    const { step, made } = this.last;
    return this.chooser.repeats?.({ step, cell, rule, made: made - 1 }, fits, candidateCount) ?? 1;
  }

  receiver(cell: number, rule: Rule, neighbors: Int32Array): number {
    return neighbors[neighbors.length === 1 ? 0 : this.chooser.receiver(this.take(cell, rule), neighbors)];
  }

  split(cell: number, rule: Rule, neighbors: Int32Array, copies: number): readonly number[] {
    if (neighbors.length === 1) return [copies];
    const at = this.take(cell, rule);
    const shares = this.chooser.split(at, neighbors, copies);
    this.last = { step: at.step, cell, made: at.made + shares.filter((share) => share > 0).length };
    return shares;
  }

  /** For a turn that starts over. */
  forget(): void {
    this.last = { step: 0, cell: 0, made: 0 };
  }

  save(): SavedChoices {
    return this.last;
  }

  restore(saved: SavedChoices): void {
    this.last = saved;
  }

  private take(cell: number, rule: Rule): ChoicePoint {
    const step = this.schedule.step + 1;
    const made = this.last.step === step && this.last.cell === cell ? this.last.made : 0;
    this.last = { step, cell, made: made + 1 };
    return { step, cell, rule, made };
  }
}
