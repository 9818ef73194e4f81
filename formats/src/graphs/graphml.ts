import type { SaxesTagPlain } from 'saxes';
import { cellId } from '#engine/text/cell-id';
import { XmlReader } from '../xml';
import type { GraphBuilder } from './builder';
import { DeclaredNodes } from './declared-nodes';
import { GraphFault, quotedStart } from './fault';

/** The attributes that label a node, the best first. yEd writes the last as an element. */
const LABELS = ['label', 'name', 'nodelabel'];

/** Nodes are named by their `id`, and nested graphs are flattened. Of the data, only labels are read. */
export function readGraphMl(text: string, graph: GraphBuilder): void {
  new GraphMlReader(new XmlReader(text, (message, line) => new GraphFault(message, line)), graph).read();
}

class GraphMlReader {
  private readonly open: string[] = [];
  /** For each open `<graph>`: whether its edges are undirected unless they say otherwise. */
  private readonly undirected: boolean[] = [];
  private readonly nodes: DeclaredNodes;
  /** The attribute that each `<key>` stands for. */
  private readonly keys = new Map<string, string>();
  /** Each open `<node>`, with the rank of its best label so far. */
  private readonly openNodes: { cell: number; rank: number }[] = [];
  /** The label that is being read, and how deep its element is. */
  private label?: { text: string; rank: number; depth: number };
  private graphCount = 0;

  constructor(
    private readonly xml: XmlReader,
    private readonly graph: GraphBuilder,
  ) {
    this.nodes = new DeclaredNodes(graph, '<node>');
  }

  private get line(): number {
    return this.xml.line;
  }

  read(): void {
    const { xml } = this;
    xml.parser.on('opentag', (tag) => this.enter(tag));
    xml.parser.on('closetag', () => this.leave());
    xml.onText((piece) => {
      if (this.label?.depth === this.open.length) this.label.text += piece;
    });
    xml.read();
    this.nodes.reportUndeclared();
  }

  private enter(tag: SaxesTagPlain): void {
    const parent = this.open.at(-1);
    const localName = tag.name.slice(tag.name.indexOf(':') + 1);
    const name = parent === 'data' || parent === 'key' ? 'data' : localName;
    this.xml.requireDepth(this.open.push(name));
    if (parent === undefined && name !== 'graphml')
      throw new GraphFault(`This XML is not GraphML: it starts with ${quotedStart(tag.name)}.`, this.line);

    if (name === 'graph') {
      if (parent === 'graphml' && ++this.graphCount > 1)
        throw new GraphFault('A second graph starts here. Keep one graph in a file.', this.line);
      this.undirected.push(tag.attributes.edgedefault === 'undirected');
    } else if (name === 'node') {
      this.openNodes.push({
        cell: this.nodes.declare(this.required(tag, 'id'), this.line),
        rank: LABELS.length,
      });
    } else if (name === 'key') {
      this.keys.set(tag.attributes.id, tag.attributes['attr.name']);
    } else if (name === 'data' && this.open.findLast((open) => open !== 'data') === 'node') {
      const { key = '' } = tag.attributes;
      const attribute =
        parent === 'node' ? (this.keys.get(key) ?? key) : localName === 'NodeLabel' && localName;
      const rank = attribute ? LABELS.indexOf(attribute.toLowerCase()) : -1;
      if (rank >= 0) this.label = { text: '', rank, depth: this.open.length };
    } else if (name === 'edge') {
      const { directed } = tag.attributes;
      const undirected = directed ? directed === 'false' || directed === '0' : this.undirected.at(-1);
      this.graph.edge(this.end(tag, 'source'), this.end(tag, 'target'), this.line, undirected);
    } else if (name === 'hyperedge') {
      this.graph.problem('A <hyperedge> cannot be an arc, which joins just two cells.', this.line);
    }
  }

  private leave(): void {
    const { label } = this;
    const node = this.openNodes.at(-1);
    if (node && label?.depth === this.open.length) {
      this.label = undefined;
      if (label.rank < node.rank && label.text.trim() !== '') {
        node.rank = label.rank;
        this.graph.label(node.cell, label.text);
      }
    }
    const name = this.open.pop();
    if (name === 'graph') this.undirected.pop();
    if (name === 'node') this.openNodes.pop();
  }

  private end(tag: SaxesTagPlain, attribute: string): number {
    return this.nodes.use(this.required(tag, attribute), this.line);
  }

  private required({ name, attributes }: SaxesTagPlain, attribute: string): string {
    const id = cellId(attributes[attribute] ?? '');
    if (id === '') throw new GraphFault(`This <${name}> has no ${attribute}.`, this.line);
    return id;
  }
}
