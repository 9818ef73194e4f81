import type { Pattern } from '../../model/rule';
import type { Bounds } from './bounds';
import type { CountedObjects, CountedRule } from './counted-rule';
import { hasEnough, mayFit } from './possible-turns';

/** What the counts show of a rule that never applies. */
export type Shortfall =
  /** A cell in its state holds at most `most` of the `needed` copies. */
  | { readonly kind: 'scarce'; readonly object: Pattern; readonly needed: number; readonly most: number }
  /** Each of its objects may be there, but not all at once. */
  | { readonly kind: 'apart' }
  /** An inhibitor is there whenever its objects are. */
  | { readonly kind: 'inhibited' }
  /** It may be applicable as the turn starts, but not after the earlier rules. */
  | { readonly kind: 'overtaken' };

export function shortfallOf(
  rule: CountedRule,
  starts: readonly Bounds[],
  objects: CountedObjects,
): Shortfall {
  for (const { object, count } of rule.needs) {
    const most = starts.reduce((highest, start) => Math.max(highest, start.most[object]), 0);
    if (most >= count) continue;
    const named = [...rule.rule.left, ...rule.rule.promoters].find((own) => objects.numberOf(own) === object);
    if (named) return { kind: 'scarce', object: named, needed: count, most };
  }
  if (starts.some((start) => mayFit(rule, start))) return { kind: 'overtaken' };
  return { kind: starts.some((start) => hasEnough(rule, start)) ? 'inhibited' : 'apart' };
}
