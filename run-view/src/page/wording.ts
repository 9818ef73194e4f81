// What the page says, as plain text.
import type { SourceSpan } from '#engine/model/source';
import { cellText, contentsText, multisetText } from '#engine/notation/paper';
import { counted, grouped, listed } from '#engine/text/words';
import type { Drawing } from '../queries/drawing';
import type { Entry } from '../queries/entry';
import { omissionsOf } from '../queries/omissions';
import type { Scene } from '../queries/scene';
import type { KnownRun } from '../queries/run-ahead';

export function outcomeText({ extent: { outcome, lastStep }, ending, loop }: KnownRun): string {
  const steps = counted(lastStep, 'step');
  const isForProperty = ending === 'failed' || ending === 'met';
  const stopped = isForProperty ? `stopped after ${steps}` : `no halt in ${steps}`;
  return {
    running: `running: ${steps} so far`,
    halted: `halts after ${steps}`,
    limit: loop ? `loops from step ${grouped(loop.start)}` : stopped,
    failed: `fails in step ${grouped(lastStep + 1)}`,
  }[outcome];
}

/** `edge.pmod:12`. */
export function fileAndLine({ uri, start }: SourceSpan): string {
  return `${decodeURIComponent(uri.slice(Math.max(uri.lastIndexOf('/'), uri.indexOf(':')) + 1))}:${start.line + 1}`;
}

export function entryDescription({ state, objects, changed, lost, dropped, rules }: Entry): string {
  const names = rules.map(({ name }) => name);
  return [
    contentsText({ state, objects: objects.items }),
    objects.omitted > 0 && `and ${grouped(objects.omitted)} more`,
    changed && 'changed',
    names.length > 0 && `by ${listed(names)}`,
    lost && `lost ${multisetText(lost.items)}`,
    dropped && `dropped ${multisetText(dropped.items)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** `paused` is the ID of the cell that the debugger has stopped in. */
export function sceneText(step: number, { moved, messages, dropping }: Scene, paused?: string): string {
  const next = paused === undefined ? '' : `. The debugger is in ${cellText(paused)}.`;
  if (step === 0) return `Step 0: the initial configuration${next}`;
  const dropped = dropping.length > 0 ? `, ${counted(dropping.length, 'cell')} dropped some` : '';
  return `Step ${grouped(step)}: ${counted(moved.length, 'cell')} moved, ${counted(messages.length, 'message')}${dropped}${next}`;
}

/** What the graph leaves out, if anything. */
export function omissionText(drawing: Drawing, scene: Scene, cellCount: number): string {
  const advice = drawing.around === undefined ? [] : ['Find or double-click a cell to go there.'];
  return [...omissionsOf(drawing, scene, cellCount), ...advice].join(' ');
}
