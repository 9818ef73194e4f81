import { GraphFault } from './fault';
import { isWhole } from './lines';

export type GraphFormat =
  'edge list' | 'DOT' | 'GraphML' | 'GML' | 'SIF' | 'TNTP' | 'DIMACS' | 'Pajek' | 'Matrix Market';

/** Of the files that the editor offers as graphs. */
export const GRAPH_EXTENSIONS =
  'csv tsv txt edges edgelist el mtx dot gv graphml gml sif tntp net paj dimacs gr max min col clq'.split(
    ' ',
  );

const SNIFFED_CHARACTERS = 65_536;

/** How each format starts, after any comments. Those with the flag `m` may have a title too. */
const STARTS: readonly (readonly [RegExp, GraphFormat])[] = [
  [/^<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|graph|html|svg)\b)/i, 'GraphML'],
  [/^(strict\s+)?(di)?graph(\s+("[^"\n]*"|[^\s{"]+))?\s*\{/i, 'DOT'],
  [/^(\w+[ \t]+("[^"]*"|[\d.]+)\s+){0,9}graph\s*\[/i, 'GML'],
  [/^\*\s*(vertices|network|partition)\b/i, 'Pajek'],
  [/^[ \t]*\*[ \t]*vertices\b/im, 'Pajek'],
  [/^(c([ \t].*)?\n\s*)*p[ \t]+(?!cnf|wcnf)[a-z]+[ \t]+\d+[ \t]+\d+/i, 'DIMACS'],
  [/^[ \t]*p[ \t]+(edges?|col|clq|sp|max|min|asn|tw)[ \t]+\d+[ \t]+\d+\s*$/im, 'DIMACS'],
  [/^node\w*\s+x\w*\s+y\w*\s*;/i, 'TNTP'],
  [/^(~.*\n\s*)*<(NUMBER OF (ZONES|NODES|LINKS)|FIRST THRU NODE|END OF METADATA)>/i, 'TNTP'],
];

/** Where the content does not tell. */
const EXTENSIONS: readonly (readonly [RegExp, GraphFormat])[] = [
  [/\.(dot|gv)$/i, 'DOT'],
  [/\.(graphml|xml)$/i, 'GraphML'],
  [/\.gml$/i, 'GML'],
  [/\.sif$/i, 'SIF'],
  [/nodes?\.tntp$/i, 'TNTP'],
];

/** Formats whose lines could pass for edges, and would be misread: by their start, or by the file's name. */
const OTHER_FORMATS: readonly (readonly [name: string, start?: RegExp, fileName?: RegExp])[] = [
  ['JSON', /^(\{\s*["{[]|\[\s*[{["]|\[\s*\])/],
  ['GDF', /^nodedef>/i],
  ['UCINET DL', /^dl[\s,]+n[rcm]?\s*=/i],
  ['VNA or NWB', /^\*(node data|tie data|nodes)\b/i],
  ['Mermaid', /^(graph|flowchart) +(TB|TD|BT|LR|RL);? *\n(?!\s*\{)/],
  ['a P module', /^(import +"|(module|ruleset) +[^\n{]+\{)/],
  ['a DIMACS formula', /^(c([ \t].*)?\n\s*)*p +w?cnf +\d/],
  ['DIMACS coordinates', /^(c([ \t].*)?\n\s*)*p +aux +sp /],
  ['LEDA', /^LEDA\.GRAPH/],
  ['LEMON', /^@nodes\b/],
  ['Tulip', /^\(tlp\b/],
  ['SteinLib', /^(33D32945|SECTION +(Comment|Graph)\s)/i],
  ['TSPLIB', /^NAME *:.*\n(COMMENT|TYPE) *:/],
  ['SNDlib', /^\?SNDlib/],
  ['BRITE', /^Topology: *\(/],
  ['MATPOWER', /^function +mpc\b/],
  ['a PBBS adjacency graph', /^(Weighted)?AdjacencyGraph\s/],
  ['TGF', /^[01] .*\n(\d+ .*\n)*\d+ +[^\d\s].*\n# *\n\d+ +\d+/, /\.tgf$/i],
  ['graph6', /^>>(di)?(graph|sparse)6<</, /\.[gsd]6$/i],
  ['METIS', undefined, /\.(metis|chaco)$/i],
  ['an hMETIS hypergraph', undefined, /\.hgr$/i],
  ['LGL', undefined, /\.lgl$/i],
  ['an adjacency list', undefined, /\.(multiline_)?adjlist$/i],
  ['Harwell-Boeing', undefined, /\.(rb|[rp][su]a)$/i],
];

/** The content decides where it is plain; otherwise the file's extension does. */
export function formatOf(text: string, fileName: string): GraphFormat {
  if (/^\s*%+ ?MatrixMarket/i.test(text)) return 'Matrix Market';
  const start = withoutLeadingComments(text.slice(0, SNIFFED_CHARACTERS));
  const [, plain] = STARTS.find(([pattern]) => pattern.test(start)) ?? [];
  if (plain) return plain;
  const [other] =
    OTHER_FORMATS.find(([, begins, name]) => begins?.test(start) || name?.test(fileName)) ??
    (isMetis(text) ? ['METIS'] : []);
  if (other)
    throw new GraphFault(
      `The file looks like ${other}, which pmod does not read. Give an edge list, GraphML or GML.`,
    );
  return EXTENSIONS.find(([pattern]) => pattern.test(fileName))?.[1] ?? 'edge list';
}

function withoutLeadingComments(text: string): string {
  const comment = /\s+|(#|%|\/\/).*|\/\*[^]*?\*\//y;
  let end = 0;
  while (comment.test(text)) end = comment.lastIndex;
  return text.slice(end);
}

/** `nodes edges [flags [weights]]`, and then the neighbors of each node on a line, so that each edge stands twice. */
function isMetis(text: string): boolean {
  let head: number[] | undefined;
  let [node, ends, balance] = [0, 0, 0];
  for (const [, row] of text.trimStart().matchAll(/^(?!%)(.*)\n?/gm)) {
    const fields = row.split(/\s+/).filter(Boolean);
    if (!fields.every(isWhole)) return false;
    if (!head) {
      if (fields.length === 0) continue;
      if (fields.length < 2 || fields.length > 4 || !/^[01]{0,3}$/.test(fields[2] ?? '')) return false;
      head = fields.map(Number);
      continue;
    }
    const [nodeCount, edgeCount, flags = 0, weights = 1] = head;
    if ((++node > nodeCount && fields.length > 0) || ends > 2 * edgeCount) return false;
    const first = Math.floor(flags / 100) + (flags % 100 >= 10 ? weights : 0);
    for (let at = first; at < fields.length; at += 1 + (flags % 10), ends++) {
      const neighbor = Number(fields[at]);
      if (neighbor < 1 || neighbor > nodeCount || neighbor === node) return false;
      balance += neighbor - node;
    }
  }
  return head !== undefined && ends > 0 && ends === 2 * head[1] && balance === 0;
}
