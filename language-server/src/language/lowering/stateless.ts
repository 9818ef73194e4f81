// What is alike in the blocks of membranes and of neurons.
import { excessOfPairs } from '#engine/model/limits';
import type { Structure } from '#engine/model/module';
import { SPIKE } from '#engine/model/neurons';
import { statementsOfType, titleOf } from '../binding/scope';
import type { BlockScope, Vocabulary } from '../binding/scope';
import { NamedSymbol } from '../binding/symbols';
import { replacement } from '../diagnostics/diagnostic';
import { hasKind, suits } from '../validation/system-kinds';
import { Cells } from './cells';
import { declareObjects } from './declarations';
import { lowerMembranes } from './membranes';
import { lowerNeurons } from './neurons';
import type { Picks } from './picks';
import type { BlockContext } from './rule-sets';

type Scope = Omit<BlockScope, 'damaged'>;

/** `picks` are those of a check. */
export function lowerStateless(
  context: BlockContext,
  picks?: Picks,
): { cells: Cells; structure: Structure; scope: Scope } {
  const { binder, syntax, block, symbol, kind } = context;
  const vocabulary = { syntax, block, symbol, states: new Map(), ...objectsOf(context), incomplete: false };
  const cells = new Cells(binder, context);
  // A line that was lost may have declared one.
  cells.incomplete = syntax.damaged.has(block);
  const common = {
    name: symbol.name,
    objects: [...vocabulary.declarations.values()],
    ...binder.written(block),
  };
  const { arcs, owners, ...own } =
    kind === 'membranes'
      ? lowerMembranes(context, vocabulary, cells)
      : lowerNeurons(context, vocabulary, cells, picks);
  const excess = excessOfPairs(cells.ids.length, common.objects.length);
  if (excess) binder.report('limit-exceeded', block.header.name, `The ${titleOf(block)} has ${excess}.`);
  const scope = { ...vocabulary, labels: new Map(), picks: new Map(), rules: new Map(), owners };
  return {
    cells,
    structure: { cells: cells.ids, arcs: Int32Array.from(arcs) },
    scope: { ...scope, ruleSet: { ...common, ...own } },
  };
}

export function inheritStateless(
  { binder, syntax, block, symbol, kind }: BlockContext,
  extended: BlockScope,
): Scope {
  const stray = block.statements.find((line) =>
    hasKind(line) ? suits(line.$type, kind) : line.$type === 'ObjectsLine',
  );
  const message = `This check has its ${kind} from ${titleOf(extended.block)}, and can add only picks and claims.`;
  if (stray) binder.report('misplaced-statement', stray, message);
  return { ...extended, syntax, block, symbol, base: extended };
}

function objectsOf(context: BlockContext): Pick<Vocabulary, 'objects' | 'declarations'> {
  const { binder, syntax, block, kind, extended } = context;
  const declared = declareObjects(binder, context, extended);
  for (const term of statementsOfType(block, 'ObjectsLine').flatMap(({ objects }) => objects)) {
    const { name, subscripts, parts } = term;
    const fixes = [replacement(syntax.spanOf(term), name.text)];
    if (kind === 'neurons' && name.text !== SPIKE.name)
      binder.report(
        'invalid-declaration',
        term,
        "Neurons have only the spike, 'a', which needs no declaration.",
      );
    else if (subscripts.length + parts.length > 0)
      binder.report('invalid-declaration', term, `The objects of ${kind} have no subscripts or parts.`, {
        fixes,
      });
  }
  if (kind !== 'neurons' || declared.objects.has(SPIKE.name)) return declared;
  return {
    objects: new Map(declared.objects).set(SPIKE.name, new NamedSymbol('object', SPIKE.name, context)),
    declarations: new Map(declared.declarations).set(SPIKE.name, SPIKE),
  };
}
