import { append } from '#engine/collections';
import { cellRefsOf, isCellRef } from '#engine/model/rule';
import type { PRule } from '#engine/model/rule';
import { ruleSource } from '#engine/notation/source';
import { floatOf } from '../layout/groups';
import type { RowGroup } from '../layout/groups';
import type { FoundRule, TexFinding } from './findings';

/** The rule without its cells: the same for a generic rule and its instances. */
function shapeOf({ label, description, ...rule }: PRule): string {
  const messages = rule.messages.map((it) => ({ ...it, target: isCellRef(it.target) || it.target }));
  return JSON.stringify({ ...rule, messages }, (key, value: unknown) => key === 'subscripts' || value);
}

const namesCell = ({ rule }: FoundRule): boolean => cellRefsOf(rule).some(({ kind }) => kind === 'cell');

/** Turns into prose each group without labels that only restates or instantiates rules from before it. */
export function withoutExamples(findings: readonly TexFinding[]): TexFinding[] {
  const groups = new Map<RowGroup, FoundRule[]>();
  for (const finding of findings) if (finding.kind === 'rule') append(groups, finding.group, finding);
  const generic = new Set<string>();
  const sources = new Set<string>();
  const examples = new Set<RowGroup>();
  for (const [group, rules] of groups) {
    const areInstances = rules.some(namesCell) && rules.every(({ rule }) => generic.has(shapeOf(rule)));
    const isRestated = rules.every(
      ({ rule }) => sources.has(ruleSource(rule)) && (rule.description || rules.length === 1),
    );
    if ((areInstances || isRestated) && !floatOf(group) && rules.every(({ rule }) => !rule.label))
      examples.add(group);
    for (const found of examples.has(group) ? [] : rules) {
      if (!namesCell(found)) generic.add(shapeOf(found.rule));
      sources.add(ruleSource(found.rule));
    }
  }
  return findings.map((finding) => {
    const { extent, group } = finding;
    if (!group || !examples.has(group)) return finding;
    const reason =
      finding.kind === 'rule' ? 'it repeats or instantiates an earlier rule' : 'it is among examples';
    return { kind: 'prose', reason, extent, group };
  });
}
