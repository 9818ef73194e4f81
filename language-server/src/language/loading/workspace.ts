import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { decodeText } from '#formats/decode';
import type { RecordOptions, Records } from '#formats/graphs/edge-list/records';
import type { GraphFileResult, ReadOptions } from '#formats/graphs/read';
import type { Quoted } from '../../generated/ast';
import { analyse, linksOf } from '../lowering/analysis';
import type { Analysis, AnalysisInputs } from '../lowering/analysis';
import { graphOptionsOf } from '../lowering/graphs';
import type { Linked } from '../lowering/linked';
import { recordOptionsOf } from '../lowering/loads';
import { arcSourcesOf, statementsOfType } from '../binding/scope';
import { parseFile } from '../syntax/parse';
import type { SyntaxFile } from '../syntax/syntax-file';
import type { FileAccess } from './file-access';
import { FileCache } from './file-cache';
import { FileLocator } from './file-identity';
import { loadedFrom } from '../lowering/loaded';
import type { Loaded } from '../lowering/loaded';
import { fileNameOf, normalizeUri } from './uris';

const NOWHERE: Linked<never> = {
  unavailable: { code: 'unknown-file', reason: 'this file has no folder until it is saved' },
};

/** The state of one walk through the imports. */
interface Walk {
  /** The files whose imports are being followed, each with the cycle that its current import is part of. */
  readonly open: Map<string, string | undefined>;
  readonly done: Map<string, Analysis>;
}

/** Files and their analyses. Each is worked out again only when it, or a file that it needs, has changed. */
export class Workspace {
  private readonly editors = new Map<string, string>();
  private readonly locator: FileLocator;
  private readonly sources: FileCache<SyntaxFile>;
  private readonly graphs: FileCache<GraphFileResult, ReadOptions>;
  private readonly tables: FileCache<Records, RecordOptions>;
  private readonly analyses = new Map<string, { analysis: Analysis; inputs: readonly unknown[] }>();

  constructor(files: FileAccess) {
    this.locator = new FileLocator(files);
    const access: FileAccess = {
      read: async (uri, maxBytes) => this.editors.get(uri) ?? files.read(uri, maxBytes),
      list: (uri) => files.list(uri),
    };
    this.sources = new FileCache(access, LIMITS.sourceBytes, (content, uri) =>
      parseFile(uri, decodeText(content)),
    );
    this.graphs = new FileCache(access, LIMITS.graphFileBytes, async (content, uri, options) => {
      const { readGraph } = await import('#formats/graphs/read');
      return readGraph(content, fileNameOf(uri), options);
    });
    this.tables = new FileCache(access, LIMITS.graphFileBytes, async (content, _uri, options) => {
      const { readRecords } = await import('#formats/graphs/edge-list/records');
      return readRecords(content, options);
    });
  }

  /** Throws a `UserError` only if this very file cannot be read. */
  async load(uri: string): Promise<Loaded> {
    const { content, unavailable } = await this.sources.get(this.locator.uriOf(uri));
    if (!content) throw new UnreadableRoot(fileNameOf(uri), unavailable?.reason ?? '', unavailable?.similar);
    return loadedFrom(await this.analysisOf(content, { open: new Map(), done: new Map() }));
  }

  /** An editor's text, or none when it closes. Gives the same as `invalidate`. */
  setText(uri: string, text: string | undefined): string[] {
    const key = normalizeUri(uri);
    if (this.editors.get(key) === text) return this.affectedBy(key);
    if (text === undefined) {
      this.editors.delete(key);
      return this.invalidate(key);
    }
    this.editors.set(key, text);
    this.locator.prefer(key);
    return this.forget(key);
  }

  /** Notes that a file was changed, made or deleted. Gives it and the loaded files that need it, directly or not. */
  invalidate(uri: string): string[] {
    this.locator.forgetListings();
    return this.forget(normalizeUri(uri));
  }

  /** Every file that was read or looked for. */
  dependencies(): string[] {
    return [...new Set([...this.sources.uris(), ...this.graphs.uris(), ...this.tables.uris()])];
  }

