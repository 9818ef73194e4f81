import type { CellView } from '#engine/model/configuration';
import { heldSourceWriter } from '#engine/notation/source';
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
  [state, ...objects.map(heldSourceWriter())].join(' ');

/** Steps by cells. An entry is written as in a `cell` line. */
export function csvTrace(ids: readonly string[]): TraceWriter {
  return {
    start: () => csvRecord(['step', ...ids]),
    row: (step, cells) => csvRecord([String(step), ...cells.map(contents)]),
    end: () => '',
  };
}
