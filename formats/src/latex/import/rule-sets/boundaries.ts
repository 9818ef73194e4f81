// How a paper's rules fall into listings, and what the rule set of a listing is called.
import { append } from '#engine/collections';
import { compareNaturally } from '#engine/text/natural-order';
import { isWritable } from '../../spelling/characters';
import { floatOf } from '../layout/groups';
import type { RowGroup } from '../layout/groups';
import type { FoundRule, TexFinding } from '../rules/findings';

/** Rules set side by side go by their labels. */
function inColumnOrder(findings: readonly TexFinding[]): TexFinding[] {
  const members = new Map<RowGroup, FoundRule[]>();
  for (const finding of findings) if (finding.kind === 'rule') append(members, finding.group, finding);
  for (const rules of members.values()) {
    const labels = new Set(rules.map(({ rule }) => rule.label));
    if (rules.some(({ beside }) => beside) && !labels.has(undefined) && labels.size === rules.length)
      rules.sort((a, b) => compareNaturally(a.rule.label ?? '', b.rule.label ?? ''));
    rules.reverse();
  }
  return findings.map((finding) => (finding.kind === 'rule' && members.get(finding.group)?.pop()) || finding);
}

/** What stands in one float, or else in one list, table or display, until a state's numbers start again. */
export function listingsOf(findings: readonly TexFinding[]): TexFinding[][] {
  const listings: TexFinding[][] = [];
  const firstLabels = new Map<string, string | undefined>();
  let home: object | undefined;
  for (const finding of inColumnOrder(findings)) {
    const here = finding.group && (floatOf(finding.group) ?? finding.group);
    const rule = finding.kind === 'rule' && !finding.beside ? finding.rule : undefined;
    if (!here || here !== home || (rule?.label && firstLabels.get(rule.from) === rule.label)) {
      listings.push([]);
      firstLabels.clear();
    }
    home = here;
    if (rule && !firstLabels.has(rule.from)) firstLabels.set(rule.from, rule.label);
    listings[listings.length - 1].push(finding);
  }
  return listings;
}

const FILLERS = new Set(
  'a an the our this of for to with in on and by that which using rule rules ruleset rulesets cp cps p system systems'.split(
    ' ',
  ),
);
const MAX_NAME_WORDS = 5;

/** `TwoHops` from "Ruleset with two hops". */
export function nameFromCaption(caption = ''): string | undefined {
  const [sentence] = caption.replace(/\[[^\]]*\]|\brule sets?\b/gi, ' ').split(/[,;(–—]|\.(\s|$)/);
  const words = (sentence.normalize().match(/[\p{L}\p{Nd}]+/gu) ?? []).filter(
    (word) => !FILLERS.has(word.toLowerCase()),
  );
  const name = words
    .slice(0, MAX_NAME_WORDS)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join('');
  return [name, name.replace(/^(?=\d)/, 'Rules')].find(isWritable);
}
