import { idleStartOf } from '#engine/analysis/idle-start';
import { earlyResultOf, resultOf } from '#engine/driver/run';
import { cellTitle, ruleTitle } from '#engine/history/wording';
import { costLine, networkLines, trainLines } from '#formats/tables/run-lines';
import { configurationTable } from '#formats/tables/text-table';
import type { SourceSpan } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import type { StalePick } from '#engine/run/choices/scripted';
import { counted, grouped } from '#engine/text/words';
import type { Debugger } from './debugger';

const MAX_CELLS_PRINTED = 2000;

/** What Run Without Debugging prints. */
export function resultText({ program, navigator }: Debugger): string {
  const { machine } = program.history;
  const order = program.topology.naturalOrder();
  const table = configurationTable(
    Array.from(order.subarray(0, MAX_CELLS_PRINTED), (cell) => machine.view(cell)),
  );
  const left = order.length - MAX_CELLS_PRINTED;
  const rest =
    left > 0 ? `… and ${counted(left, 'more cell')}. The command 'pmod run' prints them all.\n` : '';
  const ending = navigator.ending ?? `Stopped after ${counted(machine.step, 'step')}.`;
  return [
    table,
    rest,
    ...networkLines(machine),
    ...trainLines(machine),
    `\n${ending}\n`,
    costLine(machine),
  ].join('');
}

/** Of the steps taken so far. After a what-if edit, the file is not to blame. */
export function stalePicksOf({ program: { history } }: Debugger): StalePick[] {
  const { machine, script, edits } = history;
  if (!script || edits.length > 0) return [];
  return script.staleLines(machine.step, !machine.pending && machine.isHalted());
}

interface Note {
  readonly text: string;
  readonly source?: SourceSpan;
}

/** Where a run has ended: its result, if the module names one, and any hint. */
export function endNote({ program, navigator }: Debugger): Note | undefined {
  if (!navigator.ending) return undefined;
  const { machine } = program.history;
  const [hint, line] = [hintOf(program), program.module.result];
  const isHalted = !machine.pending && machine.isHalted();
  const result = line && (isHalted ? resultOf : earlyResultOf)(program.history);
  if (!line || result === undefined) return hint;
  const text = result instanceof UserError ? result.message : `Result: ${result}`;
  return hint ? { ...hint, text: `${text}\n${hint.text}` } : { text, source: line.source };
}

/** If it did nothing or lost messages, which is seldom what its author meant. */
function hintOf(program: Debugger['program']): Note | undefined {
  const { machine } = program.history;
  const idle = machine.step === 0 && idleStartOf(machine);
  if (idle) return { text: idle.message, source: idle.rule?.source };
  const first = machine.drops().at(0);
  if (!first) return undefined;
  const { rule, cell, step } = first;
  const what =
    machine.kind === 'neurons'
      ? `${counted(machine.dropped, 'spike')} came to a closed neuron, first to`
      : `${counted(machine.dropped, 'message')} had no receiver, first from rule ${ruleTitle(rule)} in`;
  return {
    text: `${what} ${cellTitle(program, cell)}, in step ${grouped(step)}. The breakpoint 'A message is dropped' stops there.`,
    source: rule.source,
  };
}