  private forget(uri: string): string[] {
    this.sources.forget(uri);
    this.graphs.forget(uri);
    this.tables.forget(uri);
    return this.affectedBy(uri);
  }

  private affectedBy(uri: string): string[] {
    const affected = new Set([uri]);
    for (const changed of affected)
      for (const { analysis } of this.analyses.values())
        if (analysis.links.some((link) => link.uri === changed)) affected.add(analysis.uri);
    if (!this.analyses.has(uri) && !this.editors.has(uri)) affected.delete(uri);
    return [...affected];
  }

  private async analysisOf(syntax: SyntaxFile, walk: Walk): Promise<Analysis> {
    const { blocks } = syntax.root;
    const graphFiles = blocks.flatMap((block) =>
      arcSourcesOf(block).filter((it) => it.$type === 'GraphFile'),
    );
    const loadLines = blocks.flatMap((block) => statementsOfType(block, 'LoadLine'));
    const surroundings: AnalysisInputs = {
      imports: await this.importsOf(syntax, walk),
      graphs: await this.linked(syntax, graphFiles, this.graphs, graphOptionsOf),
      tables: await this.linked(syntax, loadLines, this.tables, recordOptionsOf),
    };
    const links = linksOf(surroundings).map(([, link]) => link);
    const inputs = [
      syntax,
      ...links.flatMap(({ content, unavailable, cycle, rightCase }) => [
        content,
        unavailable,
        cycle,
        rightCase,
      ]),
    ];
    let known = this.analyses.get(syntax.uri);
    if (!known?.inputs.every((input, index) => input === inputs[index]))
      this.analyses.set(
        syntax.uri,
        (known = { inputs, analysis: analyse(syntax, surroundings, known?.analysis) }),
      );
    walk.done.set(syntax.uri, known.analysis);
    return known.analysis;
  }

  private async importsOf(syntax: SyntaxFile, walk: Walk): Promise<AnalysisInputs['imports']> {
    const imports = new Map<Quoted, Linked<Analysis>>();
    for (const { path } of syntax.root.imports) {
      walk.open.set(syntax.uri, undefined);
      const found = await this.locator.locate(syntax.uri, path.text);
      const linked = found ? { ...found, ...(await this.follow(found.uri, walk)) } : NOWHERE;
      imports.set(path, { ...linked, cycle: walk.open.get(syntax.uri) });
    }
    walk.open.delete(syntax.uri);
    return imports;
  }

  private async follow(uri: string, walk: Walk): Promise<Linked<Analysis>> {
    if (walk.open.has(uri)) {
      const open = [...walk.open.keys()];
      const cycle = open.slice(open.indexOf(uri));
      const names = cycle.map(fileNameOf);
      for (const [index, member] of cycle.entries())
        walk.open.set(member, [...names.slice(index), ...names.slice(0, index + 1)].join(' → '));
      return { uri };
    }
    const { content, unavailable } = await this.sources.get(uri);
    return {
      uri,
      unavailable,
      content: content && (walk.done.get(uri) ?? (await this.analysisOf(content, walk))),
    };
  }

  private async linked<Node extends { path: Quoted }, Content, Options>(
    syntax: SyntaxFile,
    nodes: readonly Node[],
    cache: FileCache<Content, Options>,
    optionsOf: (node: Node) => Options,
  ): Promise<Map<Quoted, Linked<Content>>> {
    const files = new Map<Quoted, Linked<Content>>();
    for (const node of nodes) {
      const found = await this.locator.locate(syntax.uri, node.path.text);
      files.set(node.path, found ? { ...found, ...(await cache.get(found.uri, optionsOf(node))) } : NOWHERE);
    }
    return files;
  }
}

/** Its parts are kept, so that a command can name the file as the user did. */
export class UnreadableRoot extends UserError {
  constructor(
    name: string,
    readonly reason: string,
    readonly similar?: string,
  ) {
    super(`Cannot read '${name}': ${reason}.${similar === undefined ? '' : ` Did you mean '${similar}'?`}`);
  }
}
