import { LIMITS } from '#engine/model/limits';
import { mostCellsOf } from '#engine/model/module';
import type { CellRef } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { cellIdOfNode, statementsOfType } from '../binding/scope';
import type { Vocabulary } from '../binding/scope';
import type { NamedSymbol } from '../binding/symbols';
import type { Fix } from '../diagnostics/diagnostic';
import { newStatement } from '../validation/fixes';
import type { CellTest } from '../validation/systems';
import { cellName, likeliest, suggesting } from '../validation/unknown-names';
import type { Cases } from './cases';
import { MultisetPicks } from './multiset-picks';
import type { Picks } from './picks';
import { cellRange } from './ranges';
import type { BlockContext, Section } from './rule-sets';
import type { CellNaming } from './setups';

/** A pick's symbol, or a cell's ID. */
type Key = NamedSymbol | string;

export const refOf = (key: Key): CellRef =>
  typeof key === 'string' ? { kind: 'cell', id: key } : { kind: 'variable', name: key.name };

/** A check names a cell by a pick, by its number in graphs whose cells are 1..n, or as its fixed structure does. */
export class CheckCells implements CellNaming<Key>, CellTest {
  readonly multisets: MultisetPicks;
  private readonly largest: number;
  private readonly numbers: ReadonlySet<string>;

  constructor(
    private readonly context: BlockContext,
    sections: readonly Section[],
    private readonly picks: Picks,
    private readonly cases: Cases,
  ) {
    this.largest = Math.min(
      cases.families.reduce((most, family) => Math.max(most, mostCellsOf(family)), 0),
      LIMITS.cells,
    );
    this.numbers = new Set(picks.ofNumbers.map(({ name }) => name));
    this.multisets = new MultisetPicks(sections, picks, this);
  }

  /** Without cases, any cell may yet be there. */
  has(id: string, at: ast.Cell): boolean {
    if (this.cases.cells) return this.cases.cells.has(id, at);
    return this.largest === 0 || (/^[1-9]\d*$/.test(id) && Number(id) <= this.largest);
  }

  declare(id: string): Fix[] {
    return this.cases.cells?.declare(id) ?? [];
  }

  *keysOf(binder: Binder, node: ast.CellRange): Iterable<Key> {
    const { cells } = this.cases;
    if (cells && node.last) {
      for (const index of cells.keysOf(binder, node)) yield cells.ids[index];
      return;
    }
    const range = cellRange(binder, node);
    const [first, last] = (node.last ? [node.first, node.last] : [node.first]).map((end) =>
      this.keyOf(binder, end),
    );
    if (!node.last && first !== undefined) yield first;
    else if (first !== undefined && last !== undefined && binder.spend('cells', range.size, node))
      for (let offset = 0; offset < range.size; offset++) yield range.at(offset);
  }

  subscript(binder: Binder, node: ast.Cell): CellRef {
    return refOf(this.keyOf(binder, node) ?? node.text);
  }

  number(name: string): NamedSymbol | undefined {
    return this.numbers.has(name) ? this.picks.symbols.get(name) : undefined;
  }

  multiset(name: string, vocabulary: Vocabulary): NamedSymbol | undefined {
    return this.multisets.find(name, vocabulary);
  }

  nameOf(key: Key): string {
    return cellName(typeof key === 'string' ? key : key.name);
  }

  keyOf(binder: Binder, node: ast.Cell): Key | undefined {
    const id = cellIdOfNode(node);
    const pick = node.$type === 'Name' ? this.picks.symbols.get(id) : undefined;
    if (pick) {
      binder.use(node, pick);
      const kind = this.numbers.has(id) ? 'number' : this.picks.ofMultisets.has(id) && 'multiset';
      if (!kind) return pick;
      binder.report('type-mismatch', node, `'${id}' is a picked ${kind}, but a cell is needed here.`);
    } else if (this.cases.cells) {
      if (this.cases.cells.require(binder, node) !== undefined) return id;
    } else if (node.$type === 'Name') {
      if (!this.context.lacksBase) this.reportUnpicked(binder, node);
    } else if (this.has(id, node)) {
      return id;
    } else {
      binder.report(
        'unknown-cell',
        node,
        `No graph of this check has a cell ${cellName(id)}: their cells are numbered from 1.`,
      );
    }
    return undefined;
  }

  private reportUnpicked(binder: Binder, node: ast.Name): void {
    const { context, picks } = this;
    binder.reportLazily('unknown-cell', node, () => {
      const line = `pick ${node.text}`;
      const declare = newStatement(
        context,
        line,
        `Add '${line}'`,
        statementsOfType(context.block, 'GraphsLine').at(-1),
      );
      const message = `'${node.text}' is not picked. In a check, a cell is a pick or a number.`;
      return suggesting(binder, node, message, likeliest(node.text, picks.ofCells), declare);
    });
  }
}
