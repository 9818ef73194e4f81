// What some tools say about a table's edges, in a column or in a first comment.
import { GraphFault, quotedStart } from '../fault';
import type { TableReading } from './columns';
import type { Layout } from './layout';
import type { Table } from './table';

/** KONECT starts a file with its kind: `sym`, `asym` or `bip`. */
const konectKind = (text: string): string | undefined => /^% *(sym|asym|bip)\b/.exec(text)?.[1];

/** The columns that can tell a row's direction, the plainest first, with their values for none and for one. */
const COLUMNS = [
  { name: /^(is_?)?directed$/i, undirected: /^(false|no|0)$/i, directed: /^(true|yes|1)$/i },
  {
    name: /^(is_?)?(undirected|bidirectional|two_?way)$/i,
    undirected: /^(true|yes|1)$/i,
    directed: /^(false|no|0)$/i,
  },
  { name: /^type$/i, undirected: /^(undirected|mutual)$/i, directed: /^directed$/i },
];

/** Tells the rows without a direction: by Gephi's `Type`, a column such as `directed`, or KONECT's `sym`. */
export class Directions {
  private readonly isSymmetric: boolean;
  private readonly column?: (typeof COLUMNS)[number] & { readonly at: number };
  private hasKnown = false;
  private unknown?: { value: string; line: number };

  constructor(text: string, { header }: Layout) {
    const names = header?.fields ?? [];
    const columns = COLUMNS.map((column) => ({
      ...column,
      at: names.findIndex((name) => column.name.test(name)),
    }));
    this.column = columns.find(({ at }) => at >= 0);
    this.isSymmetric = konectKind(text) === 'sym';
  }

  /** A column `Type` may hold anything, so another value is only worth a word beside `Directed` or `Undirected`. */
  get doubt(): string | undefined {
    const { unknown } = this;
    if (!unknown || !this.hasKnown) return undefined;
    return `Read line ${unknown.line} as a directed edge, since ${quotedStart(unknown.value)} does not say which it is.`;
  }

  isUndirected(fields: readonly string[], line: number): boolean {
    const { column } = this;
    if (!column) return this.isSymmetric;
    const value = (fields[column.at] ?? '').normalize('NFKC').replace(/\.0*$/, '');
    const isUndirected = column.undirected.test(value);
    if (isUndirected || column.directed.test(value)) this.hasKnown = true;
    else this.unknown ??= { value, line };
    return isUndirected;
  }
}

/** Where each end has IDs of its own, the same ID is two nodes, and joining them would make paths that are not there. */
export function refuseTwoSides(text: string, layout: Layout, table: Table, reading: TableReading): void {
  const { from, to, header } = layout;
  const [fromSpace, toSpace] = [from, to].map(
    (at) => /:(?:START|END)_ID\((.*)\)/i.exec(header?.fields[at] ?? '')?.[1],
  );
  if (reading.columns || (fromSpace === toSpace && konectKind(text) !== 'bip')) return;
  const rows = table.sample(Infinity);
  const tails = new Set(rows.map(({ fields }) => fields[from]));
  if (!rows.some(({ fields }) => tails.has(fields[to]))) return;
  const fix = `Give the two kinds different names, or if they are the same nodes, give ${reading.option([`${from + 1}`, `${to + 1}`])}.`;
  throw new GraphFault(
    `The file says that the two ends are different kinds of node, but they share IDs. ${fix}`,
    header?.line ?? 1,
  );
}
