import type { CellSetup } from '#engine/model/module';
import type { CellRef } from '#engine/model/rule';
import type { Written } from '#engine/model/source';
import { relatedTo } from '../diagnostics/diagnostic';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { isVariableIn, statementsOfType } from '../binding/scope';
import type { BlockScope, Vocabulary } from '../binding/scope';
import type { NamedSymbol } from '../binding/symbols';
import { contentsMustBeGround } from '../validation/variables';
import { ObjectReader } from './objects';
import type { FreeNames } from './objects';
import type { Section } from './rule-sets';

/** How a module or a check knows its cells. A `Key` is one cell. */
export interface CellNaming<Key> {
  keysOf(binder: Binder, range: ast.CellRange): Iterable<Key>;
  keyOf(binder: Binder, node: ast.Cell): Key | undefined;
  subscript(binder: Binder, node: ast.Cell): CellRef;
  /** The picked number of this name. */
  number?(name: string): NamedSymbol | undefined;
  /** The picked multiset of this name, for a cell that has this vocabulary. */
  multiset?(name: string, vocabulary: Vocabulary): NamedSymbol | undefined;
  /** For a message. */
  nameOf(key: Key): string;
}

const OTHERS = Symbol('cell *');

/** What a block's `cell` lines give. A cell may have one line with `uses` and one with contents. */
export class Setups<Key> {
  readonly byCell: Map<Key, CellSetup>;
  readonly ofOthers?: CellSetup;
  /** The rule sets that cells use, each with the first line that names it. */
  readonly used = new Map<BlockScope, ast.CellLine>();
  readonly ruleSets = new Map<ast.CellLine, BlockScope | undefined>();
  /** A cell uses a rule set that is unknown. */
  incomplete = false;
  /** Each line is lowered once for each `uses` line of its cells, and not once for each cell. */
  private readonly lowered = new Map<ast.CellLine, Map<ast.CellLine | undefined, CellSetup>>();

  constructor(
    private readonly sections: readonly Section[],
    private readonly vocabulary: Vocabulary & Pick<BlockScope, 'owners'>,
    private readonly naming: CellNaming<Key>,
    findRuleSet: (line: ast.CellLine, name: ast.Name) => BlockScope | undefined,
  ) {
    const lines = sections.flatMap(({ block }) => statementsOfType(block, 'CellLine'));
    const uses = new Map<Key | typeof OTHERS, ast.CellLine>();
    for (const line of lines) {
      if (!line.ruleSet) continue;
      this.noteRuleSet(line, findRuleSet(line, line.ruleSet));
      const earlier = (key: Key | typeof OTHERS): Written | undefined => {
        const first = uses.get(key);
        return first && this.binderOf(first).written(first);
      };
      this.claim(line, 'a rule set', earlier, (key) => uses.set(key, line));
    }
    const setups = new Map<Key | typeof OTHERS, CellSetup>();
    for (const line of lines.filter(({ contents }) => contents))
      this.claim(
        line,
        'its contents',
        (key) => setups.get(key),
        (key) => setups.set(key, this.setupOf(line, uses.get(key))),
      );
    for (const [key, line] of uses) if (!setups.has(key)) setups.set(key, this.setupOf(line, line));
    this.ofOthers = setups.get(OTHERS);
    setups.delete(OTHERS);
    this.byCell = setups as Map<Key, CellSetup>;
    // A line whose cells are all unknown or taken still has names to bind.
    for (const line of lines) if (!this.lowered.has(line)) this.setupOf(line, line.ruleSet && line);
    for (const section of sections) this.readHolders(section);
  }

  /** The contents of membranes and neurons. */
  private readHolders({ binder, block }: Section): void {
    const { vocabulary, naming } = this;
    if (!vocabulary.owners) return;
    const reader = new ObjectReader(binder, vocabulary, groundNames(binder, vocabulary, naming));
    for (const { line } of vocabulary.owners.values()) {
      const key = line.$container === block ? naming.keyOf(binder, line.cell) : undefined;
      if (key !== undefined)
        this.byCell.set(key, { contents: reader.occurrences(line.objects), ...binder.written(line) });
    }
  }

