// What the page says, as plain text.
import type { SourceSpan } from '#engine/model/source';
import { cellText, contentsText, multisetText } from '#engine/notation/paper';
import { counted, grouped, listed } from '#engine/text/words';
import type { RunOverview } from '../protocol';
import type { Drawing } from '../queries/drawing';
import type { Entry } from '../queries/entry';
import { omissionsOf } from '../queries/omissions';
import type { Scene } from '../queries/scene';
import type { KnownRun } from '../queries/run-ahead';

export function outcomeText({ extent: { outcome, lastStep }, ending, loop, time }: KnownRun): string {
  const steps = counted(lastStep, 'step');
  const isForProperty = ending === 'failed' || ending === 'met';
  const stopped = isForProperty ? `stopped after ${steps}` : `no halt in ${steps}`;
  return {
    running: `running: ${steps} so far`,
    halted: `halts after ${steps}${time === undefined ? '' : `, at time ${grouped(time)}`}`,
    limit: loop ? `loops from step ${grouped(loop.start)}` : stopped,
    failed: `fails in step ${grouped(lastStep + 1)}`,
  }[outcome];
}

export const dropReason = (run?: RunOverview): string =>
  run?.kind === 'neurons' ? 'the receiver is closed' : 'no receiver';

/** `edge.pmod:12`. */
export function fileAndLine({ uri, start }: SourceSpan): string {
  return `${decodeURIComponent(uri.slice(Math.max(uri.lastIndexOf('/'), uri.indexOf(':')) + 1))}:${start.line + 1}`;
}

export function entryDescription(entry: Entry): string {
  const { state, objects, changed, lost, dropped, rules, senders, crashed } = entry;
  const names = rules.map(({ name }) => name);
  return [
    contentsText({ state, objects: objects.items }) || 'empty',
    objects.omitted > 0 && `and ${grouped(objects.omitted)} more`,
    changed && 'changed',
    names.length > 0 && `by ${listed(names)}`,
    crashed && 'crashed',
    senders && `packets from ${listed(senders.items.map(cellText))}`,
    lost && `lost ${multisetText(lost.items)}`,
    dropped && `dropped ${multisetText(dropped.items)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** `paused` is the ID of the cell that the debugger has stopped in. */
export function sceneText(step: number, scene: Scene, paused?: string): string {
  const { moved, messages, dropping, crashed, dissolved, traffic } = scene;
  const next = paused === undefined ? '' : `. The debugger is in ${cellText(paused)}.`;
  if (step === 0) return `Step 0: the initial configuration${next}`;
  const news = [
    traffic?.delivered
      ? `${counted(traffic.delivered, 'packet')} delivered`
      : `${counted(moved.length, 'cell')} moved`,
    traffic ? `${counted(traffic.waiting, 'packet')} in transit` : counted(messages.length, 'message'),
    dropping.length > 0 && `${counted(dropping.length, 'cell')} dropped some`,
    crashed.length > 0 && `${counted(crashed.length, 'cell')} crashed so far`,
    dissolved.length > 0 &&
      `${dissolved.length > 3 ? counted(dissolved.length, 'membrane') : listed(dissolved.map(cellText))} dissolved`,
    traffic && `time ${grouped(traffic.time)}`,
  ];
  return `Step ${grouped(step)}: ${news.filter(Boolean).join(', ')}${next}`;
}

/** What the graph leaves out, if anything. */
export function omissionText(drawing: Drawing, scene: Scene, cellCount: number): string {
  const advice = drawing.around === undefined ? [] : ['Find or double-click a cell to go there.'];
  return [...omissionsOf(drawing, scene.arrows.omitted, cellCount), ...advice].join(' ');
}
