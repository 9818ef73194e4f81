import { cellText } from '#engine/notation/paper';
import { counted, grouped } from '#engine/text/words';
import type { Drawing } from './drawing';
import type { Scene } from './scene';

/** What the graph leaves out, for the page and its exported figure alike. */
export function omissionsOf({ around, cells }: Drawing, { arrows }: Scene, cellCount: number): string[] {
  const part =
    around !== undefined &&
    `Too large to draw whole: this is the neighborhood of ${cellText(around)}, ${grouped(cells.length)} of ${counted(cellCount, 'cell')}.`;
  const more = arrows.omitted > 0 && `Not drawn: ${counted(arrows.omitted, 'more arrow')}.`;
  return [part, more].filter((note) => note !== false);
}
