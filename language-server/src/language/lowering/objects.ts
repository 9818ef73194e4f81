// States and objects, held to a block's declarations.
import type { AnyCell, CellRef, Occurrence, Pattern } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { isSelf, shapeOfNode, stateName } from '../binding/scope';
import type { Vocabulary, WrittenObject } from '../binding/scope';
import { objectMustBeDeclared, subscriptsMustFit } from '../validation/objects';
import { stateMustBeDeclared } from '../validation/unknown-names';
import { isBare, lowerCounted } from './parts';
import type { ObjectNames } from './parts';

export const SELF: CellRef = { kind: 'self' };
export const ANY_CELL: AnyCell = { kind: 'any' };

/** What the names that are not declared mean in a rule, a `cell` line or a choice. */
export interface FreeNames extends Pick<ObjectNames, 'isVariable' | 'isNumber'> {
  /** A subscript other than `i`. */
  cell(node: ast.Cell): CellRef;
  /** Asked of each object that is a bare name. */
  isMultiset?(node: ast.Term): boolean;
}

export class ObjectReader {
  /** Where `*` cannot be a subscript, and where it can. */
  readonly exact: ObjectNames;
  readonly wild: ObjectNames;

  constructor(
    private readonly binder: Binder,
    private readonly vocabulary: Vocabulary,
    private readonly free: FreeNames,
  ) {
    const { isVariable, isNumber } = free;
    this.exact = { isVariable, isNumber, object: (node) => this.object(node, false) };
    this.wild = { isVariable, isNumber, object: (node) => this.object(node, true) };
  }

  state(node: ast.State): string {
    const name = stateName(node);
    const symbol = this.vocabulary.states.get(name);
    if (symbol) this.binder.use(node, symbol);
    else if (!this.vocabulary.incomplete) stateMustBeDeclared(this.binder, node, this.vocabulary);
    return name;
  }

  /** No copies of an object, `a^0`, are nothing. */
  occurrences(nodes: readonly ast.Term[]): Occurrence[] {
    const objects = nodes.map((node) => lowerCounted(this.binder, node, this.exact));
    return objects.filter((object): object is Occurrence => object.count > 0);
  }

  cell(node: ast.Subscript): CellRef {
    if (node.$type !== 'Star') return isSelf(node) ? SELF : this.free.cell(node);
    const message = "'*' can be a subscript only in an inhibitor or an expression.";
    this.binder.report('misplaced-wildcard', node, message);
    return SELF;
  }

  private object(node: WrittenObject, isWild: boolean): Pattern['subscripts'] {
    const { binder, vocabulary } = this;
    if (node.$type === 'Term' && isBare(node) && this.free.isMultiset?.(node)) return [];
    const subscripts = node.subscripts.map((cell) =>
      isWild && cell.$type === 'Star' ? ANY_CELL : this.cell(cell),
    );
    const shape = shapeOfNode(node);
    const [symbol, declaration] = [vocabulary.objects.get(shape), vocabulary.declarations.get(shape)];
    if (!symbol || !declaration) {
      if (!vocabulary.incomplete) objectMustBeDeclared(binder, node, vocabulary);
      return subscripts;
    }
    binder.use(node.name, symbol);
    const { parameters } = declaration;
    // `!e_*` is no `e` at all, also if `e` has two subscripts.
    if (parameters.length === 2 && subscripts.length === 1 && subscripts[0] === ANY_CELL)
      subscripts.push(ANY_CELL);
    if (parameters.length !== subscripts.length) subscriptsMustFit(binder, node, symbol, parameters);
    return subscripts;
  }
}
