import type { NetworkView } from '#engine/driver/network-view';
import type { CellView, Held } from '#engine/model/configuration';
import type { Network } from '#engine/model/module';
import { capitalized, networkEntries, networkHeads } from '../../tables/network-columns';
import type { Spelling } from '../../tables/network-columns';
import { DOCUMENT_END, documentStart } from './document';
import { cellLatex, heldLatex, stateLatex } from './math';
import type { TraceWriter } from '../../tables/trace-writer';

/** A trace too wide for a page is cut into tables of about a page each: these many steps of a few cells. */
const STEPS_IN_BLOCK = 50;
/** TeX cannot break a page inside a row, so a longer entry goes on in the next row. In characters of LaTeX. */
const ENTRY_LENGTH = 300;
/** An object longer than this may be wider than its column. */
const LONG_OBJECT = 20;

const SETUP = String.raw`% An object that is wider than its column is scaled down.
\providecommand{\pmodfit}[1]{\resizebox{\ifdim\width>0.8\linewidth 0.8\linewidth\else\width\fi}{!}{$#1$}}
\footnotesize
\setlength{\tabcolsep}{3pt}
\renewcommand{\arraystretch}{1.15}
`;

const fitted = (latex: string): string => (latex.length > LONG_OBJECT ? `\\pmodfit{${latex}}` : latex);

/** Formulas between which a line may end, each with the space before it. One inside a term has none. */
type Chunks = { readonly latex: string; readonly space?: string }[];

function objectChunks(objects: readonly Held[]): Chunks {
  // Single letters run together, as in the paper.
  const between = objects.every(({ name, parts }) => !parts && /^.'*$/u.test(name)) ? '' : '\\,';
  return objects.flatMap((held, at) =>
    heldLatex(held).map((latex, place) => ({
      latex: fitted(latex),
      space: place > 0 ? undefined : at === 0 ? '~' : between,
    })),
  );
}

const SPELLING: Spelling<Chunks> = {
  words: (text) => text.split(' ').map((word) => ({ latex: `\\text{${word}}`, space: '~' })),
  cell: (id) => [{ latex: fitted(cellLatex(id)), space: '~' }],
  packet: ({ from, to, objects }) => [
    ...SPELLING.cell(from),
    { latex: `{\\to}${fitted(cellLatex(to))}{:}`, space: '' },
    ...objectChunks(objects),
  ],
};

/** One piece for each row that the entry takes. */
function entryPieces(chunks: Chunks, length: number): string[] {
  const pieces = chunks.slice(0, 1).map(({ latex }) => latex);
  for (const { latex, space } of chunks.slice(1)) {
    const last = pieces.length - 1;
    // A term is cut only if it is long itself.
    if (pieces[last].length > (space === undefined ? 2 * length : length)) pieces.push(latex);
    else pieces[last] += `${space ?? ''}\\allowbreak ${latex}`;
  }
  return pieces;
}

/** A cell, or the items of one of the network's columns, each of which starts a row. */
type Entry = CellView | Chunks[][];

const hasTerms = (entry: Entry): boolean => 'objects' in entry && entry.objects.some(({ parts }) => parts);

const itemsOf = (entry: Entry): Chunks[] =>
  'objects' in entry
    ? [[...(entry.state ? [{ latex: fitted(stateLatex(entry.state)) }] : []), ...objectChunks(entry.objects)]]
    : entry.map((item) => item.flat());

function stepRows(step: number, row: readonly Entry[], columns: number): string {
  const length = ENTRY_LENGTH * (row.some(hasTerms) ? Math.max(1, Math.floor(4 / columns)) : 1);
  const entries = row.map((entry) => itemsOf(entry).flatMap((item) => entryPieces(item, length)));
  const height = Math.max(1, ...entries.map((pieces) => pieces.length));
  return Array.from({ length: height }, (_, row) => {
    const columns = entries.map((pieces) => (row < pieces.length ? `$${pieces[row]}$` : ''));
    return `${[row === 0 ? step : '', ...columns].join(' & ')} \\\\\n`;
  }).join('');
}

function tableStart(titles: readonly string[], columns: number): string {
  const width = String.raw`\dimexpr(\linewidth-4em)/${columns}-2\tabcolsep\relax`;
  return String.raw`\begin{longtable}[l]{r*{${Math.max(1, titles.length)}}{>{\raggedright\arraybackslash\hangindent=1em}p{${width}}}}
\toprule
${['Step', ...titles].join(' & ')} \\
\midrule
\endhead
\bottomrule
\endfoot
`;
}

const TABLE_END = '\\end{longtable}\n';

/** The same number of cells in each table, as far as possible; fewer when their names are long. */
function cellsInTable(ids: readonly string[]): number {
  const most = ids.some((id) => id.length > 8) ? 4 : 7;
  return Math.max(1, Math.ceil(ids.length / Math.ceil(ids.length / most)) || 0);
}

/** Steps by cells, as the paper prints them. */
export function latexTrace(ids: readonly string[], lines: Network = {}): TraceWriter {
  const heads = networkHeads(lines);
  const titles = [...ids.map((id) => `$${fitted(cellLatex(id))}$`), ...heads.map(capitalized)];
  const size = cellsInTable([...ids, ...heads.map(() => '')]);
  const entriesOf = (step: number, cells: readonly CellView[], network?: NetworkView): Entry[] => [
    ...cells,
    ...networkEntries(heads, step, network, SPELLING),
  ];

  const start = documentStart(['amsmath', 'array', 'booktabs', 'graphicx', 'longtable']) + SETUP;
  if (titles.length <= size) {
    return {
      start: () => start + tableStart(titles, size),
      row: (step, cells, network) => stepRows(step, entriesOf(step, cells, network), size),
      end: () => TABLE_END + DOCUMENT_END,
    };
  }

  const share = <Item>(items: readonly Item[], table: number): Item[] =>
    items.slice(table * size, (table + 1) * size);
  const bodies = Array.from({ length: Math.ceil(titles.length / size) }, () => '');
  let steps = 0;
  const flush = (): string => {
    const tables = bodies.map(
      (body, table) => body && tableStart(share(titles, table), size) + body + TABLE_END,
    );
    bodies.fill('');
    return tables.join('');
  };
  return {
    start: () => start,
    row(step, cells, network) {
      const entries = entriesOf(step, cells, network);
      for (const table of bodies.keys()) bodies[table] += stepRows(step, share(entries, table), size);
      // A block of very many cells has fewer steps, which bounds what is held back.
      if (++steps < STEPS_IN_BLOCK && steps * ids.length < 500_000) return '';
      steps = 0;
      return flush();
    },
    end: () => flush() + DOCUMENT_END,
  };
}
