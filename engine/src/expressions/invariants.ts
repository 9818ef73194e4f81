// In `all j: #a@j <= (max k: #a@k)`, the maximum is the same for every j, so it is worked out only for the first.
import type { Closure } from './configuration';
import { cellsOf, operandsOf } from './resolved';
import type { Resolved } from './resolved';
import type { ExpressionValue } from './vocabulary';

/** Those that go through all cells or terms. */
const COSTLY: readonly Resolved['kind'][] = ['quantified', 'overTerms', 'acyclic', 'result'];

interface Kept {
  value?: ExpressionValue;
}

function readsVariableOf(binder: Resolved, node: Resolved): boolean {
  if (binder.kind === 'overTerms' && node.kind === 'multiset')
    return binder.firstPlace <= node.place && node.place < binder.firstPlace + binder.variables.length;
  if (binder.kind === 'quantified' && cellsOf(node).some((it) => 'slot' in it && it.slot === binder.slot))
    return true;
  return operandsOf(node).some((operand) => readsVariableOf(binder, operand));
}

/** Keeps a costly value for as long as a quantifier goes round that cannot change it, and no longer. */
export class Invariants {
  /** The costly nodes around the one that is being built, outermost first. */
  private readonly open: { readonly node: Resolved; readonly kept: Kept[] }[] = [];

  closureOf(node: Resolved, build: () => Closure): Closure {
    if (!COSTLY.includes(node.kind)) return build();
    const { open } = this;
    const keeper = open.at(1 + open.findLastIndex((outer) => readsVariableOf(outer.node, node)));
    const kept: Kept[] = [];
    open.push({ node, kept });
    const built = build();
    open.pop();
    const afresh: Closure = (c, slots) => {
      for (const inner of kept) inner.value = undefined;
      return built(c, slots);
    };
    const closure = kept.length > 0 ? afresh : built;
    if (!keeper) return closure;
    const own: Kept = { value: undefined };
    keeper.kept.push(own);
    return (c, slots) => (own.value ??= closure(c, slots));
  }
}
