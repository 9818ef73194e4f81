// A table with a header, read by the names of its columns. Its rows are split as an edge list's are.
import type { GraphProblem } from '#engine/model/graph';
import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { cellId } from '#engine/text/cell-id';
import { didYouMean } from '#engine/text/suggest';
import { counted, grouped, listed } from '#engine/text/words';
import { WrongEncoding } from '../../decode';
import { GraphFault, quotedStart } from '../fault';
import { linesText } from '../lines';
import { indexIn, NAMES_SHOWN } from './columns';
import { titleNotes } from './layout';
import {
  commentAbove,
  commentsOf,
  isTotal,
  likeliestSeparator,
  MARKED_SEPARATORS,
  rowsOf,
  SAMPLE_ROWS,
} from './rows';
import type { Row, Separator } from './rows';
import { LINKS, sameFields } from './table';
import { hasRowNames, MAX_TITLES } from './top';

export interface RecordOptions {
  /** The columns that hold whole numbers, and those that hold names. */
  readonly numbers: readonly string[];
  readonly names: readonly string[];
  readonly encoding?: string;
}

/** Its values are in the order of the options. */
export interface TableRecord {
  readonly line: number;
  readonly numbers: readonly number[];
  readonly names: readonly string[];
}

/** A line such as `#cats,2,5`, which is a comment unless its first field is a name. */
export interface MarkedRow {
  readonly name: string;
  readonly reading: TableRecord | GraphProblem;
}

export interface Records {
  readonly records: readonly TableRecord[];
  readonly marked: readonly MarkedRow[];
  readonly problems: readonly GraphProblem[];
  readonly notes: readonly string[];
  /** The problem is one that naming another encoding may mend. */
  readonly needsEncoding?: boolean;
}

const MAX_PROBLEMS = 10;
/** pandas writes `28.0`. With three zeros, the point may group thousands. */
const WHOLE = /^\d+(\.00?)?$/;

/** Bad input gives problems, and never a throw. */
export function readRecords(content: Uint8Array | string, options: RecordOptions): Records {
  try {
    return recordsOf(linesText(content, options.encoding), options);
  } catch (error) {
    const none = { records: [], marked: [], notes: [] };
    if (error instanceof WrongEncoding) {
      const message = error.advice((name) => `encoding "${name}"`);
      return { ...none, problems: [{ message, line: error.line }], needsEncoding: true };
    }
    if (error instanceof GraphFault)
      return { ...none, problems: [{ message: error.message, line: error.line }] };
    if (error instanceof UserError) return { ...none, problems: [{ message: error.message }] };
    throw error;
  }
}

function recordsOf(text: string, options: RecordOptions): Records {
  const { header, separator } = headerOf(text, [...options.numbers, ...options.names]);
  const rows = [...rowsOf(text, separator)];
  const titles = rows.filter(({ line }) => line < header.line);
  // Files that were joined repeat their header.
  const body = rows.filter((row) => row.line > header.line && !sameFields(row, header));
  const reader = new RecordReader(header, body, separator, options);
  const problems: GraphProblem[] = [];
  const records: TableRecord[] = [];
  for (const row of titles)
    if (row.fields.length === header.fields.length && 'numbers' in reader.read(row))
      problems.push({
        message: 'This row stands above the header. If it is a title, start it with #.',
        line: row.line,
      });
  for (const row of body) {
    const record = reader.read(row);
    if ('numbers' in record) records.push(record);
    else if (problems.push(record) >= MAX_PROBLEMS) break;
  }
  const marked = [...commentsOf(text, separator)]
    .filter(({ line, fields }) => line > header.line && /^[#%][^\s#%]/.test(fields[0]))
    .map((row) => ({ name: cellId(row.fields[0]), reading: reader.read(row) }));
  const likeRow = marked.find(({ reading }) => 'numbers' in reading)?.reading;
  const message = 'Every row is a comment. Quote a value that starts with # or %.';
  if (likeRow && body.length === 0) problems.push({ message, line: likeRow.line });
  return { records, marked, problems, notes: titleNotes(titles) };
}

/** The first row that has all the columns. The comment above the rows may be it. */
function headerOf(text: string, columns: readonly string[]): { header: Row; separator: Separator } {
  const separators = new Set([likeliestSeparator(text), ...MARKED_SEPARATORS, ' '] as const);
  const candidates = [...separators].flatMap((separator) =>
    leadingRows(text, separator).map((header) => {
      const lacking = columns.filter((column) => indexIn(header.fields, column) < 0);
      return { header, separator, lacking };
    }),
  );
  const best = candidates.toSorted((a, b) => a.lacking.length - b.lacking.length).at(0);
  if (!best) throw new GraphFault('The table has no header that names its columns.');
  const { header, separator, lacking } = best;
  // The names in a table of one column may hold spaces.
  if (lacking.length === 0) return { header, separator: header.fields.length > 1 ? separator : ',' };
  const shown = header.fields.filter(Boolean).slice(0, NAMES_SHOWN).map(quotedStart);
  const hint = didYouMean(lacking[0], header.fields) || ` Its header has ${listed(shown)}.`;
  throw new GraphFault(`The table has no column ${quotedStart(lacking[0])}.${hint}`, header.line);
}

function leadingRows(text: string, separator: Separator): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(text, separator)) if (rows.push(row) > MAX_TITLES) break;
  } catch (error) {
    // Quotation marks that close under one separator may not under another.
    if (!(error instanceof GraphFault)) throw error;
  }
  const comment = commentAbove(text, separator, rows.at(0)?.line ?? Infinity);
  return comment && comment.fields.length === (rows.at(0) ?? comment).fields.length
    ? [...rows, comment]
    : rows;
}

