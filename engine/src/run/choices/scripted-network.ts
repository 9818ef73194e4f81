import type { Module, ScriptedChoices, ScriptedDelivery } from '../../model/module';
import { Topology } from '../../model/topology';
import { cellSource, decisionSource } from '../../notation/source';
import { counted } from '../../text/words';
import type { Packet } from '../application';
import type { Chooser, CrashPoint } from '../chooser';
import { oldestFirst } from '../transit';
import type { Transit } from '../transit';

type Named = ScriptedDelivery['packets'][number];
type NetworkChooser = Required<Pick<Chooser, 'delivery' | 'crashes' | 'reached'>>;

/** How a `deliver` line names some of the packets in transit. */
export function namesOf(
  packets: readonly Packet[],
  inTransit: readonly Packet[],
  ids: readonly string[],
): Named[] {
  const nths = new Map<Packet, number>();
  for (const way of byWay(inTransit, ids).values()) way.forEach((packet, at) => nths.set(packet, at + 1));
  return packets.map((packet) => {
    const nth = nths.get(packet) as number;
    return { from: ids[packet.from], to: ids[packet.to], ...(nth > 1 && { nth }) };
  });
}

const wayText = ({ from, to }: Named): string => `from cell ${cellSource(from)} to cell ${cellSource(to)}`;

function byWay(packets: readonly Packet[], ids: readonly string[]): Map<string, Packet[]> {
  const ways = new Map<string, Packet[]>();
  for (const packet of oldestFirst(packets)) {
    const way = wayText({ from: ids[packet.from], to: ids[packet.to] });
    if (!ways.get(way)?.push(packet)) ways.set(way, [packet]);
  }
  return ways;
}

/** The packets that have these names, or why they cannot be the ones to arrive. */
export function packetsNamed(
  names: readonly Named[],
  transit: Transit,
  ids: readonly string[],
): Packet[] | string {
  const ways = byWay(transit.packets, ids);
  const packets = new Set<Packet>();
  for (const name of names) {
    const waiting = ways.get(wayText(name)) ?? [];
    const packet = waiting.at((name.nth ?? 1) - 1);
    if (packet) packets.add(packet);
    else if (waiting.length === 0) return `no packet is in transit ${wayText(name)}`;
    else
      return `there ${waiting.length > 1 ? 'are' : 'is'} only ${counted(waiting.length, 'packet')} in transit ${wayText(name)}`;
  }
  const passed = transit.arrivingWith([...packets]).find((packet) => !packets.has(packet));
  if (!passed) return [...packets];
  return `a packet ${wayText({ from: ids[passed.from], to: ids[passed.to] })} would pass an earlier one, which 'fifo' forbids`;
}

/** The `deliver` lines of a module, and its `pick step` lines from `crash` on. */
export class NetworkScript {
  /** The module's `script` without its crashes. */
  readonly turnLines: ScriptedChoices[] = [];
  /** Why each line does not fit. Until its choice comes up, that is because there is none. */
  readonly misfits = new Map<ScriptedChoices | ScriptedDelivery, string | undefined>();
  private readonly deliveries = new Map<number, ScriptedDelivery[]>();
  private readonly crashLines = new Map<string, ScriptedChoices[]>();

  constructor(private readonly module: Module) {
    for (const line of module.deliveries ?? []) {
      this.deliveries.set(line.step, [...(this.deliveries.get(line.step) ?? []), line]);
      this.misfits.set(
        line,
        module.delays
          ? 'a rule applies, so nothing is delivered'
          : "nothing is delivered without the line 'asynchronous'",
      );
    }
    for (const line of module.script) {
      const turn = `${line.step} ${line.cell}`;
      const earlier = this.crashLines.get(turn);
      const at = earlier ? 0 : line.decisions.findIndex(({ kind }) => kind === 'crash');
      this.turnLines.push(at < 0 ? line : { ...line, decisions: line.decisions.slice(0, at) });
      if (at < 0) continue;
      const rest = { ...line, decisions: line.decisions.slice(earlier ? 0 : at + 1) };
      this.crashLines.set(turn, [...(earlier ?? []), rest]);
      const why = module.crashes
        ? `: it applies no rule, or the limit of ${counted(module.crashes.most, 'crash', 'crashes')} is reached`
        : " without the line 'crashes up to'";
      this.misfits.set(rest, `cell ${cellSource(line.cell)} cannot crash${why}`);
    }
  }

  /** `scriptStep` gives the step whose lines hold in a later round of the loop, where they are not judged. */
  chooser(otherwise: Chooser, scriptStep: (step: number) => number): NetworkChooser {
    const { structure } = this.module;
    const topology = Topology.of(structure);
    const linesAt = ({ step, cell }: CrashPoint): ScriptedChoices[] | undefined =>
      this.crashLines.get(`${scriptStep(step)} ${structure.cells[cell]}`);
    const judge = (line: ScriptedChoices | ScriptedDelivery, step: number, misfit?: string): void => {
      if (line.step === step) this.misfits.set(line, misfit);
    };
    return {
      delivery: (step, transit) => {
        const lines = this.deliveries.get(scriptStep(step)) ?? [];
        const names = lines.flatMap(({ packets }) => packets);
        const found = names.length > 0 ? packetsNamed(names, transit, structure.cells) : undefined;
        for (const line of lines) judge(line, step, typeof found === 'string' ? found : undefined);
        return Array.isArray(found) ? found : otherwise.delivery?.(step, transit);
      },
      crashes: (at) => linesAt(at) !== undefined || (otherwise.crashes?.(at) ?? false),
      reached: (at, receivers) =>
        linesAt(at)?.flatMap((line) => {
          const cells = line.decisions.map((it) =>
            it.kind === 'receiver' && (it.copies ?? 1) === 1 ? (topology.indexOf(it.id) ?? -1) : -1,
          );
          const stray = line.decisions.find((_, place) => !receivers.includes(cells[place]));
          const crash = `the crash of cell ${cellSource(line.cell)}`;
          judge(line, at.step, stray && `${crash} does not offer '${decisionSource(stray)}'`);
          return cells;
        }) ?? otherwise.reached?.(at, receivers),
    };
  }
}
