// The user's say in which columns hold the edges.
import { cellSource } from '#engine/notation/source';
import { cellId } from '#engine/text/cell-id';
import { didYouMean } from '#engine/text/suggest';
import { listed } from '#engine/text/words';
import { GraphFault, quotedStart } from '../fault';
import { isWhole } from '../lines';
import { isMeasure, isSamePair, namedColumns, numbersRows, pairedColumns } from './header';
import type { Columns } from './header';

export interface ColumnOptions {
  /** The two ends of an edge: names in the header, or numbers from 1. */
  readonly columns?: readonly [string, string];
  /** Word advice for `pmod paths`, not for `arcs from`. */
  readonly commandLine?: boolean;
}

export interface TableColumn {
  /** From the header; '' without one. */
  readonly name: string;
  /** What `columns` takes for it: its name, or else its number. */
  readonly key: string;
  /** Its field in the first edge. */
  readonly example: string;
}

export interface TableColumns {
  readonly all: readonly TableColumn[];
  /** A few pairs to offer. */
  readonly pairs: readonly (readonly [from: TableColumn, to: TableColumn])[];
  /** The file is refused until the user chooses. */
  readonly isOpen: boolean;
}

const PAIRS_OFFERED = 4;
export const NAMES_SHOWN = 12;

const folded = (name: string): string => cellId(name).toLowerCase();

/** What the caller said of a table's columns, and what the reader found. */
export class TableReading {
  readonly columns?: readonly [string, string];
  found?: TableColumns;
  private readonly commandLine: boolean;

  constructor({ columns, commandLine = false }: ColumnOptions) {
    this.columns = columns;
    this.commandLine = commandLine;
  }

  /** The option that chooses these columns, as the user would type it. */
  option(keys: readonly [string, string]): string {
    if (!this.commandLine) return `'columns ${keys.map(cellSource).join(', ')}'`;
    const both = keys.join();
    return `--columns ${/^[\p{L}\d_,.:-]*$/u.test(both) ? both : `"${both}"`}`;
  }

  /** What the user could choose from. */
  offer(
    names: readonly string[],
    examples: readonly string[],
    width: number,
    chosen?: Columns,
  ): TableColumns {
    const all = Array.from({ length: width }, (_, at): TableColumn => {
      const name = names[at] ?? '';
      // A name is offered only if it can be pasted into any shell.
      const isUsable = /^[^,"$`\\!%\p{Cc}]+$/u.test(name) && !isWhole(name) && names.indexOf(name) === at;
      return { name, key: isUsable ? name : String(at + 1), example: examples[at] ?? '' };
    });
    const pairs = pairsToOffer(
      all.map(({ name }) => name),
      chosen,
    ).map(({ from, to }) => [all[from], all[to]] as const);
    const found = { all, pairs, isOpen: !chosen };
    if (width > 2) this.found = found;
    return found;
  }

  choices({ all, pairs }: TableColumns): string {
    const ways = pairs.map(
      ([from, to]) =>
        `${this.option([from.key, to.key])} (${quotedStart(from.example)} to ${quotedStart(to.example)})`,
    );
    const keys = all.slice(0, NAMES_SHOWN).map(({ key }) => quotedStart(key));
    const others = `any two of ${keys.join(', ')}${all.length > NAMES_SHOWN ? ', …' : ''}`;
    return `Choose ${listed(all.length > 3 || pairs.length < 3 ? [...ways, others] : ways, 'or')}.`;
  }

  /** Whether the row has a name that the caller gave, and so is the header. */
  isNamedBy(fields: readonly string[]): boolean {
    const columns: readonly string[] = this.columns ?? [];
    const isThere = (column: string): boolean => indexIn(fields, column) >= 0;
    // A number is a name only above the edges, in a row such as `,0,1`; among them it is a node.
    return (
      columns.some((column) => !isWhole(column) && isThere(column)) ||
      (columns.includes('0') &&
        columns.every(isThere) &&
        fields.filter(Boolean).every((field, at) => field === String(at)))
    );
  }

  /** The columns that the caller gave. Two numbers count columns if they can; `0,1` can only be names. */
  given(width: number, header: readonly string[] | undefined, line: number): Columns | undefined {
    const { columns } = this;
    if (!columns) return undefined;
    const named = columns.map((column) => indexIn(header ?? [], column));
    const areNames = !named.includes(-1) && !columns.every((column) => isPosition(column, width));
    const [from, to] = columns.map((column, end) => {
      const at = !areNames && isPosition(column, width) ? Number(column) - 1 : named[end];
      if (at >= 0) return at;
      const shown = (header ?? []).filter(Boolean).slice(0, NAMES_SHOWN).map(quotedStart);
      const hint = header && !isWhole(column) && (didYouMean(column, header) || ` It has ${listed(shown)}.`);
      throw new GraphFault(
        `The table has no column ${quotedStart(column)}.${hint || ` Give numbers from 1 to ${width}.`}`,
        line,
      );
    });
    if (from === to)
      throw new GraphFault(`Both ends are column ${from + 1}. Choose two different columns.`, line);
    return { from, to };
  }
}

/** Those that the names suggest, and then columns near each other that may hold nodes. */
function pairsToOffer(names: readonly string[], chosen?: Columns): Columns[] {
  const all = [...names.keys()];
  const plain = all.filter((at) => !isMeasure(names[at]) && !numbersRows(names[at]));
  const usable = (plain.length > 1 ? plain : all).slice(0, PAIRS_OFFERED + 1);
  const apart = (gap: number): Columns[] => usable.slice(gap).map((to, at) => ({ from: usable[at], to }));
  return [chosen, namedColumns(names), ...pairedColumns(names), ...apart(1), ...apart(2)]
    .filter((pair) => pair !== undefined)
    .filter((pair, at, pairs) => pairs.findIndex((other) => isSamePair(other, pair)) === at)
    .filter(({ from, to }) => Math.max(from, to) < names.length)
    .slice(0, PAIRS_OFFERED);
}

const isPosition = (column: string, width: number): boolean =>
  isWhole(column) && Number(column) >= 1 && Number(column) <= width;

export function indexIn(header: readonly string[], name: string): number {
  return header.includes(name) ? header.indexOf(name) : header.map(folded).indexOf(folded(name));
}
