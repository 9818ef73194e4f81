// The top of an edge list: which rows are titles or a header, and where the edges start.
import { GraphFault, quotedStart } from '../fault';
import { isWhole } from '../lines';
import type { TableReading } from './columns';
import { isMeasure, namedColumns, numbersRows, pairedColumns } from './header';
import type { Columns } from './header';
import { couldBeMatrix, labelledMatrix } from './matrix';
import { isNumber } from './rows';
import type { Row } from './rows';
import type { Table } from './table';

export interface Top {
  /** The sample's rows that are edges. */
  readonly body: readonly Row[];
  readonly header?: Row;
  /** The header may as well be an edge. */
  readonly isDoubtful?: boolean;
  /** The columns that the header names as the ends, in so many words. */
  readonly named?: Columns;
  /** Without a header: the comment above the edges, if it could be one. */
  readonly comment?: Row;
}

export const MAX_TITLES = 10;

export function topOf(sample: readonly Row[], table: Table, reading: TableReading): Top {
  const matrix = labelledMatrix(sample);
  if (matrix) throw matrixFault(matrix);
  const given = sample.slice(0, MAX_TITLES).findIndex(({ fields }) => reading.isNamedBy(fields));
  const top =
    given >= 0
      ? { header: sample[given], body: sample.slice(given + 1) }
      : (underNamedHeader(sample, table) ??
        underUnknownHeader(sample, table) ??
        withoutPlainHeader(sample, table, reading));
  return top.header && hasRowNames(top.header, top.body) ? withRowNames(top.header, top.body) : top;
}

/** R writes quoted row names, and no name for their column. */
export function hasRowNames(header: Row, body: readonly Row[]): boolean {
  return (
    header.isQuoted === true &&
    body.length > 0 &&
    body.every(
      ({ isQuoted, fields }) => isQuoted && isWhole(fields[0]) && fields.length === header.fields.length + 1,
    ) &&
    new Set(body.map(({ fields }) => fields[0])).size === body.length
  );
}

export function withRowNames({ line, fields }: Row, body: readonly Row[]): Top {
  const header = { line, fields: ['', ...fields] };
  return { body, header, named: namedColumns(header.fields) };
}

function underNamedHeader(sample: readonly Row[], table: Table): Top | undefined {
  for (const [at, header] of sample.slice(0, MAX_TITLES).entries()) {
    const { fields, line } = header;
    const columns = namedColumns(fields);
    const body = sample.slice(at + 1);
    if (!columns || isSentence(header, columns, body)) continue;
    const { from, to } = columns;
    if (Math.abs(to - from) > 1 && body.length === fields.length && couldBeMatrix(body))
      throw matrixFault(header);

    // A flow network may well have cells called `source` and `target`.
    const cell = [fields[from], fields[to]].find((name) => table.recurs(name, header));
    const edge = sample
      .slice(0, at)
      .find((row) => row.fields.length === fields.length && isLinked(row, table));
    if (cell && edge) return undefined;
    if (edge)
      throw new GraphFault(`This looks like a header, but line ${edge.line} is already an edge.`, line);
    if (cell && from + to === 1 && fields.slice(2).every(isNumber)) {
      const fix = "If it is a header, start it with #; if an edge, put the header 'node1 node2' above it.";
      throw new GraphFault(`This looks like a header, but ${quotedStart(cell)} is also a node. ${fix}`, line);
    }
    return { body, header, named: columns };
  }
  return undefined;
}

/** `Roads from north to south` has the words of a header, but not in the columns of the rows below. */
function isSentence({ fields, isSeparated }: Row, { from, to }: Columns, below: readonly Row[]): boolean {
  if (below.length === 0) return false;
  const isAboveHeader = namedColumns(below[0].fields) && fields.length > below[0].fields.length;
  const fits = (row: Row): boolean => Boolean(row.fields[from] && row.fields[to]);
  return isAboveHeader || !(isSeparated || below.some(fits));
}

/** Headers that only their form gives away: R's, pandas', and such as `protein1,protein2`. */
function underUnknownHeader(sample: readonly Row[], table: Table): Top | undefined {
  const titleCount = sample.slice(0, MAX_TITLES).findIndex(({ fields }) => fields.length > 1);
  const [header, ...body] = sample.slice(Math.max(titleCount, 0));
  const { fields } = header;
  if (fields.length < 2) return undefined;
  if (body.length === 0) {
    const namesEnds = pairedColumns(fields).some(({ from }) => from > 0 && stemOf(fields[from]) !== '');
    return namesEnds ? { header, body } : undefined;
  }
  if (hasRowNames(header, body) && !fields.some(isNumber)) return { header, body };
  if (fields.length !== usualWidth(body)) return undefined;
  const hasIndex =
    fields[0] === '' &&
    fields.length > 2 &&
    !lacksFirstEnd(header) &&
    body.every((row) => isWhole(row.fields[0]));
  const isOverWords = (column: number): boolean => !body.some((row) => isNumber(row.fields[column] ?? ''));
  const numbersOverWords = countsColumns(header) && isOverWords(0) && isOverWords(1);
  // Below `bus0,bus1` there may well be `bus2,bus3`, so the stem must be the header's own.
  const hasPair = pairedColumns(fields).some(({ from, to }) => {
    const stem = stemOf(fields[from]);
    const isInBody = body.some((row) => row.fields.some((name) => stemOf(name) === stem));
    return stem !== '' && !isInBody && !fields.some(isNumber) && !table.recurs(fields[to], header);
  });
  return hasIndex || numbersOverWords || hasPair ? { header, body } : undefined;
}

