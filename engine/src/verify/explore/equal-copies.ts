import { valueSource } from '../../notation/source';
import { matchKey, objectKey } from '../../run/application';
import type { BraceTarget, Match, WorkedCopy } from '../../run/application';
import type { Note } from '../../run/chooser';

const idOf = ({ object, copy }: BraceTarget): string => `${objectKey(object)}#${copy}`;

/** An instance without the copies that its braces work on. */
export const bindingsKey = ({ instance, values }: Match): string => matchKey({ instance, values });

/**
 * Describes the copies that braces may work on by what has become of them, and not by their numbers. Two copies with one
 * description can change places without any effect on what follows.
 */
export class EqualCopies {
  private readonly facts = new Map<string, string[]>();
  /** The notes that are not about one copy. */
  private readonly others: string[] = [];

  constructor(worked: readonly WorkedCopy[], notes: readonly Note[]) {
    for (const { original: object, copy, remaining, arriving } of worked)
      this.add({ object, copy }, [...remaining, ...arriving].map(valueSource).join());
    for (const { match, text } of notes) {
      const { targets = [] } = match;
      if (targets.length === 1) {
        this.add(targets[0], `${text} ${bindingsKey(match)}`);
        continue;
      }
      // A note that ties copies together tells them from all others.
      this.others.push(`${text} ${matchKey(match)}`);
      for (const target of targets) this.add(target, `#${target.copy}`);
    }
    for (const facts of this.facts.values()) facts.sort();
  }

  describe(target: BraceTarget): string {
    return this.facts.get(idOf(target))?.join(';') ?? objectKey(target.object);
  }

  describeAll(): string {
    const copies = [...this.facts.values()].map((facts) => facts.join(';'));
    return [...copies.sort(), ...this.others.sort()].join('\n');
  }

  private add(target: BraceTarget, fact: string): void {
    const id = idOf(target);
    if (!this.facts.get(id)?.push(fact)) this.facts.set(id, [`=${objectKey(target.object)}`, fact]);
  }
}