class RecordReader {
  private readonly header: readonly string[];
  /** Runs of tabs only line up the columns. */
  private readonly isAligned: boolean;
  private readonly numberPlaces: readonly number[];
  private readonly namePlaces: readonly number[];

  constructor(
    header: Row,
    body: readonly Row[],
    private readonly separator: Separator,
    { numbers, names }: RecordOptions,
  ) {
    const formOf = ({ fields }: Row): string =>
      `${fields.findIndex(Boolean)} ${fields.filter(Boolean).length}`;
    this.isAligned = separator === '\t' && body.every((row) => formOf(row) === formOf(header));
    const fields = this.isAligned ? header.fields.filter(Boolean) : header.fields;
    this.header = hasRowNames(header, body.slice(0, SAMPLE_ROWS)) ? ['', ...fields] : fields;
    const placeOf = (column: string): number => {
      const place = indexIn(this.header, column);
      if (place === this.header.length - 1 - indexIn(this.header.toReversed(), column)) return place;
      throw new GraphFault(`The header has two columns ${quotedStart(column)}.`, header.line);
    };
    [this.numberPlaces, this.namePlaces] = [numbers.map(placeOf), names.map(placeOf)];
  }

  read(row: Row): TableRecord | GraphProblem {
    const reading = this.recordOrFault(row);
    return typeof reading === 'string' ? { message: reading, line: row.line } : reading;
  }

  private recordOrFault(row: Row): TableRecord | string {
    const { header, separator, numberPlaces, namePlaces } = this;
    let fields = this.isAligned ? row.fields.filter(Boolean) : row.fields;
    if (fields.length > header.length && LINKS.has(fields[1])) fields = fields.toSpliced(1, 1);
    // Between blanks, nothing shows which field is missing.
    const isSpaced = separator === ' ' || (separator === '\t' && row.isSeparated === false);
    if (fields.length > header.length || (isSpaced && fields.length < header.length)) {
      const quote = `Quote a value that holds ${isSpaced ? 'spaces' : 'the separator'}.`;
      return `The header has ${counted(header.length, 'column')}, but this row has ${fields.length}. ${quote}`;
    }
    if (isTotal(fields.find(Boolean) ?? '') && !namePlaces.includes(fields.findIndex(Boolean)))
      return 'This row looks like a total. Start it with # to leave it out.';
    const column = (place: number): string => `The column ${quotedStart(header[place])}`;
    const empty = [...namePlaces, ...numberPlaces].find((place) => !fields[place]);
    if (empty !== undefined) return `${column(empty)} is empty.`;
    for (const place of numberPlaces) {
      if (WHOLE.test(fields[place]) && Number(fields[place]) <= LIMITS.count) continue;
      const wanted = WHOLE.test(fields[place])
        ? `a number can be at most ${grouped(LIMITS.count)}`
        : 'a part takes a whole number, written in digits alone';
      return `${column(place)} holds ${quotedStart(fields[place])}, but ${wanted}.`;
    }
    return {
      line: row.line,
      numbers: numberPlaces.map((place) => Number(fields[place])),
      names: namePlaces.map((place) => cellId(fields[place])),
    };
  }
}
