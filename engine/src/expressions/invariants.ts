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

/** A function that may be called again and again while only its binder's variables change. */
export interface Sweep {
  readonly closure: Closure;
  /** To be called before that, if it keeps anything. */
  readonly forget?: () => void;
}

type Binder = Resolved | { readonly kind: 'quantified'; readonly slot?: number };

function readsVariableOf(binder: Binder, node: Resolved): boolean {
  if (binder.kind === 'overTerms' && node.kind === 'multiset')
    return binder.firstPlace <= node.place && node.place < binder.firstPlace + binder.variables.length;
  if (binder.kind === 'quantified' && cellsOf(node).some((it) => 'slot' in it && it.slot === binder.slot))
    return true;
  return operandsOf(node).some((operand) => readsVariableOf(binder, operand));
}

/** Keeps a costly value for as long as a quantifier goes round that cannot change it, and no longer. */
export class Invariants {
  /** What stands around the node that is being built, outermost first. */
  private readonly open: { readonly binder: Binder; readonly kept: Kept[] }[] = [];

  closureOf(node: Resolved, build: () => Closure): Closure {
    if (!COSTLY.includes(node.kind)) return build();
    const keeper = this.open.at(1 + this.open.findLastIndex(({ binder }) => readsVariableOf(binder, node)));
    const { closure, forget } = this.sweep(node, build);
    const afresh: Closure = forget
      ? (c, slots) => {
          forget();
          return closure(c, slots);
        }
      : closure;
    if (!keeper) return afresh;
    const own: Kept = { value: undefined };
    keeper.kept.push(own);
    return (c, slots) => (own.value ??= afresh(c, slots));
  }

  sweep(binder: Binder, build: () => Closure): Sweep {
    const kept: Kept[] = [];
    this.open.push({ binder, kept });
    const closure = build();
    this.open.pop();
    const forget = (): void => {
      for (const inner of kept) inner.value = undefined;
    };
    return { closure, forget: kept.length > 0 ? forget : undefined };
  }
}
