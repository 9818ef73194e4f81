// The membranes and neurons of a block, each with the rules below its line.
import type * as ast from '../../generated/ast';
import { cellIdOfNode } from '../binding/scope';
import type { Owner, StatelessRuleLine, Vocabulary } from '../binding/scope';
import { NamedSymbol } from '../binding/symbols';
import { relatedTo } from '../diagnostics/diagnostic';
import { keywordsOf } from '../syntax/grammar';
import { NO_MODES } from '../syntax/stateless-mistakes';
import type { Cells } from './cells';
import { reportRepeated } from './declarations';
import { ObjectReader, SELF } from './objects';
import type { Section } from './rule-sets';

interface OpenOwner<Rule> extends Owner<Rule> {
  readonly rules: Map<StatelessRuleLine, Rule>;
  readonly labels: Map<string, NamedSymbol>;
}

/** Is told of the block's lines in text order. */
export class Owners<Rule> {
  readonly byId = new Map<string, Owner<Rule>>();
  readonly reader: ObjectReader;
  private current?: OpenOwner<Rule>;
  /** The lines that have no owner have had their error. */
  private isExcused: boolean;

  constructor(
    private readonly section: Section,
    private readonly vocabulary: Vocabulary,
    private readonly cells: Cells,
    private readonly noun: 'membrane' | 'neuron',
  ) {
    this.reader = new ObjectReader(section.binder, vocabulary, { cell: () => SELF, isVariable: () => false });
    this.isExcused = cells.incomplete;
  }

  /** Its index, unless it is declared already. */
  declare(node: ast.Cell): number | undefined {
    const { section, cells } = this;
    const id = cellIdOfNode(node);
    if (id === '') section.binder.report('invalid-declaration', node, "A cell's name cannot be empty.");
    const known = cells.indexOf(id);
    if (known !== undefined) return void reportRepeated(section.binder, section, cells.symbolAt(known), node);
    const index = cells.add(id, node);
    section.binder.declare(node, cells.symbolAt(index));
    return index;
  }

  /** Without a cell, the line has had an error. */
  open(line: Owner['line'], cell: number | undefined): void {
    this.current = { line, cell: cell ?? -1, rules: new Map(), labels: new Map() };
    if (cell !== undefined) this.byId.set(cellIdOfNode(line.cell), this.current);
  }

  close(): void {
    this.current = undefined;
  }

  ownerOf(line: StatelessRuleLine | ast.PriorityLine): OpenOwner<Rule> | undefined {
    if (this.current || this.isExcused) return this.current;
    const what = line.$type === 'PriorityLine' ? 'A priority' : 'A rule';
    this.section.binder.report('misplaced-statement', line, `${what} belongs below a '${this.noun}' line.`);
    this.isExcused = true;
    return undefined;
  }

  /** Its first two products may be a mode and a state, as in a P module. */
  add(line: StatelessRuleLine, [first, second]: readonly ast.Term[], lower: (cell?: number) => Rule): void {
    const { binder } = this.section;
    if (
      second &&
      keywordsOf('Mode').includes(first.name.text) &&
      !this.vocabulary.objects.has(first.name.text)
    )
      return binder.report('mixed-kinds', first, NO_MODES);
    const owner = this.ownerOf(line);
    const rule = lower(owner?.cell);
    const { label } = line;
    owner?.rules.set(line, rule);
    if (!owner || !label) return;
    const earlier = owner.labels.get(label.text);
    if (earlier) {
      const first = relatedTo(earlier.declaration, 'The first rule with this label');
      return binder.report(
        'repeated-label',
        label,
        `This ${this.noun} already has a rule ${label.text}.`,
        first,
      );
    }
    owner.labels.set(
      label.text,
      binder.declare(label, new NamedSymbol('label', label.text, this.section, label)),
    );
  }

  get lowered(): { owners: ReadonlyMap<string, Owner<Rule>>; rules: Rule[]; rulesByCell: Rule[][] } {
    const rulesOf = (id: string): Rule[] => [...(this.byId.get(id)?.rules.values() ?? [])];
    return {
      owners: this.byId,
      rules: [...this.byId.keys()].flatMap(rulesOf),
      rulesByCell: this.cells.ids.map(rulesOf),
    };
  }
}

/** What the lines of membranes or of neurons give. */
export type Lowered<Rules extends { rules: readonly unknown[] }> = Omit<Rules, 'name' | 'objects'> & {
  readonly arcs: readonly number[];
  readonly owners: ReadonlyMap<string, Owner<Rules['rules'][number]>>;
};
