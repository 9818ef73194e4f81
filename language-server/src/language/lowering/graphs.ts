import { generateGraph, GENERATORS } from '#engine/generators/generators';
import type { GraphResult } from '#engine/model/graph';
import type { Structure } from '#engine/model/module';
import { cellSource } from '#engine/notation/source';
import { listed } from '#engine/text/words';
import type { TableColumns } from '#formats/graphs/edge-list/columns';
import type { ReadOptions } from '#formats/graphs/read';
import type { Fix } from '../diagnostics/diagnostic';
import { insertion } from '../validation/fixes';
import { likeliest, suggesting } from '../validation/unknown-names';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { encodingMustBeKnown, reportProblems } from './data-files';
import { fileMustBeAvailable } from './linked';
import type { LinkedGraph, LinkedTable } from './linked';

/** The graphs that one file reads or generates, and the tables that it loads. */
export class Graphs {
  /** By their calls, such as `grid(3,4)`. */
  readonly generated = new Map<string, GraphResult>();

  constructor(
    private readonly binder: Binder,
    private readonly files: ReadonlyMap<ast.Quoted, LinkedGraph>,
    readonly tables: ReadonlyMap<ast.Quoted, LinkedTable>,
    /** Those of the file's last version, so that a keystroke does not make a million cells anew. */
    private readonly earlier?: ReadonlyMap<string, GraphResult>,
  ) {}

  structureOf(source: ast.GraphFile | ast.GeneratedGraph): Structure | undefined {
    return source.$type === 'GraphFile' ? this.read(source) : this.generate(source);
  }

  private read(node: ast.GraphFile): Structure | undefined {
    const { binder } = this;
    const { path } = node;
    const linked = this.files.get(path) ?? {};
    fileMustBeAvailable(binder, path, linked);
    const { uri, content } = linked;
    if (!this.hasValidOptions(node) || uri === undefined || !content) return undefined;
    const fixes = content.columns?.isOpen ? this.columnFixes(node, content.columns) : undefined;
    reportProblems(binder, { kind: 'graph file', path, uri, encoding: node.encodings.at(0) }, content, fixes);
    for (const note of content.notes) binder.report('graph-file-note', path, `${path.text}: ${note}`);
    return content.structure;
  }

  private hasValidOptions(node: ast.GraphFile): boolean {
    const { columns, encodings } = node;
    const repeated = columns.at(2) ?? encodings.at(1);
    if (repeated)
      this.binder.report('syntax-error', repeated, "A file has only one 'columns' and one 'encoding'.");
    return encodingMustBeKnown(this.binder, node.path, encodings.at(0)) && !repeated;
  }

  private columnFixes(node: ast.GraphFile, { pairs }: TableColumns): Fix[] {
    return pairs.map(([from, to]) => {
      const option = `columns ${cellSource(from.key)}, ${cellSource(to.key)}`;
      return { ...insertion(this.binder.syntax, node.$end, ` ${option}`, `Add '${option}'`), isChoice: true };
    });
  }

  private generate(node: ast.GeneratedGraph): Structure | undefined {
    const { binder } = this;
    const name = node.name.text;
    if (!GENERATORS.has(name)) {
      const message = `There is no generator '${name}', only ${listed([...GENERATORS.keys()])}.`;
      binder.reportLazily('invalid-generator', node.name, () =>
        suggesting(binder, node.name, message, likeliest(name, GENERATORS.keys())),
      );
      return undefined;
    }
    // Once the file is over a limit, more graphs would only be made to be refused.
    if (binder.overspent) return undefined;
    const values = node.arguments.map(({ text }) => Number(text));
    const call = `${name}(${values.join()})`;
    const graph = this.generated.get(call) ?? this.earlier?.get(call) ?? generateGraph(name, values);
    this.generated.set(call, graph);
    for (const { message } of graph.problems) binder.report('invalid-generator', node, message);
    return graph.structure;
  }
}

/** What `arcs from` says about how to read its file. */
export function graphOptionsOf({ columns, encodings, labels }: ast.GraphFile): ReadOptions {
  return {
    ...(columns.length > 0 && { columns: [columns[0].text, columns[1].text] }),
    ...(encodings.length > 0 && { encoding: encodings[0].text }),
    ...(labels.length > 0 && { labels: true }),
  };
}
