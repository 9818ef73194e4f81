import type { History } from '#engine/history/history';
import { cellsTouchedBy, recordStep } from '#engine/history/step-record';
import type { CellView, Held } from '#engine/model/configuration';
import { NOBODY } from '#engine/run/application';
import type { Application, Delivery } from '#engine/run/application';
import { groupMessages } from './multiset';

/** All that one step did to one cell. At step 0, `before` is `after`. */
export interface CellStep {
  readonly before: CellView;
  readonly after: CellView;
  readonly applications: readonly Application[];
  /** Dropped messages too. */
  readonly sent: readonly Delivery[];
  readonly received: readonly Delivery[];
  readonly dropped: readonly Held[];
}

/** Replays one step of the run, and keeps only what concerns these cells. */
export function replayCells(history: History, step: number, cells: readonly number[]): CellStep[] {
  history.seek(Math.max(0, step - 1));
  const turns = new Map(
    cells.map((cell) => [
      cell,
      {
        before: history.machine.view(cell),
        applications: new Array<Application>(),
        sent: new Array<Delivery>(),
        received: new Array<Delivery>(),
      },
    ]),
  );
  history.advance(step, Infinity, {
    after(application, deliveries) {
      turns.get(application.cell)?.applications.push(application);
      for (const delivery of deliveries) {
        if (delivery.to === delivery.from) continue;
        turns.get(delivery.from)?.sent.push(delivery);
        turns.get(delivery.to)?.received.push(delivery);
      }
    },
  });
  const ids = history.machine.topology.structure.cells;
  return [...turns].map(([cell, turn]) => {
    const unreceived = turn.sent.filter(({ to }) => to === NOBODY);
    const dropped = groupMessages(unreceived, 'to', ids).at(0)?.objects ?? [];
    return { ...turn, dropped, after: history.machine.view(cell) };
  });
}

/** The cells that moved or got mail in a step. For step 0, those that are about to move. */
export function activeCells(history: History, step: number): number[] {
  const record = recordStep(history, Math.max(0, step - 1));
  return [...(step === 0 ? record.keys() : cellsTouchedBy(record))];
}
