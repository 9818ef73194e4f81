import type { Span } from '../../queries/trace-table';

/** Browsers cannot scroll much further than this. Past it, a pixel of scrolling moves the table by more. */
export const LONGEST_SCROLL = 8_000_000;

/** The rows or the columns of a table, of which only those in view exist. Lengths are in pixels. */
export class Axis {
  constructor(
    readonly count: number,
    readonly size: number,
    readonly view: number,
  ) {}

  get scrollLength(): number {
    return Math.min(LONGEST_SCROLL, this.count * this.size);
  }

  /** How much of the table lies before the view, at this position of the scroll bar. */
  offsetAt(scroll: number): number {
    return Math.max(0, Math.min(Math.round(scroll * this.scrollRatio), this.count * this.size - this.view));
  }

  visible(scroll: number): Span {
    const offset = this.offsetAt(scroll);
    return {
      start: Math.floor(offset / this.size),
      end: Math.min(this.count, Math.ceil((offset + this.view) / this.size)),
    };
  }

  /** What is in view and at least a block on each side. It changes only once a block. */
  toFetch(scroll: number, block: number): Span {
    const start = Math.max(0, (Math.floor(this.visible(scroll).start / block) - 1) * block);
    return { start, end: Math.min(this.count, start + Math.ceil(this.view / this.size) + 3 * block) };
  }

  /** The scroll position that shows this row or column: with its neighbors if it is near, else in the middle. */
  scrollToShow(index: number, scroll: number): number {
    const offset = this.offsetAt(scroll);
    const margin = Math.max(0, Math.min(2 * this.size, Math.floor((this.view - this.size) / 3)));
    const [least, most] = [(index + 1) * this.size + margin - this.view, index * this.size - margin];
    const nearest = Math.min(Math.max(offset, least), most);
    if (nearest === offset) return scroll;
    const middle = Math.min(most, Math.round((least + most) / 2 / this.size) * this.size);
    return Math.max(0, Math.abs(nearest - offset) > 2 * this.size ? middle : nearest) / this.scrollRatio;
  }

  /** The scroll position that shows the most of these, which are sorted. It stays if it shows nearly as many. */
  scrollToBusiest(indices: readonly number[], scroll: number): number {
    const fitting = Math.max(1, Math.floor(this.view / this.size));
    let [first, most] = [0, 0];
    for (let start = 0, end = 0; start < indices.length; start++) {
      while (indices[end] < indices[start] + fitting) end++;
      if (end - start > most) [first, most] = [start, end - start];
    }
    const offset = this.offsetAt(scroll);
    const isWhole = (index: number) =>
      index * this.size >= offset - 1 && (index + 1) * this.size <= offset + this.view + 1;
    if (indices.filter(isWhole).length >= 0.75 * most) return scroll;
    const spare = fitting - (indices[first + most - 1] - indices[first] + 1);
    return (Math.max(0, indices[first] - Math.min(1, spare)) * this.size) / this.scrollRatio;
  }

  private get scrollRatio(): number {
    const length = this.count * this.size;
    return length <= LONGEST_SCROLL ? 1 : (length - this.view) / (LONGEST_SCROLL - this.view);
  }
}
