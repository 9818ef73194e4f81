import type { CellListing } from '#engine/model/configuration';
import type { Network } from '#engine/model/module';
import { cellText, contentsText, multisetTextInLots, stateText } from '#engine/notation/paper';
import { aligned, columnWidths } from './columns';
import { networkHeads, networkTexts } from './network-columns';
import { PIECE_LENGTH } from './trace-writer';
import type { TraceWriter } from './trace-writer';

const MAX_ROWS_HELD = 200;
const MAX_ENTRIES_HELD = 20_000;

/** One configuration, a cell a line. */
export const configurationTable = (cells: readonly CellListing[]): string =>
  [...configurationTableInPieces(cells)].join('');

export function* configurationTableInPieces(cells: readonly CellListing[]): Generator<string> {
  const rows = [['cell', 'state'], ...cells.map(({ id, state }) => [cellText(id), stateText(state)])];
  const widths = columnWidths(rows);
  let text = aligned([...rows[0], 'objects'], widths);
  for (const [at, { objects }] of cells.entries()) {
    let isFirst = true;
    for (const lot of multisetTextInLots(objects)) {
      text += isFirst ? aligned([...rows[at + 1], lot], widths).slice(0, -1) : lot;
      isFirst = false;
      if (text.length < PIECE_LENGTH) continue;
      yield text;
      text = '';
    }
    text += '\n';
  }
  yield text;
}

/**
 * Steps by cells, as the paper prints them. A stream cannot know its widest entry, so rows go out a page at a
 * time, and the heading is repeated whenever a column has had to grow.
 */
export function textTrace(ids: readonly string[], lines: Network = {}): TraceWriter {
  const heads = networkHeads(lines);
  const heading = ['step', ...ids.map(cellText), ...heads];
  let widths: number[] = [];
  let page: string[][] = [];
  const flush = (): string => {
    const needed = columnWidths([heading, ...page], widths);
    const isFirst = widths.length === 0;
    const hasGrown = isFirst || needed.slice(0, -1).some((width, column) => width > widths[column]);
    const rows = hasGrown ? [...(isFirst ? [] : [[]]), heading, ...page] : page;
    [widths, page] = [needed, []];
    return rows.map((row) => aligned(row, widths)).join('');
  };
  return {
    start: () => '',
    row(step, cells, network) {
      page.push([String(step), ...cells.map(contentsText), ...networkTexts(heads, step, network)]);
      return page.length >= MAX_ROWS_HELD || page.length * ids.length >= MAX_ENTRIES_HELD ? flush() : '';
    },
    end: flush,
  };
}
