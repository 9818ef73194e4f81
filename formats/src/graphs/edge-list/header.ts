// What the names in a header say about its columns.

/** Which fields of a row hold an edge's two ends. */
export interface Columns {
  readonly from: number;
  readonly to: number;
}

export const FIRST_TWO: Columns = { from: 0, to: 1 };

export const isSamePair = (a: Columns, b: Columns): boolean => a.from === b.from && a.to === b.to;

type Words = readonly (readonly [from: string, to: string])[];

/** Enough to tell that a row is a header. */
const ENDS: Words = [
  ['source src', 'target tgt trg dst dest destination sink'],
  ['from', 'to'],
  ['parent', 'child'],
  ['origin orig', 'destination dest'],
  ['tail', 'head'],
  ['sender', 'receiver recipient'],
  ['start begin', 'end'],
];
const NOUNS = /node|vertex|cell|name|id$/g;

/** In a row that is known to be a header, these set apart the names of two ends: `bus0` and `bus1`, `u` and `v`. */
const MARKS: Words = [
  ...ENDS,
  ...`0:1 1:2 a:b u:v i:j f:t s:t s:d o:d left:right first:second init:term start:stop pre:post up:down dep:arr
      subject:object ego:alter bait:prey citing:cited caller:callee exporter:importer`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
];

const MEASURES = new Set(
  `weight w wt cost length len distance dist km miles capacity cap flow volume speed bandwidth delay latency score
   value count amount rating price probability sign time timestamp date year duration age since
   x y z lat latitude lon lng longitude`.split(/\s+/),
);

/** Neo4j writes `name:START_ID(Person)` for `start id`. */
const squashed = (field: string): string =>
  field
    .replace(/^.*:((?:START|END)_ID)\b.*$/i, '$1')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

/** The columns that a header such as `weight,Target,Source` or `node_1 node_2` names, if the row is one. */
export function namedColumns(fields: readonly string[]): Columns | undefined {
  const names = fields.map(squashed);
  const bare = names.map((name) => name.replace(NOUNS, ''));
  const all = (words: string): number[] =>
    [...bare.keys()].filter((at) => words.split(' ').includes(bare[at]));
  const nounsOf = (at: number): string => String(names[at].match(NOUNS));
  const worded = ENDS.map(([froms, tos]) => {
    const [[from = -1], candidates] = [all(froms), all(tos)];
    // `source_id` goes with `target_id`, not with `target_name`.
    return {
      from,
      to: candidates.find((to) => from >= 0 && nounsOf(to) === nounsOf(from)) ?? candidates[0] ?? -1,
    };
  });
  const numbered = (ends: string): number =>
    names.findIndex((name) => new RegExp(`^(node|vertex|cell|id)(id)?[${ends}]$`).test(name));
  // `start` and `end` come last, since they are often times.
  return worded
    .toSpliced(-1, 0, { from: numbered('1a'), to: numbered('2b') })
    .find(({ from, to }) => from >= 0 && to >= 0);
}

/** All pairs of names that differ only as two ends would. `from_date` and `to_date` are none. */
export function pairedColumns(fields: readonly string[]): Columns[] {
  const names = fields.map(squashed);
  return names.flatMap((name, from) => {
    if (isMeasure(fields[from]) || name.length > 40) return [];
    const partners = MARKS.flatMap(([froms, tos]) =>
      [...name.matchAll(new RegExp(froms.replaceAll(' ', '|'), 'g'))].flatMap(({ 0: mark, index }) =>
        tos.split(' ').map((other) => name.slice(0, index) + other + name.slice(index + mark.length)),
      ),
    );
    const to = names.findIndex((other) => partners.includes(other));
    return to < 0 ? [] : [{ from, to }];
  });
}

/** Whether a column of this name holds amounts, times or places, and so no nodes. */
export function isMeasure(field: string): boolean {
  const words =
    field
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  return words.some((word) => MEASURES.has(word) && (word.length > 1 || words.length === 1));
}

/** Whether a column of this name numbers the rows. A plain `id` may also be a node's. */
export const numbersRows = (field: string): boolean =>
  /^(|id|index|no|nr|row|key|fid|unnamed0|(edge|link|arc|line|branch|row)(id|no|nr|number|index)?)$/.test(
    squashed(field),
  );
