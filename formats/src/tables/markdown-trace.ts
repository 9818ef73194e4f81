import type { Network } from '#engine/model/module';
import { cellText, contentsText } from '#engine/notation/paper';
import { capitalized, networkHeads, networkTexts } from './network-columns';
import type { TraceWriter } from './trace-writer';

/** `$`, `:`, `@` and the dot of `www.` start mathematics, emoji and links on GitHub. */
const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|&~$:@]|(?<=www)\./gi, '\\$&');

const tableRow = (entries: readonly string[]): string => `| ${entries.join(' | ')} |\n`;

/** Steps by cells, in the paper's notation. */
export function markdownTrace(ids: readonly string[], lines: Network = {}): TraceWriter {
  const heads = networkHeads(lines);
  const titles = [...ids.map(cellText), ...heads.map(capitalized)];
  return {
    start: () => tableRow(['Step', ...titles.map(escaped)]) + tableRow(['---:', ...titles.map(() => '---')]),
    row: (step, cells, network) =>
      tableRow([
        String(step),
        ...[...cells.map(contentsText), ...networkTexts(heads, step, network)].map(escaped),
      ]),
    end: () => '',
  };
}
