import { Round } from '../../expressions/round';
import type { Loop, Module } from '../../model/module';
import type { Chooser } from '../../run/chooser';
import type { Machine } from '../../run/machine';

/**
 * Notices when a run comes back to a configuration, by comparing it with one that is kept at steps 1, 2, 4, 8, …
 * It passes the run's choices on, because a loop with a choice in it, other than to crash, says nothing about fair runs.
 */
export class LoopFinder implements Chooser {
  private round?: Round;
  private lastChoice = 0;

  constructor(
    private readonly chooser: Chooser,
    private readonly module: Module,
  ) {}

  instance: Chooser['instance'] = (at, ...rest) => this.asked(at.step).instance(at, ...rest);
  receiver: Chooser['receiver'] = (at, ...rest) => this.asked(at.step).receiver(at, ...rest);
  split: Chooser['split'] = (at, ...rest) => this.asked(at.step).split(at, ...rest);
  counts: Chooser['counts'] = (at, choice) => this.asked(at.step).counts?.(at, choice);
  delivery: Chooser['delivery'] = (step, transit) =>
    (transit.packets.length > 1 ? this.asked(step) : this.chooser).delivery?.(step, transit);
  crashes: Chooser['crashes'] = (at) => this.chooser.crashes?.(at) ?? false;
  reached: Chooser['reached'] = (at, receivers) => this.chooser.reached?.(at, receivers);

  /** For each step in turn: a loop that ends there, and that a run of the module may go round for ever. */
  loopTo(run: Machine): Loop | undefined {
    const { round, module } = this;
    round?.observe(run);
    const mayRepeat = round && round.start < run.step && (!module.isFair || this.lastChoice <= round.start);
    const repeats = mayRepeat && round.isClosedBy(run) && !round.starvedIn(run);
    if (run.step >= 2 * (round?.start ?? 0)) this.round = new Round(run);
    return repeats ? { start: round.start, end: run.step } : undefined;
  }

  private asked(step: number): Chooser {
    this.lastChoice = step;
    return this.chooser;
  }
}
