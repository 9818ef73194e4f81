import { cellText } from '#engine/notation/paper';
import { counted, grouped } from '#engine/text/words';
import type { Drawing } from './drawing';

/** What the graph leaves out, for the page and its exported figure alike. */
export function omissionsOf({ around, cells }: Drawing, omittedArrows: number, cellCount: number): string[] {
  const part =
    around !== undefined &&
    `Too large to draw whole: this is the neighborhood of ${cellText(around)}, ${grouped(cells.length)} of ${counted(cellCount, 'cell')}.`;
  const more = omittedArrows > 0 && `Not drawn: ${counted(omittedArrows, 'more arrow')}.`;
  return [part, more].filter((note) => note !== false);
}
