import { append } from '#engine/collections';
import type { System } from '#engine/analysis/system';
import { diagnostic, relatedTo } from '../diagnostics/diagnostic';
import type { Diagnostic, Fix } from '../diagnostics/diagnostic';
import type { NamedSymbol } from '../binding/symbols';
import { declarationRemoval, declaredStates, placeOfState } from './declarations';
import { deletion, isRemovable } from './rule-edits';
import { ruleSubject } from './checked-block';
import type { CheckedBlock, WrittenRule } from './checked-block';
import { systemsText } from './project-usage';

const unreached = (state: string, systems: readonly System[]): string =>
  `cell can reach the state '${state}' in ${systemsText(systems)}.`;

export function* statesShouldBeReached(subject: CheckedBlock): Generator<Diagnostic> {
  const { syntax, scope, survey } = subject;
  const stranded = new Map<string, WrittenRule[]>();
  for (const written of subject.rules.values())
    if (written.obstacle?.kind === 'unreachable') append(stranded, written.rule.from, written);

  const reported = new Set<string>();
  const ruleSets = survey.ruleSetsWith(scope);
  for (const state of declaredStates(scope)) {
    // One that nothing mentions is only an unused declaration.
    const systems =
      survey.usesOf(state).length > 0 && survey.applicability.neverReaching(state.name, ruleSets);
    if (!systems) continue;
    const { node, isExact } = placeOfState(state);
    const rules = stranded.get(state.name) ?? [];
    reported.add(state.name);
    yield diagnostic('unreachable-state', syntax.spanOf(node), `No ${unreached(state.name, systems)}`, {
      ...relatedTo(rules.at(0)?.rule.source, 'Its first rule'),
      faded: isExact,
      fixes: removals(subject, rules, state),
    });
  }

  for (const [state, rules] of stranded) {
    for (const [at, { rule, line, obstacle }] of rules.entries()) {
      if (obstacle?.kind !== 'unreachable') continue;
      const reason = unreached(state, obstacle.systems);
      // The state is inherited, or is reached under other rules.
      if (at === 0 && !reported.has(state))
        yield diagnostic('unreachable-state', syntax.spanOf(line.rule.from), `No ${reason}`, {
          faded: true,
          fixes: removals(subject, rules),
        });
      const message = `${ruleSubject(rule)} can never apply: no ${reason}`;
      yield diagnostic('unreachable-rule', syntax.spanOf(line), message, { faded: true });
    }
  }
}

function removals(subject: CheckedBlock, rules: readonly WrittenRule[], state?: NamedSymbol): Fix[] {
  if (rules.length === 0 || !rules.every((written) => isRemovable(subject, written))) return [];
  const edits = rules.map(({ line }) => deletion(subject.syntax, line));
  const bodies = new Set<unknown>(rules.map(({ line }) => line.rule));
  const isOnlyInRules =
    state && subject.survey.usesOf(state).every(({ node }) => bodies.has(node.$container));
  const [declaration] = isOnlyInRules ? declarationRemoval(subject, state) : [];
  const name = rules[0].rule.from;
  return declaration
    ? [{ title: `Remove the state '${name}' and its rules`, edits: [...declaration.edits, ...edits] }]
    : [{ title: `Remove the rules of the state '${name}'`, edits }];
}
