// The warnings of membranes and neurons.
import { mayHaveReceiver, overlap, rulesAlwaysAbove } from '#engine/analysis/stateless';
import { spikeCountsOf } from '#engine/model/neurons';
import { ruleName } from '#engine/model/rule';
import type { MembraneRule } from '#engine/model/rule';
import { ownersIn, structureOf } from '../binding/scope';
import type { Code } from '../diagnostics/catalogue';
import { diagnostic, relatedTo } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { cellName } from '../validation/unknown-names';
import { ruleSubject } from './checked-block';
import type { CheckedBlock } from './checked-block';
import { supplies } from './declarations';

export function* membraneRulesShouldApply({ syntax, scope, survey }: CheckedBlock): Generator<Diagnostic> {
  const [{ ruleSet, objects }, structure] = [scope, structureOf(scope)];
  if (ruleSet.kind !== 'membranes' || !structure || scope.damaged) return;
  const supplied = new Set(
    [...objects].flatMap(([name, symbol]) => (survey.usesOf(symbol).some(supplies) ? name : [])),
  );
  const obstacleTo = (
    rule: MembraneRule,
    cell: number,
    higher?: MembraneRule,
  ): [Code, string] | undefined => {
    const needed = [...rule.left, ...rule.promoters].map(({ name }) => name);
    const forbidden = rule.inhibitors.find(({ name }) => needed.includes(name))?.name;
    if (forbidden)
      return ['inhibited-rule', `it needs '${forbidden}', which its own '!${forbidden}' forbids`];
    const lacking = needed.find((name) => !supplied.has(name));
    if (lacking) return ['object-never-supplied', `nothing supplies '${lacking}'`];
    if (higher)
      return ['shadowed-rule', `rule ${ruleName(higher)} has priority, and fits whenever this one does`];
    const to = rule.sends.find((send) => !mayHaveReceiver(structure, ruleSet, cell, send))?.to;
    if (!to) return undefined;
    const own = `membrane ${cellName(structure.cells[cell])}`;
    return [
      'never-a-neighbor',
      typeof to === 'string' ? `${own} has no child` : `${cellName(to.id)} is never a child of ${own}`,
    ];
  };
  for (const { cell, rules } of ownersIn(scope)) {
    const above = rulesAlwaysAbove(ruleSet, cell);
    for (const [place, line] of [...rules.keys()].entries()) {
      const rule = ruleSet.rulesByCell[cell][place];
      const [code, reason] = obstacleTo(rule, cell, above[place]) ?? [];
      if (code)
        yield diagnostic(code, syntax.spanOf(line), `${ruleSubject(rule)} can never apply: ${reason}.`);
    }
  }
}

export function* neuronRulesShouldFit({ syntax, scope }: CheckedBlock): Generator<Diagnostic> {
  if (scope.damaged) return;
  for (const owner of ownersIn(scope)) {
    const rules = [...owner.rules].flatMap(([line, rule]) =>
      rule.kind === 'neurons' ? { rule, source: syntax.spanOf(line), counts: spikeCountsOf(rule) } : [],
    );
    for (const { rule, source, counts } of rules) {
      if (!counts) {
        const message = `${ruleSubject(rule)} can never apply: it takes more spikes than its expression describes.`;
        yield diagnostic('no-spike-count', source, message);
      } else if (rule.sends === 0) {
        const firing = rules.find(
          (other) => other.rule.sends > 0 && other.counts && overlap(counts, other.counts),
        );
        const message = `${ruleSubject(rule)} forgets spikes that a firing rule also fits. The definition forbids that; a run may choose either.`;
        if (firing)
          yield diagnostic(
            'competing-forgetting',
            source,
            message,
            relatedTo(firing.source, 'The firing rule'),
          );
      }
    }
  }
}
