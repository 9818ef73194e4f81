import { cellsNear, consumedBy, isSameObject, recordStep } from '#engine/history/step-record';
import type { Applied } from '#engine/history/step-record';
import { applicationTitle, dotted, packetsLine } from '#engine/history/wording';
import { carries } from '#engine/history/where-from';
import type { Rule } from '#engine/model/rule';
import type { SourceSpan } from '#engine/model/source';
import { variablesIn } from '#engine/run/application';
import type { Application } from '#engine/run/application';
import { counted, grouped } from '#engine/text/words';
import type { Debugger } from '../runtime/debugger';
import type { EvaluationContext, CellValue } from '../launch/expressions';

export interface Frame extends EvaluationContext {
  readonly title: string;
  readonly source?: SourceSpan;
  readonly application?: Application;
}

/** From the top: what the stop is about if that is not the next application, that application or delivery, and the module. */
export function framesOf(run: Debugger): Frame[] {
  const { program, stop } = run;
  const frames: Frame[] = [];
  const heading = program.module.source;
  for (const { title, cell, source, changed } of stop.focus ? [stop.focus, ...(stop.others ?? [])] : []) {
    frames.push({
      title,
      cell,
      source: source ?? (changed && causeOf(run, changed)?.source) ?? heading,
    });
  }
  const next = nextFrame(run);
  if (next) frames.push(next);
  const cell = frames.at(0)?.cell ?? (program.topology.cellCount === 1 ? 0 : undefined);
  const { name, loop } = program.module;
  const loopNote = loop ? `loop from step ${grouped(loop.start)} to ${grouped(loop.end)}` : '';
  return [...frames, { title: dotted(name, progressText(run), loopNote), source: heading, cell }];
}

/** The application or the delivery that the run stands before. */
export function nextFrame({ program }: Debugger): Frame | undefined {
  const { machine } = program.history;
  const application = machine.pending;
  if (application) {
    const { cell, rule, instance, values } = application;
    const title = applicationTitle(program, application);
    return { title, source: rule.source, application, cell, ...variablesIn(rule), instance, values };
  }
  if (!machine.network || !machine.isDeliveryNext()) return undefined;
  const packets = machine.network.nextDelivery();
  const title = dotted('deliver', packetsLine(program, packets));
  return { title, source: program.module.delays?.source, cell: packets[0].to };
}

function progressText({ program: { history } }: Debugger): string {
  const { step, index } = history.moment;
  const steps = `after ${counted(step, 'step')}`;
  if (index > 0) return `${steps} and ${counted(index, 'application')}`;
  const { machine } = history;
  const time = machine.module.delays ? `time ${grouped(machine.time)}` : '';
  return dotted(machine.pending || !machine.isHalted() ? steps : `halted ${steps}`, time);
}

/** A rule that had a part in the last step's change. */
function causeOf({ program, navigator }: Debugger, changed: CellValue): Rule | undefined {
  const { history } = program;
  const { cell } = changed;
  const packet =
    changed.kind === 'count' && history.machine.network?.delivered.find((it) => carries(it, cell, changed));
  if (packet) return packet.rule;
  const near = changed.kind === 'state' ? [cell] : cellsNear(history.machine, cell);
  const record = recordStep(navigator.replayer, history.machine.step - 1, Infinity, near);
  if (changed.kind === 'state')
    return record.get(cell)?.find(({ rule }) => rule.kind !== 'membranes' || rule.dissolves)?.rule;
  const netGain = (applied: Applied): number => {
    const gained = applied.deliveries.filter(
      ({ from, to }) => to === cell && (from === cell || !program.module.delays),
    );
    const opened = (applied.targets ?? []).map(({ object }) => ({ ...object, count: 1 }));
    const lost = applied.cell === cell ? [...consumedBy(history.machine, applied), ...opened] : [];
    const [plus, minus] = [gained, lost].map((objects) =>
      objects.reduce((sum, copies) => sum + (isSameObject(copies, changed) ? copies.count : 0), 0),
    );
    return plus - minus;
  };
  const applications = [...record.values()].flat();
  const direction = Math.sign(applications.reduce((sum, applied) => sum + netGain(applied), 0));
  return applications.find((applied) => Math.sign(netGain(applied)) === direction)?.rule;
}
