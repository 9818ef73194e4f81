import { heldSourceWriter } from '../../notation/source';
import { DeliveryLines } from '../network/delivery-lines';
import { packetsIn, parcelIn, senderOf } from '../network/inbox';
import type { Packet } from '../network/inbox';
import type { BudgetMeter } from '../runs/budget';
import { packetSource } from '../runs/script';
import type { ScriptLine } from '../runs/script';
import { Configurations } from './configurations';
import type { DelaySearch } from './configurations';
import { timeOf } from './cost';
import { singleStepsFor, stepsFor } from './delayed-steps';
import type { LocalMoves } from './local-moves';
import type { MemoryAccount } from './rows';
import type { Scribe, Space } from './space';
import type { Steps } from './successors';
import { LeastImage } from './symmetry';
import type { View } from './view';

/** The space of a P module, whose steps are put together from its cells' turns. */
export class TurnSpace implements Space {
  readonly configurations: Configurations;
  readonly steps: Steps;

  constructor(
    readonly locals: LocalMoves,
    delays: DelaySearch | undefined,
    private readonly meter: BudgetMeter,
    account: MemoryAccount,
  ) {
    const { turns, group } = locals;
    const { structure, crashes } = turns.module;
    const shape = { cellCount: structure.cells.length, crashes: crashes?.most ?? 0, delays };
    this.configurations = new Configurations(locals, shape, account, group && new LeastImage(group, locals));
    this.steps = stepsFor(this.configurations.tables, locals, meter);
  }

  readonly transitIn = (view: View): string[] => {
    const { byCode, turns } = this.locals;
    const { cells } = turns.module.structure;
    const textOf = (packet: Packet, to: number): string => {
      const { contents } = turns.read(to, parcelIn(packet));
      const objects = contents.map((it) => ({ ...it, subscripts: it.subscripts.map((at) => cells[at]) }));
      const way = packetSource({ from: cells[senderOf(packet)], to: cells[to] });
      return `${way}: ${objects.map(heldSourceWriter()).join(' ')}`;
    };
    return byCode
      .slice(cells.length)
      .flatMap((inboxes, to) =>
        packetsIn(inboxes[view.codeOf(cells.length + to)].packed).map((it) => textOf(it, to)),
      );
  };

  newScribe(): Scribe {
    const { locals } = this;
    const { cells } = locals.turns.module.structure;
    const steps = singleStepsFor(this.configurations.tables, locals, this.meter);
    const deliveries = new DeliveryLines(cells);
    const linesOf = (step: number, cost: number): ScriptLine[] => {
      const lines: ScriptLine[] = [];
      if (timeOf(cost) > 0) deliveries.tick();
      for (const taken of steps.movesTaken()) {
        const { packed, mail, answers } = locals.describe(taken);
        if (taken.cell >= cells.length) {
          deliveries.deliver(taken.cell - cells.length, packed, answers);
          continue;
        }
        const decisions = locals.turns.decisionsOf(taken.cell, packed, answers);
        if (decisions.length > 0) lines.push({ step, cell: cells[taken.cell], decisions });
        for (const { to, packed: parcel } of mail)
          if (to >= cells.length) deliveries.send(to - cells.length, parcel);
      }
      return [...lines, ...deliveries.take(step)];
    };
    return { steps, linesOf, key: () => deliveries.key };
  }
}
