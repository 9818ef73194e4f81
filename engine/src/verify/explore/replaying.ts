import type { Rule } from '../../model/rule';
import { matchKey } from '../../run/application';
import type { Instance, Match } from '../../run/application';
import type { ChoicePoint, Chooser } from '../../run/chooser';

/** Gives the answers of `EveryChoice` again, but one application at a time, as a `pick step` line must have them. */
export class Replaying implements Chooser {
  private place = 0;
  /** The instance that has been chosen for several applications, and how many of them are still to come. */
  private owed?: { readonly rule: Rule; readonly key: string; times: number };

  constructor(private readonly answers: readonly number[]) {}

  instance({ rule }: ChoicePoint, _: readonly Instance[], matches?: () => readonly Match[]): number {
    const { owed } = this;
    const all = matches?.() ?? [];
    // An instance that is left alone takes the rest without a question, and is then gone.
    const again =
      owed?.rule === rule && owed.times-- > 0 ? all.findIndex((it) => matchKey(it) === owed.key) : -1;
    if (again >= 0) return again;
    const [position, times] = [this.next(), this.next()];
    this.owed = times > 1 ? { rule, key: matchKey(all[position]), times: times - 1 } : undefined;
    return position;
  }

  receiver(): number {
    return this.next();
  }

  split(_: ChoicePoint, neighbors: Int32Array): number[] {
    return Array.from(neighbors, () => this.next());
  }

  private next(): number {
    return this.answers[this.place++];
  }
}
