import type { KnownCells, Network } from '#engine/model/module';
import type * as ast from '../../generated/ast';
import { isSelf, statementsOfType } from '../binding/scope';
import type { Vocabulary } from '../binding/scope';
import type { NamedSymbol } from '../binding/symbols';
import { relatedTo, replacement } from '../diagnostics/diagnostic';
import { onlyLine } from './declarations';
import { ObjectReader } from './objects';
import type { Section } from './rule-sets';

const WAYS = { neighbors: 'both', parents: 'up', children: 'down' } as const;

export interface PickedNumbers {
  readonly picks: ReadonlyMap<string, NamedSymbol>;
  /** The value of a number that is picked for the whole case, or the greatest that it may have. */
  readonly greatest: (name: string) => number | undefined;
}

/** A check's own `asynchronous` and `crashes` lines replace those that it inherits. */
export function lowerNetwork(
  sections: readonly Section[],
  vocabulary: Vocabulary,
  picks: PickedNumbers,
): Network {
  const known: KnownCells[] = [];
  let delays: Network['delays'];
  let crashes: Network['crashes'];
  for (const section of sections) {
    const { binder, block } = section;
    for (const line of statementsOfType(block, 'KnownLine')) {
      const [way, name] = [WAYS[line.kind], line.object.name.text];
      const earlier = known.find((other) => other.way === way && other.name === name);
      const message = `Each cell already starts with '${name}' for its ${line.kind}.`;
      if (earlier)
        binder.report('repeated-declaration', line, message, relatedTo(earlier.source, 'The first one'));
      if (bindObject(section, vocabulary, line)) known.push({ way, name, ...binder.written(line) });
    }
    const delaying = onlyLine(section, 'AsynchronousLine');
    if (delaying) delays = { isFifo: delaying.fifo, ...binder.written(delaying) };
    const crashing = onlyLine(section, 'CrashesLine');
    if (crashing) crashes = { ...boundOf(section, picks, crashing.most), ...binder.written(crashing) };
  }
  return { ...(known.length > 0 && { known }), ...(delays && { delays }), ...(crashes && { crashes }) };
}

function boundOf(
  { binder }: Section,
  { picks, greatest }: PickedNumbers,
  node: ast.Amount,
): { most: number; pick?: string } {
  if (node.$type === 'Numeral') return { most: binder.number(node) };
  const [pick, most] = [picks.get(node.text), greatest(node.text)];
  if (pick) binder.use(node, pick);
  const message = `'crashes up to' takes a number, or one that is picked as in 'pick ${node.text} in 0..2'.`;
  if (most === undefined) binder.report('invalid-declaration', node, message);
  return { most: most ?? 0, pick: node.text };
}

/** False, with an error, unless it is a plain object with a variable for its one subscript. */
function bindObject({ binder, syntax }: Section, vocabulary: Vocabulary, line: ast.KnownLine): boolean {
  const { object } = line;
  const { name, subscripts, parts, count } = object;
  const [cell] = subscripts;
  if (subscripts.length !== 1 || cell.$type !== 'Name' || isSelf(cell) || parts.length > 0 || count) {
    const plain = `${name.text}_j`;
    const message = `'${line.kind}' takes one object, with a variable for the other cell: '${line.kind} ${plain}'.`;
    binder.report('invalid-declaration', object, message, {
      fixes: [replacement(syntax.spanOf(object), plain)],
    });
    return false;
  }
  const reader = new ObjectReader(binder, vocabulary, {
    cell: ({ text }) => ({ kind: 'variable', name: text }),
    isVariable: () => false,
  });
  reader.exact.object(object);
  return true;
}
