import type { BudgetMeter } from '../runs/budget';
import { messagesOf, timeOf } from './cost';
import type { View } from './view';

/** The messages and the time with which a search first comes to each configuration. */
export class FirstCosts {
  private readonly messages = [0];
  private readonly time = [0];

  constructor(private readonly meter: BudgetMeter) {}

  noteStep(from: number, to: number, cost: number): void {
    const { messages, time } = this;
    if (to < messages.length) return;
    messages.push(messages[from] + messagesOf(cost));
    time.push(time[from] + timeOf(cost));
    this.meter.allocate(24);
  }

  putInto(view: View, configuration: number): void {
    view.messages = this.messages[configuration];
    view.time = this.time[configuration];
  }
}
