import { Claims } from '../../expressions/claims';
import { ResultReader } from '../../expressions/result';
import { firstOf } from '../../expressions/scope';
import type { ModuleScope } from '../../expressions/scope';
import { ruleSetsOf } from '../../model/module';
import type { CaseModule } from '../cases/case';
import type { CellTurns } from './cell-turns';
import { same } from './local-cache';
import { turnsOf } from './network-turns';

/** A case's rules and claims, compiled. It serves the next case too, if that only starts its cells otherwise. */
export class Setting {
  readonly claims: Claims;
  private readonly basis: readonly unknown[];
  private compiledResult?: ResultReader;
  /** That of the case in hand, which `initially` reads. */
  private first: ModuleScope['first'];

  /** Throws a `UserError` if the module cannot start. */
  static of(subject: CaseModule, maxBytes: number, earlier?: Setting): Setting {
    // What the earlier search left in the machine must not take this one's room.
    const isLean = earlier?.turns !== undefined && earlier.turns.machineBytes < maxBytes / 64;
    if (!isLean || !same(earlier.basis, basisOf(subject, maxBytes))) return new Setting(subject, maxBytes);
    earlier.turns.startAs(subject.module);
    // Only the claims hold the picked numbers.
    if (numbersOf(subject) !== numbersOf(earlier.subject))
      return new Setting(subject, maxBytes, earlier.turns);
    earlier.first = firstOf(subject.module);
    return earlier;
  }

  private constructor(
    private readonly subject: CaseModule,
    maxBytes: number,
    /** Of a P module. */
    readonly turns: CellTurns | undefined = subject.module.ruleSet.kind === 'p'
      ? turnsOf(subject.module, maxBytes)
      : undefined,
  ) {
    this.first = firstOf(subject.module);
    this.claims = new Claims(subject.module, subject.picks, () => this.first());
    this.basis = basisOf(subject, maxBytes);
  }

  get reader(): ResultReader {
    return (this.compiledResult ??= new ResultReader(this.subject.module, this.subject.picks, () =>
      this.first(),
    ));
  }
}

const numbersOf = ({ module }: CaseModule): string => JSON.stringify([...(module.numbers ?? [])]);

/** All but the picked numbers, and how the cells start. A search takes no notice of a script. */
function basisOf({ module, picks }: CaseModule, maxBytes: number): unknown[] {
  const { setups, defaultSetup, script, deliveries, numbers, crashes, ...rest } = module;
  const own = [maxBytes, JSON.stringify([...picks]), crashes?.most];
  return [...own, ...Object.entries(rest).flat(), ...ruleSetsOf(module)];
}
