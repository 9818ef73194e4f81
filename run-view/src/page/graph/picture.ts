import type { Drawing } from '../../queries/drawing';
import type { Scene } from '../../queries/scene';
import type { ShortNames } from '../math';

/** What the graph shows at one step. Cells are positions in the drawing. */
export interface Picture {
  readonly drawing: Drawing;
  readonly scene: Scene;
  /** Each arrow's object, at the number of its style. */
  readonly styles: readonly (string | undefined)[];
  readonly shortCells: ShortNames;
  readonly shortStates: ShortNames;
  /** The cells that show why a property fails, or with `isMet`, why a `possibly` is met. */
  readonly witnesses: readonly number[];
  readonly isMet?: boolean;
  readonly selected?: number;
  /** Where the debugger has stopped. */
  readonly paused?: number;
}