/** `,8,1` is an edge with a gap, but `,0,1` is a header from pandas. */
const lacksFirstEnd = ({ line, fields: [first, ...rest] }: Row): boolean =>
  first === '' && rest.some(isNumber) && !countsColumns({ line, fields: rest });

const stemOf = (name: string): string => String(name.match(/\p{L}{3,}/gu) ?? '');

/** What pandas calls columns that have no names. */
export const countsColumns = ({ fields }: Row): boolean =>
  fields.every((field, column) => field === String(column));

function withoutPlainHeader(sample: readonly Row[], table: Table, reading: TableReading): Top {
  let skipped = 0;
  while (skipped < MAX_TITLES && standsApart(sample[skipped], sample.slice(skipped + 1), table)) skipped++;
  const body = sample.slice(skipped);
  const width = usualWidth(body);
  const above = skipped > 0 ? sample[skipped - 1] : undefined;
  const comment = table.commentAbove(body[0]);
  const top =
    above && couldHead(above, body, table)
      ? { body, header: above }
      : !reading.columns && isAllNew(body, table)
        ? { body: body.slice(1), header: body[0], isDoubtful: true }
        : comment?.fields.length === width
          ? { body, comment }
          : { body };
  if (reading.columns) return top;

  const names = (top.header ?? top.comment)?.fields ?? [];
  const namesMeasures = names.some((name) => name.length > 1 && isMeasure(name));
  if (couldBeMatrix(sample, namesMeasures) || couldBeMatrix(body, namesMeasures)) throw matrixFault(body[0]);
  if (couldHeadMatrix(body[0], width) && couldBeMatrix(body.slice(1))) throw matrixFault(body[0]);
  return top;
}

/** Whether the last row that stands apart from the edges is their header, and not a title. */
function couldHead({ fields, isSeparated }: Row, body: readonly Row[], table: Table): boolean {
  const width = usualWidth(body);
  const hasPair = pairedColumns(fields).length > 0;
  if (width < 2 || (table.separator !== ' ' && !isSeparated && !hasPair)) return false;
  if (fields.length >= width && body.some((row) => row.fields.length >= fields.length)) return true;
  // The last column may be empty in every row, or one may have no name.
  return (
    width > 2 && fields.length >= width - 1 && !fields.some(isNumber) && (isSeparated === true || hasPair)
  );
}

/** In a table of words, a header shows only in that none of its own stands anywhere else. */
function isAllNew([first, ...rest]: readonly Row[], table: Table): boolean {
  const { fields } = first;
  return (
    fields.length > 2 &&
    rest.some((row) => row.fields.length === fields.length) &&
    fields.every((name) => !isNumber(name) && (name === '' || !table.recurs(name, first)))
  );
}

/** Column labels, or the matrix's size. */
function couldHeadMatrix({ fields }: Row, width: number): boolean {
  const countsUp = fields.every((field, column) => Number(field) === Number(fields[0]) + column);
  return width > 2 && (fields.length !== width || countsUp || !fields.every(isNumber));
}

const isLinked = (row: Row, table: Table): boolean =>
  row.fields.some((name, column) => {
    const couldBeEnd = column < 2 || (column === row.fields.length - 1 && !isNumber(name));
    return couldBeEnd && name !== '' && table.recurs(name, row);
  });

const isNumberColumn = (rows: readonly Row[], column: number): boolean =>
  rows.every(({ fields }) => isNumber(fields[column] ?? ''));

export function usualWidth(rows: readonly Row[]): number {
  return rows[rows.length >> 1].fields.length;
}

/** Whether a leading row is a title or a header: it has another form than the rows below, and none of their names. */
function standsApart(row: Row, below: readonly Row[], table: Table): boolean {
  const { fields } = row;
  if (below.length === 0) return false;
  if (fields.length === 1) return below.some((other) => other.fields.length > 1);
  if (fields.slice(0, 2).every(isNumber) || lacksFirstEnd(row)) return false;
  // There may be more titles below.
  const edges = below.slice(Math.min(below.length >> 1, MAX_TITLES));
  const wordsOverNumbers = fields.map((field, column) => !isNumber(field) && isNumberColumn(edges, column));
  const hasOtherForm =
    (fields.length !== usualWidth(edges) && !fields.slice(2).every(isNumber)) ||
    (wordsOverNumbers[0] && (wordsOverNumbers[1] || (fields.length > 2 && numbersRows(fields[0])))) ||
    wordsOverNumbers.includes(true, 2);
  return hasOtherForm && !isLinked(row, table);
}

function matrixFault({ line }: Row): GraphFault {
  return new GraphFault(
    "This looks like an adjacency matrix. Give one edge a line; if the lines are edges already, put the header 'source target' above them.",
    line,
  );
}
