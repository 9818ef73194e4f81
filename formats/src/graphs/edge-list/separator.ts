// Names may hold commas or spaces, so the separator that most lines have is not always the one.
import { GraphFault } from '../fault';
import { FIRST_TWO } from './header';
import { isNumber, likeliestSeparator, MARKED_SEPARATORS } from './rows';
import type { Row, Separator } from './rows';
import { sharedNames, Table } from './table';

/** How well one way to split the lines works. */
interface Fit {
  readonly rows: readonly Row[];
  /** Every row has the same two or more fields. */
  readonly isEven: boolean;
  /** Some name stands in two of the first columns. */
  readonly isLinked: boolean;
}

/** Split at the likeliest separator, unless another fits every row and gives a graph where that one does not. */
export function tableOf(text: string, note: (message: string) => void): Table {
  const separator = likeliestSeparator(text);
  const table = new Table(text, separator);
  const usual = fitOf(table);
  if (usual.isEven && usual.isLinked) return table;

  const leavesLoneNames = usual.rows.some(({ fields }) => fields.length === 1);
  for (const other of [...MARKED_SEPARATORS, ' '] as const) {
    const fit = other !== separator && attempt(text, other);
    // Where tabs separate the fields, spaces belong to the names.
    if (!fit || !fit.isEven || (separator === '\t' && other === ' ')) continue;
    if (fit.isLinked ? !usual.isLinked || !usual.isEven : leavesLoneNames) return new Table(text, other);
  }
  if (usual.isLinked || separator === ' ' || separator === '\t' || text.includes('"')) return table;

  const spaced = text.replaceAll(separator, ' ');
  const mixed = attempt(spaced, ' ');
  if (!mixed?.isEven || !mixed.isLinked || !mixed.rows.every(({ fields }) => fields.slice(2).every(isNumber)))
    return table;
  note(`Split the lines at both '${separator}' and spaces. If names hold spaces, quote them.`);
  return new Table(spaced, ' ');
}

function attempt(text: string, separator: Separator): Fit | undefined {
  try {
    return fitOf(new Table(text, separator));
  } catch (error) {
    // Quotation marks that close under one separator may not under another.
    if (error instanceof GraphFault) return undefined;
    throw error;
  }
}

function fitOf(table: Table): Fit {
  const sample = table.sample();
  const width = sample.at(-1)?.fields.length ?? 0;
  // A title or a header may have another form, but only a few rows at the top may.
  const first = sample.findIndex(({ fields }) => fields.length === width);
  const rows = sample.slice(Math.min(first, Math.floor(sample.length / 3)));
  const sharesWords = (from: number): boolean => !sharedNames(rows, { from, to: 2 }).every(isNumber);
  return {
    rows,
    isEven: width > 1 && rows.every(({ fields }) => fields.length === width),
    isLinked: sharedNames(rows, FIRST_TWO).length > 0 || sharesWords(0) || sharesWords(1),
  };
}
