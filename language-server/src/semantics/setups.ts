import type { CellSetup } from '#engine/model/module';
import type { CellRef } from '#engine/model/rule';
import { relatedTo } from '../checks/diagnostic';
import type * as ast from '../generated/ast';
import type { Extent } from '../syntax/source-text';
import type { Binder } from './binder';
import { linesOf } from './scope';
import type { Scope, Vocabulary } from './scope';
import { TermReader } from './terms';

/** How a module or a check knows its cells. A `Key` is one cell. */
export interface CellNaming<Key> {
  keysOf(range: ast.CellRange): Iterable<Key>;
  subscript(node: ast.Cell): CellRef;
  /** For a message. */
  nameOf(key: Key): string;
}

const OTHERS = Symbol('cell *');

/** What a block's `cell` lines give. A cell may have one line with `uses` and one with contents. */
export class Setups<Key> {
  readonly byCell = new Map<Key, CellSetup>();
  readonly ofOthers?: CellSetup;
  /** The rule sets that cells use, each with its name in the first line that does. */
  readonly used = new Map<Scope, ast.Name>();
  /** A cell uses a rule set that is unknown. */
  incomplete = false;
  private readonly scopes = new Map<ast.CellLine, Scope | undefined>();
  /** Each line is lowered once for each `uses` line of its cells, and not once for each cell. */
  private readonly lowered = new Map<ast.CellLine, Map<ast.CellLine | undefined, CellSetup>>();

  constructor(
    private readonly binder: Binder,
    private readonly vocabulary: Vocabulary,
    private readonly naming: CellNaming<Key>,
    findRuleSet: (name: ast.Name) => Scope | undefined,
  ) {
    const uses = new Map<Key | typeof OTHERS, ast.CellLine>();
    const contents = new Map<Key | typeof OTHERS, ast.CellLine>();
    const lines = linesOf(vocabulary.block, 'CellLine');
    for (const line of lines) {
      if (line.ruleSet) this.noteRuleSet(line, line.ruleSet, findRuleSet(line.ruleSet));
      const claim = (key: Key | typeof OTHERS, at: Extent): boolean =>
        (!line.ruleSet || this.claim(uses, key, line, at, 'a rule set')) &&
        (!line.contents || this.claim(contents, key, line, at, 'its contents'));
      if (line.others) claim(OTHERS, line.others);
      for (const range of line.ranges) for (const key of naming.keysOf(range)) if (!claim(key, range)) break;
    }
    for (const claims of [contents, uses]) {
      for (const [key, line] of claims) {
        if (claims === uses && contents.has(key)) continue;
        const setup = this.setupOf(line, uses.get(key));
        if (key === OTHERS) this.ofOthers = setup;
        else this.byCell.set(key, setup);
      }
    }
    // A line whose cells are all unknown or taken still has names to bind.
    for (const line of lines) if (!this.lowered.has(line)) this.setupOf(line, line.ruleSet && line);
  }

  private noteRuleSet(line: ast.CellLine, name: ast.Name, scope: Scope | undefined): void {
    this.scopes.set(line, scope);
    if (!scope) this.incomplete = true;
    else if (!this.used.has(scope)) this.used.set(scope, name);
  }

  private claim(
    claims: Map<Key | typeof OTHERS, ast.CellLine>,
    key: Key | typeof OTHERS,
    line: ast.CellLine,
    at: Extent,
    what: string,
  ): boolean {
    const earlier = claims.get(key);
    if (!earlier) return Boolean(claims.set(key, line));
    const message = `${key === OTHERS ? "'cell *'" : `Cell ${this.naming.nameOf(key)}`} is already given ${what}.`;
    this.binder.report(
      'repeated-cell-line',
      at,
      message,
      relatedTo(this.binder.syntax.spanOf(earlier), 'The first line'),
    );
    return false;
  }

  private setupOf(line: ast.CellLine, usesLine: ast.CellLine | undefined): CellSetup {
    let variants = this.lowered.get(line);
    if (!variants) this.lowered.set(line, (variants = new Map()));
    let setup = variants.get(usesLine);
    if (setup) return setup;
    const scope = usesLine && this.scopes.get(usesLine);
    const vocabulary = usesLine ? (scope ?? { ...this.vocabulary, incomplete: true }) : this.vocabulary;
    const reader = new TermReader(this.binder, vocabulary, (node) => this.naming.subscript(node));
    setup = {
      ...(scope && { ruleSet: scope.ruleSet }),
      ...(line.contents?.state && { state: reader.state(line.contents.state) }),
      contents: reader.terms(line.contents?.objects ?? []),
      ...this.binder.written(line),
    };
    variants.set(usesLine, setup);
    return setup;
  }
}