  private binderOf(line: ast.CellLine): Binder {
    return (this.sections.find(({ block }) => block === line.$container) ?? this.sections[0]).binder;
  }

  private noteRuleSet(line: ast.CellLine, scope: BlockScope | undefined): void {
    this.ruleSets.set(line, scope);
    if (!scope) this.incomplete = true;
    else if (!this.used.has(scope)) this.used.set(scope, line);
  }

  /** Gives each cell of the line what the line holds, unless an earlier line did. */
  private claim(
    line: ast.CellLine,
    what: string,
    earlierOf: (key: Key | typeof OTHERS) => Written | undefined,
    give: (key: Key | typeof OTHERS) => void,
  ): void {
    const binder = this.binderOf(line);
    for (const node of line.others ? [line.others] : line.ranges) {
      const keys: Iterable<Key | typeof OTHERS> =
        node.$type === 'Star' ? [OTHERS] : this.naming.keysOf(binder, node);
      for (const key of keys) {
        const earlier = earlierOf(key);
        if (earlier) {
          const message = `${key === OTHERS ? "'cell *'" : `Cell ${this.naming.nameOf(key)}`} is already given ${what}.`;
          binder.report('repeated-cell-line', node, message, relatedTo(earlier.source, 'The first line'));
          break;
        }
        give(key);
      }
    }
  }

  private setupOf(line: ast.CellLine, usesLine: ast.CellLine | undefined): CellSetup {
    let variants = this.lowered.get(line);
    if (!variants) this.lowered.set(line, (variants = new Map()));
    let setup = variants.get(usesLine);
    if (setup) return setup;
    const scope = usesLine && this.ruleSets.get(usesLine);
    const vocabulary = usesLine ? (scope ?? { ...this.vocabulary, incomplete: true }) : this.vocabulary;
    const binder = this.binderOf(line);
    const reader = new ObjectReader(binder, vocabulary, groundNames(binder, vocabulary, this.naming));
    setup = {
      ...(scope?.ruleSet.kind === 'p' && { ruleSet: scope.ruleSet }),
      ...(line.contents?.state && { state: reader.state(line.contents.state) }),
      contents: reader.occurrences(line.contents?.objects ?? []),
      ...binder.written(line),
    };
    variants.set(usesLine, setup);
    return setup;
  }
}

/** In a cell's contents, the only names that are no objects are cells and picks. */
export function groundNames(
  binder: Binder,
  vocabulary: Vocabulary,
  naming: Pick<CellNaming<unknown>, 'subscript' | 'number' | 'multiset'>,
): FreeNames {
  const isNumber = (name: ast.Name): boolean => {
    const pick = naming.number?.(name.text);
    if (pick) binder.use(name, pick);
    return pick !== undefined;
  };
  return {
    cell: (node) => naming.subscript(binder, node),
    isNumber,
    isMultiset({ name }) {
      const pick = naming.multiset?.(name.text, vocabulary);
      if (!pick) return false;
      binder.use(name, pick);
      const message = `'${name.text}' is both an object and a picked multiset, so this could mean either. Rename one.`;
      if (vocabulary.objects.has(name.text)) binder.report('repeated-declaration', name, message);
      return true;
    },
    isVariable(node) {
      if (node.$type === 'Term' && naming.multiset?.(node.name.text, vocabulary)) return false;
      if (node.$type === 'Term' && isNumber(node.name)) {
        const message = `'${node.name.text}' is both an object and a picked number, so this could mean either. Rename one.`;
        if (vocabulary.objects.has(node.name.text)) binder.report('repeated-declaration', node.name, message);
        return true;
      }
      const isVariable = isVariableIn(vocabulary, node);
      if (isVariable && !vocabulary.incomplete) contentsMustBeGround(binder, vocabulary, node);
      return isVariable;
    },
  };
}
