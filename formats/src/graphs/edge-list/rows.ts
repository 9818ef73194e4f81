// The text of an edge list as rows of fields, whatever separates them.
import Papa from 'papaparse';
import { GraphFault } from '../fault';
import { numberedLines } from '../lines';

export interface Row {
  readonly line: number;
  /** Trimmed and unquoted, without empty fields at the end. Never empty. */
  readonly fields: readonly string[];
  /** Its first field is in quotes. */
  readonly isQuoted?: boolean;
  /** Something other than spaces stands between its fields, so it is hardly a sentence. */
  readonly isSeparated?: boolean;
}

/** ' ' stands for any run of blanks. */
export type Separator = '\t' | ';' | ',' | '|' | ' ';

export const MARKED_SEPARATORS = ['\t', ';', ',', '|'] as const;

/** How many rows decide the form of a file. */
export const SAMPLE_ROWS = 100;

/** What a spreadsheet saves for a failed formula. It is neither a comment nor a name. */
export const SHEET_ERROR = /^\s*#(N\/A|(DIV\/0|REF|VALUE|NUM|NULL)!|NAME\?)/;

const IGNORED_LINE = /^\s*(#|%|\/\/|"?sep=."?\s*$|[,;][,;\s]*$|\cZ?$)/;
const QUOTED_OR_COMMENT = /("[^"]*")|\s(?:#|\/\/)(?:\s.*)?$/g;
const BLANK_SEPARATED = /"([^"]*(?:""[^"]*)*)"(?!\S)|'([^']*)'(?!\S)|(#|\/\/|\{).*|\S+/g;
const ARROW = /^([^"]*?|\s*"[^"]*"\s*)(<->|-->|->|→|↔|\s--\s)/;

export const isNumber = (field: string): boolean => /^[-+]?(\d+([.,]\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(field);

export const isTotal = (field: string): boolean => /^(grand )?(totals?|sum):?$/i.test(field);

/** The one that most lines have. */
export function likeliestSeparator(text: string): Separator {
  const lines = sampleLines(text).map((line) =>
    line
      .replace(QUOTED_OR_COMMENT, (_, quoted) => (quoted ? 'name' : ''))
      .replace(/\s\{.*/, '')
      .replace(/(?<=[,;])\t|\t(?=[,;])/g, '')
      .trim(),
  );
  // In `1 2 0,5` the comma is a decimal one, and in `1 2<tab>7` the tab is just a blank.
  if (lines.every((line) => /^\d+ +\d+\s/.test(line) && line.split(/\s+/).every(isNumber))) return ' ';
  // Titles come first, so later lines weigh a little more.
  const share = (separator: Separator): number =>
    lines.reduce((sum, line, at) => sum + (line.slice(0, -1).includes(separator) ? 1 + at / 1e4 : 0), 0);
  const [best] = MARKED_SEPARATORS.toSorted((a, b) => Math.round(share(b) - share(a)));
  return share(best) > lines.length / 2 ? best : ' ';
}

function sampleLines(text: string): string[] {
  const lines: string[] = [];
  const nonEmpty = /.+/g;
  for (let match; lines.length < SAMPLE_ROWS && (match = nonEmpty.exec(text));)
    if (!IGNORED_LINE.test(match[0])) lines.push(match[0].slice(0, 10_000));
  return lines;
}

/** One row at a time, so that a large file is never held twice. */
export function* rowsOf(text: string, separator: Separator): Generator<Row> {
  const split = separator === ' ' ? splitAtBlanks : splitterAt(separator);
  const lineEnd = (from: number): number => (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = lineEnd(start);
    const row = text.slice(start, end);
    if (!IGNORED_LINE.test(row) || SHEET_ERROR.test(row)) {
      const first = line;
      let fields = split(row);
      // A quoted field may hold line ends.
      while (!fields && end < text.length && line - first < SAMPLE_ROWS) {
        [end, line] = [lineEnd(end + 1), line + 1];
        fields = split(text.slice(start, end));
      }
      if (!fields) throw new GraphFault('A quotation mark is not closed where its field ends.', first);
      while (fields.at(-1) === '') fields.pop();
      const isSeparated = separator !== ' ' && row.includes(separator);
      if (fields.length > 0) yield { line: first, fields, isQuoted: row.startsWith('"'), isSeparated };
    }
    start = end + 1;
  }
}

/** The comment lines, split like rows. Their marks stay in their first fields. */
export function* commentsOf(text: string, separator: Separator): Generator<Row> {
  let end = 0;
  for (const { 0: comment, index } of text.matchAll(/^[ \t]*[#%].*/gm)) end = index + comment.length;
  const split = separator === ' ' ? splitAtBlanks : splitterAt(separator);
  for (const { line, text: row } of numberedLines(text.slice(0, end))) {
    const [mark] = /^[#%]+\s*/.exec(row) ?? [];
    const [first, ...rest] = (mark && !SHEET_ERROR.test(row) && split(row.slice(mark.length))) || [];
    while (rest.at(-1) === '') rest.pop();
    if (first) yield { line, fields: [mark + first, ...rest] };
  }
}

/** The last comment before a line, without its mark. */
export function commentAbove(text: string, separator: Separator, line: number): Row | undefined {
  let last: Row | undefined;
  for (const comment of commentsOf(text, separator)) {
    if (comment.line > line) break;
    last = comment;
  }
  return last && { ...last, fields: last.fields.with(0, last.fields[0].replace(/^[#%]+\s*/, '')) };
}

/** Gives nothing if a quotation is left open. */
type Splitter = (row: string) => string[] | undefined;

const withPlainQuotes = (row: string): string => (row.includes('"') ? row : row.replace(/[“”„]/g, '"'));

function splitAtBlanks(row: string): string[] | undefined {
  if (/^[\w\s.]*$/.test(row)) return row.trim().split(/\s+/);
  const spaced = withPlainQuotes(row)
    .replace(ARROW, '$1 $2 ')
    .replace(/[;,]\s*$/, '');
  const fields: string[] = [];
  for (const [field, doubleQuoted, singleQuoted, rest] of spaced.matchAll(BLANK_SEPARATED)) {
    // A comment, or the attributes that NetworkX writes in braces.
    if (rest && (fields.length >= 2 || (rest !== '{' && !SHEET_ERROR.test(field)))) break;
    if (doubleQuoted === undefined && field.startsWith('"')) return undefined;
    fields.push((doubleQuoted?.replaceAll('""', '"') ?? singleQuoted ?? field).trim());
  }
  return fields;
}

function splitterAt(separator: Separator): Splitter {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  const blanksBeforeQuote = new RegExp(`("[^"]*")|(^|[${separator}])[^\\S${separator}]+(?=")`, 'g');
  const bare = (field: string): string => field.trim().replace(/^'(.*)'$/, '$1');
  return (row) => {
    if (separator === '\t' && !row.includes('\t')) return splitAtBlanks(row);
    if (!/["“”„'#/]/.test(row)) return row.split(separator).map((field) => field.trim());
    const tidy = withPlainQuotes(row).replace(QUOTED_OR_COMMENT, '$1').replace(blanksBeforeQuote, '$1$2');
    const { data, errors } = parser.parse(tidy.trimEnd(), 0, false) as Papa.ParseResult<string[]>;
    return errors.length > 0 ? undefined : (data[0] ?? []).map(bare);
  };
}
