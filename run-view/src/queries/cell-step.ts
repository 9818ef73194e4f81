import type { History } from '#engine/history/history';
import { cellsTouchedBy, recordStep, spikesLost } from '#engine/history/step-record';
import type { CellView, Held } from '#engine/model/configuration';
import { SPIKE } from '#engine/model/neurons';
import { shownState } from '#engine/model/rule';
import type { Rule } from '#engine/model/rule';
import { NOBODY } from '#engine/run/application';
import type { Application, Copies, Crash, Delivery, Packet } from '#engine/run/application';
import type { Machine } from '#engine/run/machine';
import { differenceOf, multisetOf } from './multiset';
import type { Excerpt, ShownObject } from './multiset';

/** What one step did to one cell, as far as it can be shown. Step 0 changes nothing. */
export interface CellStep {
  readonly id: string;
  readonly state: string;
  readonly stateChanged: boolean;
  readonly held: Excerpt<ShownObject>;
  readonly lost: Excerpt<Held>;
  readonly applications: Excerpt<Application>;
  /** Of all its applications, each once. */
  readonly rules: readonly Rule[];
  /** Dropped messages too. */
  readonly sent: readonly Delivery[];
  /** Without delays. What comes to a crashed cell is among them, as it is among `arrived`, and is lost. */
  readonly received: readonly Delivery[];
  /** With delays: the packets that this step delivered to it, oldest first. */
  readonly arrived: readonly Packet[];
  /** What it sent where there is no receiver, or what a closed neuron lost. */
  readonly dropped: readonly Held[];
  /** In this step or an earlier one. */
  readonly crash?: Crash;
  /** What it would have applied, if it crashed in this step. */
  readonly undone: readonly Rule[];
}

const MAX_APPLICATIONS = 50;

function viewOf(machine: Machine, cell: number): CellView {
  const view = machine.view(cell);
  return { ...view, state: shownState(machine.module.ruleSet, view.state) };
}

/** Replays one step of the run, and keeps only what concerns these cells. It leaves the history after that step. */
export function replayCells(history: History, step: number, cells: readonly number[]): CellStep[] {
  const { machine } = history;
  const { network } = machine;
  history.seek(Math.max(0, step - 1));
  const turns = new Map(
    cells.map((cell) => [
      cell,
      {
        before: viewOf(machine, cell),
        applications: { items: new Array<Application>(), omitted: 0 },
        rules: new Set<Rule>(),
        undone: new Set<Rule>(),
        sent: new Array<Delivery>(),
        received: new Array<Delivery>(),
        arrived: new Array<Packet>(),
      },
    ]),
  );
  const carry = (delivery: Delivery): void => {
    if (delivery.to === delivery.from) return;
    turns.get(delivery.from)?.sent.push(delivery);
    if (!machine.module.delays) turns.get(delivery.to)?.received.push(delivery);
  };
  const lostBefore = spikesLost(machine);
  history.advance(step, Infinity, {
    isBriefAbout: (cell) => (turns.get(cell)?.applications.items.length ?? Infinity) >= MAX_APPLICATIONS,
    after(application, deliveries) {
      deliveries.forEach(carry);
      const turn = turns.get(application.cell);
      turn?.[application.crashes ? 'undone' : 'rules'].add(application.rule);
      if (!turn || application.crashes) return;
      if (turn.applications.items.length < MAX_APPLICATIONS) turn.applications.items.push(application);
      else turn.applications.omitted++;
    },
    finished: (_, delivery) => carry(delivery),
  });
  const lostAfter = spikesLost(machine);
  const droppedBy = (cell: number, sent: readonly Delivery[]): readonly Copies[] => {
    if (machine.kind !== 'neurons') return sent.filter(({ to }) => to === NOBODY);
    const count = (lostAfter.get(cell) ?? 0) - (lostBefore.get(cell) ?? 0);
    return count > 0 ? [{ name: SPIKE.name, subscripts: [], count }] : [];
  };
  for (const packet of network?.delivered ?? []) turns.get(packet.to)?.arrived.push(packet);
  const gotOut = ({ from, to }: Delivery) => network?.crashOf(from)?.reached.includes(to) ?? true;
  const ids = machine.topology.structure.cells;
  return [...turns].map(([cell, turn]) => {
    const [sent, received] = [turn.sent.filter(gotOut), turn.received.filter(gotOut)];
    const { id, state, objects } = viewOf(machine, cell);
    return {
      id,
      state,
      stateChanged: state !== turn.before.state,
      ...differenceOf(turn.before.objects, objects),
      applications: turn.applications,
      rules: [...turn.rules],
      sent,
      received,
      arrived: turn.arrived,
      dropped: multisetOf(droppedBy(cell, sent), ids),
      crash: network?.crashOf(cell),
      undone: [...turn.undone],
    };
  });
}

/** The cells that moved, crashed or got mail in a step. For step 0, those that are about to move. */
export function activeCells(history: History, step: number): number[] {
  const { machine } = history;
  const record = recordStep(history, Math.max(0, step - 1));
  if (step === 0) return [...record.keys()];
  if (!machine.module.delays) return [...cellsTouchedBy(record)];
  return [...new Set([...record.keys(), ...(machine.network?.delivered ?? []).map(({ to }) => to)])];
}
