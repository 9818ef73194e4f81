// Quantifiers over terms. Each looks at every match, even once it is decided: the order of terms depends on the cells'
// names, and an error must not hide behind that order.
import type { Value } from '../model/configuration';
import { LIMITS } from '../model/limits';
import type { MatchVisitor } from '../run/pattern-counter';
import { grouped } from '../text/words';
import { exact, failure } from './arithmetic';
import type { ResolvedAs } from './resolved';

type Node = ResolvedAs<'overTerms'>;
type Matches = (visit: MatchVisitor) => void;

/** Evaluates those of one expression. */
export class TermQuantifiers {
  private depth = 0;
  /** The matches that the outermost one has come to, with those within it. */
  private matchCount = 0;

  /** `values` are by place. An `all` or `some` leaves the first match that decides it there, for an explanation. */
  constructor(private readonly values: Value[]) {}

  /** `body` gives 0 or 1 for a condition. */
  evaluate(node: Node, matches: Matches, body: () => number): number | boolean {
    if (this.depth++ === 0) this.matchCount = 0;
    try {
      return this.fold(
        node,
        (visit) =>
          matches((values, copies) => {
            if (++this.matchCount > LIMITS.waysToMatch)
              throw failure(node, `comes to more than ${grouped(LIMITS.waysToMatch)} matches, the limit`);
            this.bind(node, values);
            visit(values, copies);
          }),
        body,
      );
    } finally {
      this.depth--;
    }
  }

  private fold(node: Node, matches: Matches, body: () => number): number | boolean {
    const { quantifier } = node;
    if (quantifier === 'sum' || quantifier === 'count') {
      let [gains, losses] = [0, 0];
      matches((_, copies) => {
        const share = body() * copies;
        if (share > 0) gains = exact(gains + share, node);
        else losses = exact(losses - share, node);
      });
      return gains - losses;
    }
    // `all` is the least of its conditions, and `some` the greatest.
    const sign = quantifier === 'all' || quantifier === 'min' ? -1 : 1;
    let best: { value: number; values: readonly Value[] } | undefined;
    matches((values) => {
      const value = body();
      if (!best || sign * value > sign * best.value) best = { value, values };
    });
    if (best) this.bind(node, best.values);
    if (node.type === 'boolean') return best ? best.value === 1 : quantifier === 'all';
    if (!best) throw failure(node, 'has no value, since no term matches');
    return best.value;
  }

  private bind({ firstPlace }: Node, values: readonly Value[]): void {
    for (let at = 0; at < values.length; at++) this.values[firstPlace + at] = values[at];
  }
}
