import { isAcrossStep, Watch } from '#engine/driver/watch';
import type { Finding } from '#engine/driver/watch';
import type { Edit } from '#engine/history/edit';
import type { History } from '#engine/history/history';
import { seekPaced } from '#engine/history/pacer';
import type { Pacer } from '#engine/history/pacer';
import type { Module, Property } from '#engine/model/module';
import type { Machine } from '#engine/run/machine';

/**
 * One of the driver's watches, for a run that jumps and is edited. A claim about a whole run needs every step of it,
 * so the steps that a jump has passed over are replayed before the run goes on.
 */
export class PropertyWatch {
  readonly property?: Property;
  readonly needsPast: boolean;
  /** The run that the watch has followed, and the next step that it has to see. */
  private edits: readonly Edit[];
  private due = 0;

  constructor(
    private watch: Watch,
    history: History,
  ) {
    this.property = watch.property;
    this.edits = history.edits;
    this.needsPast = needsPast(history.machine.module, watch.property);
  }

  nextDue(step: number): number {
    return this.watch.nextDue(step);
  }

  /** `halted` is false where that is not known yet. */
  findingIn(machine: Machine, halted: boolean): Finding | undefined {
    if (machine.step === this.due) this.due = this.nextDue(machine.step);
    return this.watch.findingIn(machine, this.property?.kind === 'halts' ? undefined : halted);
  }

  /** Shows the watch the run up to `step`, moving `replayer`. False if it was cancelled. */
  async catchUp(replayer: History, step: number, pacer: Pacer): Promise<boolean> {
    if (this.edits !== replayer.edits) {
      replayer.seek(0);
      this.watch = new Watch(replayer.machine, this.property, undefined, this.watch.others);
      [this.edits, this.due] = [replayer.edits, 0];
    }
    while (this.due <= step) {
      if ((await seekPaced(replayer, this.due, pacer)) === 'yielded') return false;
      this.findingIn(replayer.machine, false);
    }
    return true;
  }
}

function needsPast(module: Module, property?: Property): boolean {
  if (!property || property.kind === 'halts') return module.loop !== undefined;
  return property.kind === 'always' ? isAcrossStep(module, property) : property.kind !== 'finally';
}
