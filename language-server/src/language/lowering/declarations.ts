import { LIMITS } from '#engine/model/limits';
import type { ObjectDeclaration } from '#engine/model/rule';
import { relatedTo, replacement } from '../diagnostics/diagnostic';
import { keywordsOf } from '../syntax/grammar';
import { declarationOf, removal } from '../validation/fixes';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { stateRange } from './ranges';
import { KIND_NAMES, shapeOfNode, statementsOfType, stateName, titleOf } from '../binding/scope';
import type { Vocabulary } from '../binding/scope';
import { NamedSymbol } from '../binding/symbols';
import type { Home } from '../binding/symbols';

export function declareStates(
  binder: Binder,
  home: Home,
  base?: Vocabulary,
): Pick<Vocabulary, 'states' | 'incomplete'> {
  const states = new Map(base?.states);
  let incomplete = false;
  for (const line of statementsOfType(home.block, 'StatesLine')) {
    for (const node of line.ranges) {
      const range = stateRange(binder, node);
      const declarable = range.size > 0 && binder.spend('states', range.size, node);
      incomplete ||= !declarable;
      if (!declarable) continue;
      let repeated: NamedSymbol | undefined;
      for (let index = 0; index < range.size; index++) {
        const name = range.at(index);
        repeated ??= states.get(name);
        if (!states.has(name))
          states.set(name, new NamedSymbol('state', name, home, node.last ? node : node.first));
      }
      if (repeated) reportRepeated(binder, home, repeated, node, node.last ? undefined : line.ranges);
      for (const end of node.last ? [node.first, node.last] : [node.first]) {
        const symbol = states.get(stateName(end));
        if (symbol) binder[symbol === repeated ? 'use' : 'declare'](end, symbol);
      }
    }
  }
  return { states, incomplete };
}

export function declareObjects(
  binder: Binder,
  home: Home,
  base?: Vocabulary,
): Pick<Vocabulary, 'objects' | 'declarations'> {
  const objects = new Map(base?.objects);
  const declarations = new Map<string, ObjectDeclaration>(base?.declarations);
  for (const line of statementsOfType(home.block, 'ObjectsLine')) {
    for (const term of line.objects) {
      const name = term.name.text;
      const shape = shapeOfNode(term);
      const earlier = objects.get(shape);
      if (earlier) {
        binder.use(term.name, earlier);
        reportRepeated(binder, home, earlier, term, line.objects);
        continue;
      }
      declarationMustBePlain(binder, term);
      objects.set(shape, binder.declare(term.name, new NamedSymbol('object', name, home, term.name)));
      declarations.set(shape, {
        name,
        parameters: term.subscripts.map(({ text }) => text),
        ...(term.parts.length > 0 && { partCount: term.parts.length }),
        ...binder.written(term),
      });
    }
  }
  return { objects, declarations };
}

function declarationMustBePlain(binder: Binder, term: ast.Term): void {
  const { subscripts, parts, count } = term;
  const isFilled = parts.some(({ curly, items }) => curly || items.length > 0);
  if (subscripts.length > LIMITS.subscripts) {
    binder.report(
      'wrong-subscript-count',
      term,
      `An object can have at most ${LIMITS.subscripts} subscripts.`,
    );
  } else if (count || isFilled || subscripts.some(({ $type }) => $type !== 'Name')) {
    const plain = declarationOf(term);
    const reason = count
      ? 'has no count'
      : isFilled
        ? 'has empty round brackets for its parts'
        : 'has names for its subscripts, which stand for any cell';
    const fixes = [replacement(binder.syntax.spanOf(term), plain)];
    binder.report('invalid-declaration', term, `A declaration ${reason}: '${plain}'.`, { fixes });
  }
}

/** With `list`, the node declares nothing else, and so can simply go. */
export function reportRepeated(
  binder: Binder,
  home: Home,
  earlier: NamedSymbol,
  node: ast.StateRange | ast.CellRange | ast.Term | ast.Cell,
  list?: readonly (typeof node)[],
): void {
  binder.reportLazily('repeated-declaration', node, () => {
    const where = earlier.owner === home.block ? '' : `, in ${titleOf(earlier.owner)}`;
    return {
      message: `The ${earlier.kind} '${earlier.shape}' is already declared${where}.`,
      ...relatedTo(earlier.declaration, 'The first declaration'),
      fixes: list ? [removal(binder.syntax, node, list, 'Remove this declaration')] : [],
    };
  });
}

/** The line of a type that a block has at most once. */
export function onlyLine<Type extends ast.Statement['$type']>(
  { binder, syntax, block }: Home & { readonly binder: Binder },
  type: Type,
): ast.PmodAstType[Type] | undefined {
  const [line, ...others] = statementsOfType(block, type);
  for (const other of others) {
    const message = `A ${KIND_NAMES[block.header.kind]} has at most one '${keywordsOf(type)[0]}' line.`;
    binder.report('repeated-declaration', other, message, relatedTo(syntax.spanOf(line), 'The first one'));
  }
  return line;
}
