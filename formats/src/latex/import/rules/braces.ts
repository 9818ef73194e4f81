// Microsurgery: `f{A}` on the left and `f{B}` on the right.
import { hasBraces } from '#engine/model/parts';
import { objectsWithin, patternsOf } from '#engine/model/rule';
import type { Occurrence, Pattern, PRule } from '#engine/model/rule';
import { patternSource } from '#engine/notation/source';
import { Unreadable } from './findings';

/** What two objects share if they are a pair. */
function pairKey({ parts = [], ...object }: Occurrence): string {
  return patternSource({
    ...object,
    parts: parts.map((part) => (part.braces ? { ...part, items: [] } : part)),
  });
}

/** Puts the right side's objects with braces in the order of their partners. Throws `Unreadable`. */
export function withBracesPaired(rule: PRule): PRule {
  const sides = [...rule.left, ...rule.right];
  const allowed = new Set<Pattern>(sides.filter(({ count }) => count === 1));
  const misplaced = patternsOf(rule)
    .flatMap(objectsWithin)
    .find((it) => hasBraces(it) && !allowed.has(it));
  if (misplaced)
    throw new Unreadable(
      `the microsurgery ${patternSource(misplaced)} is inside a term, a message, a guard or a power`,
    );

  const unpaired = rule.right.filter(hasBraces);
  const lonely = (object: Occurrence): Unreadable =>
    new Unreadable(`the microsurgery ${patternSource(object)} has no partner on the other side`);
  const partners = rule.left.filter(hasBraces).map((object) => {
    const at = unpaired.findIndex((other) => pairKey(other) === pairKey(object));
    if (at < 0) throw lonely(object);
    return unpaired.splice(at, 1)[0];
  });
  if (unpaired.length > 0) throw lonely(unpaired[0]);
  return {
    ...rule,
    right: rule.right.map((object) => (hasBraces(object) ? (partners.shift() ?? object) : object)),
  };
}
