import type { SourceSpan } from '#engine/model/source';

const QUOTED_OR_COMMENT = /"(?:[^"\\\r\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g;

/** Spaces in a quoted name, and before a bracket, have a meaning. Those beside a separator have none. */
const QUOTED_OR_SPACES = /("(?:[^"\\]|\\.)*")|\s*(,|:|\|)\s*|\s+/g;

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

interface CodeLine {
  readonly line: number;
  /** Without its comment, and with single spaces. */
  readonly code: string;
}

const spaced = (_: string, quoted?: string, separator?: string): string => quoted ?? separator ?? ' ';

function codeLinesOf(text: string): CodeLine[] {
  const bare = text.replace(QUOTED_OR_COMMENT, (it) => (it.startsWith('"') ? it : it.replace(/.+/g, ' ')));
  return linesOf(bare)
    .map((written, line) => ({ line, code: written.trim().replace(QUOTED_OR_SPACES, spaced) }))
    .filter(({ code }) => code !== '');
}

/** The place of each line whose code stands only once, by that code. */
function uniquePlaces(lines: readonly CodeLine[]): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  lines.forEach(({ code }, place) => places.set(code, places.has(code) ? undefined : place));
  return places;
}

/**
 * Heckel's comparison: the ends of the texts and the lines that stand once in each are paired, and then the equal
 * lines next to a pair. It takes linear time, and follows a line that has been moved.
 */
function pairLines(before: readonly CodeLine[], after: readonly CodeLine[]): Map<number, number> {
  const partners = new Map([
    [-1, -1],
    [before.length, after.length],
  ]);
  const taken = new Set<number>();
  const pair = (old: number, now?: number): void => {
    if (now === undefined || partners.has(old) || taken.has(now) || before[old].code !== after[now]?.code)
      return;
    partners.set(old, now);
    taken.add(now);
  };
  const placesAfter = uniquePlaces(after);
  for (const [code, place] of uniquePlaces(before))
    if (place !== undefined) pair(place, placesAfter.get(code));
  const pairBeside = (old: number, side: number): void => {
    const partner = partners.get(old + side);
    if (partner !== undefined) pair(old, partner - side);
  };
  for (let old = 0; old < before.length; old++) pairBeside(old, -1);
  for (let old = before.length - 1; old >= 0; old--) pairBeside(old, 1);
  return new Map(
    [...partners].flatMap(([old, now]) => (before[old] ? [[before[old].line, after[now].line]] : [])),
  );
}

/** How many characters two lines share at their starts and at their ends. */
function likeness(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < most && a[start] === b[start]) start++;
  while (start + end < most && a.at(-1 - end) === b.at(-1 - end)) end++;
  return start + end;
}

/** Where the lines of a text have got to in another version of it. Lines count from 0. */
export class LineMap {
  /** Whether more than comments and layout differ. */
  readonly changesCode: boolean;
  private readonly before: string[];
  private readonly after: string[];
  private readonly partners: Map<number, number>;
  /** The lines of the other version that have a partner. */
  private readonly kept: ReadonlySet<number>;
  private readonly codeLines: ReadonlySet<number>;

  constructor(before: string, after: string) {
    const [old, now] = [codeLinesOf(before), codeLinesOf(after)];
    [this.before, this.after] = [linesOf(before), linesOf(after)];
    this.changesCode = old.length !== now.length || old.some(({ code }, place) => code !== now[place].code);
    this.partners = pairLines(old, now);
    this.kept = new Set(this.partners.values());
    this.codeLines = new Set(old.map(({ line }) => line));
  }

  /** Whether the line has code that the other version lacks. */
  isChanged(line: number): boolean {
    return this.codeLines.has(line) && !this.partners.has(line);
  }

  /** Undefined if the line's code is changed or gone, or if it has none. */
  lineOf(line: number): number | undefined {
    return this.partners.get(line);
  }

  /** Whether the line is there with every character in its old column. */
  keepsColumns(line: number): boolean {
    return this.before[line] === this.after[this.lineOf(line) ?? -1];
  }

  /**
   * A line that is changed is taken to be the most similar of the new lines after the last unchanged one. Among
   * equals, it is as far below that one as it was.
   */
  nearestLine(line: number): number {
    let above = line;
    while (above >= 0 && !this.partners.has(above)) above--;
    const start = this.partners.get(above) ?? -1;
    let best = Math.min(start + line - above, this.after.length - 1);
    if (above === line) return best;
    const old = this.before.at(line)?.trim() ?? '';
    const scoreOf = (now: number): number => (this.kept.has(now) ? 0 : likeness(old, this.after[now].trim()));
    for (let now = start + 1; now < this.after.length && !this.kept.has(now); now++)
      if (scoreOf(now) > scoreOf(best)) best = now;
    return best;
  }

  /** Where columns have shifted, it is the whole of the line. */
  nearestSpan({ uri, start, end }: SourceSpan): SourceSpan {
    const first = this.nearestLine(start.line);
    const last = Math.max(first, this.nearestLine(end.line));
    const indent = Math.max(0, this.after[first].search(/\S/));
    return {
      uri,
      start: { line: first, character: this.keepsColumns(start.line) ? start.character : indent },
      end: { line: last, character: this.keepsColumns(end.line) ? end.character : this.after[last].length },
    };
  }
}
