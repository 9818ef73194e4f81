import type { Structure } from '#engine/model/module';
import { Topology } from '#engine/model/topology';
import type { CellRef } from '#engine/model/rule';
import type { Fix } from '../diagnostics/diagnostic';
import type { ForgottenCells } from '../validation/forgotten-cells';
import type { CellTest } from '../validation/systems';
import { cellDeclaration, cellMustBeDeclared, cellName } from '../validation/unknown-names';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { Origins } from '../binding/origins';
import { cellIdOfNode, titleOf } from '../binding/scope';
import { NamedSymbol } from '../binding/symbols';
import type { Home } from '../binding/symbols';
import { cellRange } from './ranges';
import type { CellNaming } from './setups';

type Declaring = ast.CellRange | ast.GeneratedGraph | ast.GraphFile | ast.MembranesLine | ast.Cell;

/** The cells of a module, or of a check's fixed structure, in cell order. There can be millions, so a cell gets a symbol only when it is named. */
export class Cells implements CellNaming<number>, CellTest {
  /** Some could not be declared, so an unknown one is no further error. */
  incomplete = false;
  /** Set while a block that declares no cells is read. */
  forgotten?: ForgottenCells;
  private readonly added: string[] = [];
  private adopted?: Topology;
  /** Only the cells whose ID does not give their index away. */
  private readonly indices = new Map<string, number>();
  private readonly origins = new Origins<Declaring>();
  private readonly symbols = new Array<NamedSymbol | undefined>();

  constructor(
    private readonly binder: Binder,
    private readonly home: Home,
  ) {}

  get ids(): readonly string[] {
    return this.adopted?.structure.cells ?? this.added;
  }

  indexOf(id: string): number | undefined {
    if (this.adopted) return this.adopted.indexOf(id);
    return this.added[Number(id) - 1] === id ? Number(id) - 1 : this.indices.get(id);
  }

  /** Takes a graph's cells as all there are, without a pass over them. */
  adopt(structure: Structure, origin: Declaring): void {
    this.adopted = Topology.of(structure);
    this.origins.note(0, origin);
  }

  add(id: string, origin: Declaring): number {
    const index = this.added.push(id) - 1;
    if (this.added[Number(id) - 1] !== id) this.indices.set(id, index);
    this.origins.note(index, origin);
    return index;
  }

  symbolAt(index: number): NamedSymbol {
    let symbol = this.symbols[index];
    if (!symbol) {
      const { node } = this.origins.of(index);
      const declaring = node.$type === 'CellRange' && !node.last ? node.first : node;
      symbol = this.symbols[index] = new NamedSymbol('cell', this.ids[index], this.home, declaring);
    }
    return symbol;
  }

  /** The cell that the node names, if there is one. */
  find(binder: Binder, node: ast.Cell): number | undefined {
    const index = this.indexOf(cellIdOfNode(node));
    if (index !== undefined) binder.use(node, this.symbolAt(index));
    else if (binder === this.binder) this.forgotten?.note(cellIdOfNode(node), node);
    return index;
  }

  require(binder: Binder, node: ast.Cell): number | undefined {
    const index = this.find(binder, node);
    if (index === undefined && !this.incomplete && !this.forgotten)
      cellMustBeDeclared(binder, node, this.home, this.ids);
    return index;
  }

  has(id: string, at: ast.Cell): boolean {
    this.forgotten?.note(id, at);
    return this.incomplete || this.forgotten !== undefined || this.indexOf(id) !== undefined;
  }

  declare(id: string): Fix[] {
    return cellDeclaration(this.home, id);
  }

  *keysOf(binder: Binder, node: ast.CellRange): Iterable<number> {
    const range = cellRange(binder, node);
    if (binder === this.binder) this.forgotten?.noteRange(node);
    const ends = (node.last ? [node.first, node.last] : [node.first]).map((end) => this.require(binder, end));
    if (ends.includes(undefined)) return;
    for (let offset = 0; offset < range.size; offset++) {
      const index = this.indexOf(range.at(offset));
      if (index !== undefined) {
        yield index;
        continue;
      }
      const message = `This range holds ${range.at(offset)}, but there is no such cell in ${titleOf(this.home.block)}.`;
      if (!this.incomplete) binder.report('unknown-cell', node, message);
      return;
    }
  }

  keyOf(binder: Binder, node: ast.Cell): number | undefined {
    return this.require(binder, node);
  }

  subscript(binder: Binder, node: ast.Cell): CellRef {
    this.require(binder, node);
    return { kind: 'cell', id: cellIdOfNode(node) };
  }

  nameOf(index: number): string {
    return cellName(this.ids[index]);
  }

  /** Once all of the block has been read. */
  reportForgotten(): void {
    this.incomplete ||= this.forgotten?.report(this.binder, this.home) ?? false;
    this.forgotten = undefined;
  }
}
