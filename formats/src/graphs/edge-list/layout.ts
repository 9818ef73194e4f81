// Where the edges of a table are: in which rows, and in which columns. Values never choose the columns, since a
// module would then change its meaning with its data. They can only be a reason to ask.
import { GraphFault, quotedStart } from '../fault';
import { isWhole } from '../lines';
import type { TableReading } from './columns';
import { FIRST_TWO, isMeasure, isSamePair, namedColumns, numbersRows, pairedColumns } from './header';
import type { Columns } from './header';
import { isNumber } from './rows';
import type { Row } from './rows';
import { sharedNames } from './table';
import type { Table } from './table';
import { countsColumns, topOf, usualWidth, withRowNames } from './top';
import type { Top } from './top';

export interface Layout extends Columns, Top {
  readonly notes: readonly string[];
}

export function layoutOf(sample: readonly Row[], table: Table, reading: TableReading): Layout {
  const top = topOf(sample, table, reading);
  const { header, body, named, isDoubtful } = top;
  if (body.length === 0) return { ...top, ...FIRST_TWO, notes: [] };
  const names = (header ?? top.comment)?.fields;
  const width = Math.max(usualWidth(body), header?.fields.length ?? 0);
  const widest = Math.max(width, ...body.map(({ fields }) => fields.length));
  const { line } = header ?? body[0];
  const given = reading.given(widest, names, line);
  // A header that may be one name short would give the wrong names to choose by.
  const isShort = header !== undefined && couldLackRowNames(header, body);
  const ends = given ?? (isShort || isDoubtful ? undefined : endsOf(top, width));
  const found = reading.offer(isShort ? [] : (names ?? []), body[0].fields, width, ends);
  if (!ends) {
    const cause = isShort
      ? 'The header is one name short, so the first column may only number the rows.'
      : 'The header does not make clear which columns hold the two ends of an edge.';
    const otherwise = isDoubtful
      ? ` If this line is an edge, give numbers: ${reading.option(['1', '2'])}.`
      : named || !header
        ? ''
        : ' If this line is a title, start it with #.';
    throw new GraphFault(`${cause} ${reading.choices(found)}${otherwise}`, line);
  }

  const notes = titleNotes(sample.filter((row) => row.line < line));
  const [from, to] = [ends.from, ends.to].map((at) => quotedStart(names?.[at] ?? ''));
  if (!given && !named && (header || !isSamePair(ends, FIRST_TWO)))
    notes.push(`Read line ${(header ?? top.comment)?.line} as a header: edges go from ${from} to ${to}.`);
  else if (!given && !header && width > 2)
    notes.push(
      `Read the first two columns as the edges. For others, give ${reading.option(['2', '3'])} or the like.`,
    );
  if (!header) notes.push(...firstRowDoubts(body, ends, table));
  const hasRowNames = isShort && Math.min(ends.from, ends.to) > 0;
  return { ...(hasRowNames ? withRowNames(header, body) : top), ...ends, notes };
}

/** Nothing, if there is a header and it leaves a choice. */
function endsOf({ header, comment, named, body }: Top, width: number): Columns | undefined {
  if (header && named) return mayMeanOtherwise(header.fields, named, body) ? undefined : named;
  const names = (header ?? comment)?.fields ?? [];
  // R and pandas give their row names no heading.
  const start = width > 2 && /^(Unnamed: 0)?$/.test(header?.fields[0] ?? '-') ? 1 : 0;
  const leading = { from: start, to: start + 1 };
  if (width - start <= 2) return leading;
  const [pair, other] = header || isHeaderComment(names) ? pairedColumns(names) : [];
  if (!pair) return header ? undefined : leading;
  if (Math.max(pair.from, pair.to) === leading.to && Math.min(pair.from, pair.to) === start) return pair;
  // In `switch,peer,port1,port2` the pair only describes the ends.
  const hasRival =
    Math.min(pair.from, pair.to) > leading.to &&
    !numbersRows(names[start]) &&
    !names.slice(start, start + 2).some(isMeasure) &&
    sharedNames(body, leading).length > 0;
  return other || hasRival ? undefined : pair;
}

/** Most comments above a table are not its header, and their words may pair by chance: `is` and `it`. */
function isHeaderComment(words: readonly string[]): boolean {
  const isPlain = ({ from }: Columns): boolean => /^.$|\d$/.test(words[from]);
  return !words.some(isNumber) && (namedColumns(words) !== undefined || pairedColumns(words).some(isPlain));
}

/** The words may mean something else: a time in `person,friend,from,to`, a database in `gene,target,source`. */
function mayMeanOtherwise(names: readonly string[], named: Columns, body: readonly Row[]): boolean {
  if (named.from < 2) return false;
  const isLinked = !sharedNames(body, FIRST_TWO).every(isNumber);
  if (isLinked && sharedNames(body, named).length === 0) return true;
  const isPaired = pairedColumns(names).some((pair) => isSamePair(pair, FIRST_TWO));
  return named.to >= 2 && /^(start|begin|from)$/i.test(names[named.from]) && (isPaired || isLinked);
}

/** R can write row numbers without quotes, and no name for them. A path `1 2`, `2 3`, … only looks so. */
function couldLackRowNames(header: Row, body: readonly Row[]): boolean {
  const rows = body.map(({ fields }) => fields);
  return (
    header.fields.length === usualWidth(body) - 1 &&
    rows.every(([first], at) => isWhole(first) && (at === 0 || Number(first) > Number(rows[at - 1][0]))) &&
    rows.filter(([first, second]) => Number(second) !== Number(first) + 1).length > 1
  );
}

export function titleNotes(titles: readonly Row[]): string[] {
  if (titles.length === 0) return [];
  const [first, last] = [titles[0].line, titles[titles.length - 1].line];
  return [`Skipped ${first === last ? `line ${first}` : `lines ${first} to ${last}`} as a title.`];
}

/** A first row that is read as an edge, but may be meant as something else. */
function firstRowDoubts([first, ...rest]: readonly Row[], { from, to }: Columns, table: Table): string[] {
  if (rest.length < 2 || first.fields.length <= Math.max(from, to)) return [];
  const ends = [first.fields[from], first.fields[to]];
  const unknownEnds = ends.filter((name) => !isNumber(name) && !table.recurs(name, first));
  const amongNumbers = rest.every(({ fields }) => isNumber(fields[from] ?? '') && isNumber(fields[to] ?? ''));
  const couldBeFromPandas = table.separator === ',' && countsColumns(first);
  if (unknownEnds.length < (amongNumbers ? 1 : 2) && !couldBeFromPandas) return [];
  return [
    `Read line ${first.line} as an edge from ${ends.map(quotedStart).join(' to ')}. If it is a title or a header, start it with #.`,
  ];
}
