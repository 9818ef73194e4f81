import type { Configuration } from '../../expressions/configuration';
import type { Copies } from '../../run/application';
import type { LocalMoves } from './local-moves';

/** A vector of local configurations, as properties see it. */
export class View implements Configuration {
  step = 0;

  constructor(
    private readonly locals: LocalMoves,
    readonly vector: Int32Array,
  ) {}

  stateOf(cell: number): string {
    return this.locals.view(cell, this.vector[cell]).state;
  }

  contentsOf(cell: number): readonly Copies[] {
    return this.locals.view(cell, this.vector[cell]).contents;
  }

  count(cell: number, name: string, subscripts: (number | undefined)[] = []): number {
    let total = 0;
    for (const copies of this.contentsOf(cell)) {
      if (copies.name !== name || copies.subscripts.length !== subscripts.length) continue;
      if (subscripts.every((wanted, at) => wanted === undefined || wanted === copies.subscripts[at]))
        total += copies.count;
    }
    return total;
  }
}
