import type { DeadReason } from '#engine/analysis/applicability';
import { neededBy } from '#engine/analysis/demand';
import { ruleName } from '#engine/model/rule';
import type { Pattern } from '#engine/model/rule';
import { objectsShown, patternShown } from '#engine/notation/source';
import { shapeOf } from '#engine/model/parts';
import { counted, grouped } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import { diagnostic, relatedTo } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Code } from '../diagnostics/catalogue';
import { ruleSubject } from './checked-block';
import type { CheckedBlock, WrittenRule } from './checked-block';
import { systemsText } from './project-usage';
import { rulePromotion, ruleRemoval } from './rule-edits';

interface Explanation {
  readonly code: Code;
  readonly reason: string;
  /** The object to mark. Default: the whole rule. */
  readonly object?: Pattern;
}

export function* modulesShouldStart({ syntax, scope, survey }: CheckedBlock): Generator<Diagnostic> {
  const idle = scope.module && survey.idleStartOf(scope.module);
  if (!idle) return;
  const related = relatedTo(idle.rule?.source, 'The nearest rule');
  yield diagnostic('nothing-applies', syntax.spanOf(scope.block.header.name), idle.message, related);
}

export function* rulesShouldApply(block: CheckedBlock): Generator<Diagnostic> {
  for (const written of block.rules.values()) {
    const { rule, line, obstacle } = written;
    // The state is to blame, and has the warning.
    if (!obstacle || obstacle.kind === 'unreachable') continue;
    const { code, reason, object } = explanationOf(written, obstacle);
    const earlier = obstacle.kind === 'shadowed' ? obstacle.by : undefined;
    const source = block.syntax.spanOf((object && nodeOf(written, object)) ?? line);
    const fixes = [
      ...(earlier ? rulePromotion(block, written, earlier) : []),
      ...ruleRemoval(block, written),
    ];
    yield diagnostic(code, source, `${ruleSubject(rule)} can never apply: ${reason}.`, {
      ...relatedTo(earlier?.source, 'The rule that goes first'),
      // Another input may need the rule, so it only fades.
      ...(obstacle.kind === 'unvisited' ? { faded: true } : { fixes }),
    });
  }
}

function explanationOf(
  { rule }: WrittenRule,
  why: Exclude<DeadReason, { kind: 'unreachable' }>,
): Explanation {
  const where = 'systems' in why ? `in ${systemsText(why.systems)}` : '';
  const cell = `cell in state '${rule.from}'`;
  const unsupplied = (reason: string, object?: Pattern): Explanation => ({
    code: 'object-never-supplied',
    reason: `${reason} ${where}`,
    object,
  });
  switch (why.kind) {
    case 'shadowed': {
      const effect = why.how === 'fixes' ? `fixes the target state '${why.by.to}'` : 'takes its objects';
      const earlier = why.by.label === undefined ? `the rule ${ruleName(why.by)}` : `rule ${why.by.label}`;
      return { code: 'shadowed-rule', reason: `${earlier} always goes first and ${effect}` };
    }
    case 'unvisited':
      return { code: 'unreachable-rule', reason: `${where}, no run gets to the state '${rule.from}'` };
    case 'overtaken':
      return {
        code: 'shadowed-rule',
        reason: `${where}, earlier rules always take its objects or fix another target state`,
      };
    case 'selfInhibited':
      return {
        code: 'inhibited-rule',
        reason: `it needs '${patternShown(why.needed)}', which its own '!${patternShown(why.inhibitor)}' forbids`,
      };
    case 'inhibited':
      return { code: 'inhibited-rule', reason: `${where}, an inhibitor is there whenever its objects are` };
    case 'unsupplied':
      return unsupplied(
        `nothing supplies '${patternShown(why.term)}'${why.elsewhere ? ` to a ${cell}` : ''}`,
        why.term,
      );
    case 'scarce': {
      const name = `'${shapeOf(why.object)}'`;
      const needed = counted(why.needed, 'copy', 'copies');
      const reason =
        why.most === 0
          ? `no ${cell} ever holds ${name}`
          : `it needs ${needed} of ${name}, but a ${cell} holds at most ${grouped(why.most)}`;
      return unsupplied(reason, why.object);
    }
    case 'apart':
      return unsupplied(`no ${cell} ever holds all of '${objectsShown(neededBy(rule))}' at once`);
  }
}

/** The model has no object for one that is written with no copies. */
function nodeOf({ rule, line }: WrittenRule, object: Pattern): ast.Term | undefined {
  const promoters = line.rule.guards.filter(({ inhibits }) => !inhibits).map((guard) => guard.object);
  const nodes = [...line.rule.left, ...promoters].filter(({ count }) => Number(count?.text) !== 0);
  return nodes[neededBy(rule).findIndex((needed) => needed === object)];
}
