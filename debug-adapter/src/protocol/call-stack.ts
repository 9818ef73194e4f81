import type { DebugProtocol } from '@vscode/debugprotocol';
import { dotted } from '#engine/history/wording';
import { listed } from '#engine/text/words';
import { fileNameOf } from '#language';
import type { Frame } from '../inspection/frames';
import type { EditedSources } from '../launch/edited-sources';
import type { Coordinates } from './coordinates';

const NOWHERE = { line: 0, column: 0 };

export const staleNames = ({ staleFiles }: EditedSources): string[] => staleFiles.map(fileNameOf);

/** The frames where their lines are now, and a last row for as long as the run is stale. */
export function callStackOf(
  frames: readonly Frame[],
  sources: EditedSources,
  coordinates: Coordinates,
): DebugProtocol.StackFrame[] {
  const stack = frames.map(({ title, source }, place): DebugProtocol.StackFrame => ({
    id: place + 1,
    name: dotted(title, source && sources.isChanged(source) ? 'line since edited' : ''),
    ...(source ? coordinates.toClient(sources.presentSpan(source)) : NOWHERE),
  }));
  const stale = staleNames(sources);
  if (stale.length === 0) return stack;
  const name = `⚠ Stale run: ${listed(stale)} changed`;
  return [...stack, { id: stack.length + 1, name, presentationHint: 'label', ...NOWHERE }];
}
