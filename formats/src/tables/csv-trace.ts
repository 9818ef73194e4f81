import type { CellView } from '#engine/model/configuration';
import type { Network } from '#engine/model/module';
import { cellSource, heldSourceWriter } from '#engine/notation/source';
import { networkHeads, networkTexts } from './network-columns';
import type { Spelling } from './network-columns';
import type { TraceWriter } from './trace-writer';

/** Where a spreadsheet may start a cell: some split at `;` or a tab, whatever the quotes say. */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])|^(?=[\t\r])/g;

function field(text: string): string {
  const inert = text.replace(FORMULA_START, "'");
  return /[",;\t\r\n]|^ | $/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A number stays one, even with its minus. */
export const csvRecord = (fields: readonly (string | number)[]): string =>
  `${fields.map((it) => (typeof it === 'number' ? it : field(it))).join(',')}\n`;

const contents = ({ state, objects }: CellView): string =>
  [state, ...objects.map(heldSourceWriter())].join(' ').trimStart();

const SPELLING: Spelling<string> = {
  words: (text) => text,
  cell: cellSource,
  packet: ({ from, to, objects }) =>
    `${cellSource(from)} -> ${cellSource(to)}: ${objects.map(heldSourceWriter()).join(' ')}`,
};

/** Steps by cells. An entry is written as in a `cell` line. */
export function csvTrace(ids: readonly string[], lines: Network = {}): TraceWriter {
  const heads = networkHeads(lines);
  return {
    start: () => csvRecord(['step', ...ids, ...heads]),
    row: (step, cells, network) =>
      csvRecord([String(step), ...cells.map(contents), ...networkTexts(heads, step, network, SPELLING)]),
    end: () => '',
  };
}
