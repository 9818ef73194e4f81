import type { PRule, PRuleSet } from '#engine/model/rule';
import { ruleText } from '#engine/notation/paper';

/** All the rules that lead from one state to another, in order. */
export interface Transition {
  readonly from: string;
  readonly to: string;
  readonly rules: readonly PRule[];
}

/** What stands on a transition: the rules' labels, or the rules in full. */
export type Captions = 'labels' | 'rules';

const LABELS_IN_LINE = 2;

export function transitionsOf({ rules }: PRuleSet): Transition[] {
  const transitions = new Map<string, Transition & { rules: PRule[] }>();
  for (const rule of rules) {
    const key = `${rule.from} ${rule.to}`;
    const transition = transitions.get(key) ?? { from: rule.from, to: rule.to, rules: [] };
    transition.rules.push(rule);
    transitions.set(key, transition);
  }
  return [...transitions.values()];
}

/** Its lines. Rules that lack labels are written out in any case. */
export function captionOf({ rules }: Transition, captions: Captions): string[] {
  const labels = rules.flatMap(({ label }) => label ?? []);
  if (captions === 'rules' || labels.length < rules.length)
    return rules.map((rule) => (rule.label ? `${rule.label}: ` : '') + ruleText(rule));
  return Array.from({ length: Math.ceil(labels.length / LABELS_IN_LINE) }, (_, line) =>
    labels.slice(line * LABELS_IN_LINE, (line + 1) * LABELS_IN_LINE).join(', '),
  );
}
