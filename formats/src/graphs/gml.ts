// Michael Himsolt's Graph Modelling Language: nested lists of keys and values.
import { LIMITS } from '#engine/model/limits';
import type { GraphBuilder } from './builder';
import { DeclaredNodes } from './declared-nodes';
import { GraphFault, quotedStart } from './fault';
import { unescaped } from './unescaped';

/** A list that is open, with those of its values that are no lists. */
interface List {
  readonly key: string;
  readonly line: number;
  readonly values: Map<string, string>;
}

/** GML has no way to put a quotation mark in a string, so writers escape it, or leave a pair of them as they are. */
const STRING = String.raw`"([^"\n]*(?:(?<=\\)"[^"\n]*){1,999})"(?![^\s\]])|"([^"]*(?:"[^\s\]"][^"\n]*"[^"]*){0,999})"`;
const TOKEN = new RegExp(String.raw`\n|#.*|${STRING}|[[\]"]|[^\s[\]"]+`, 'g');

/** Nodes are named by their `id`, and have labels. Edges have no direction unless the graph says `directed 1`. */
export function readGml(text: string, graph: GraphBuilder): void {
  const nodes = new DeclaredNodes(graph, 'node');
  // `directed` may stand after the edges, so they wait: two ends and a line for each.
  const edges: number[] = [];
  let graphCount = 0;
  const required = ({ key, line, values }: List, name: string): string => {
    const value = values.get(name);
    if (value === undefined) throw new GraphFault(`This ${key} has no ${name}.`, line);
    return value;
  };

  for (const { list, path } of closedLists(text)) {
    const { line, values } = list;
    if (path === 'graph node') {
      const id = required(list, 'id');
      if (nodes.isDeclared(id)) graph.problem(`A second node has the id ${quotedStart(id)}.`, line);
      graph.label(nodes.declare(id, line), values.get('label') || (values.get('name') ?? ''));
    } else if (path === 'graph edge') {
      graph.reserve(edges.length / 3 + 1, line);
      edges.push(nodes.use(required(list, 'source'), line), nodes.use(required(list, 'target'), line), line);
    } else if (path === 'graph') {
      if (++graphCount > 1)
        throw new GraphFault('A second graph starts here. Keep one graph in a file.', line);
      const undirected = !/^(1|true)$/i.test(values.get('directed') ?? '');
      for (let at = 0; at < edges.length; at += 3)
        graph.edge(edges[at], edges[at + 1], edges[at + 2], undirected);
    }
  }
  nodes.reportUndeclared();
}

/** The lists of the two outer levels, each as it closes, with the keys that lead to it. */
function* closedLists(text: string): Generator<{ list: List; path: string }> {
  const open: List[] = [];
  let key: string | undefined;
  let [line, keyLine] = [1, 1];
  for (const [token, escaped, quoted = escaped] of text.matchAll(TOKEN)) {
    if (token === '\n') line++;
    if (token === '\n' || token.startsWith('#')) continue;
    if (token === '"') throw new GraphFault('This quotation mark is never closed.', line);
    if (key === undefined && token !== ']') {
      if (!/^[\p{L}_]/u.test(token))
        throw new GraphFault(`Expected a key, but found ${quotedStart(token)}.`, line);
      [key, keyLine] = [token, line];
      continue;
    }
    if (key === undefined) {
      const list = open.pop();
      if (!list) throw new GraphFault("This ']' closes nothing.", line);
      if (open.length < 2) yield { list, path: open.length > 0 ? `${open[0].key} ${list.key}` : list.key };
    } else if (token === ']') {
      throw new GraphFault(`${quotedStart(key)} has no value.`, keyLine);
    } else if (token === '[') {
      if (open.push({ key: key.toLowerCase(), line: keyLine, values: new Map() }) > LIMITS.nesting)
        throw new GraphFault(`Lists are nested deeper than the limit of ${LIMITS.nesting}.`, line);
    } else {
      const [values, name] = [open.at(-1)?.values, key.toLowerCase()];
      // `Source` is another key than `source`, and stands for it only where that is missing.
      if (key === name || !values?.has(name))
        values?.set(name, quoted === undefined ? token : unescaped(quoted));
      if (quoted?.includes('\n')) line += quoted.split('\n').length - 1;
    }
    key = undefined;
  }
  const unclosed = open.at(-1);
  if (unclosed)
    throw new GraphFault(`The file ends before this ${quotedStart(unclosed.key)} is closed.`, unclosed.line);
}
