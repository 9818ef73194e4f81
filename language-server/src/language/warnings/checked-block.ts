import type { DeadReason } from '#engine/analysis/applicability';
import type { PRule, Rule } from '#engine/model/rule';
import type { SourceSpan } from '#engine/model/source';
import { isError } from '../diagnostics/diagnostic';
import type * as ast from '../../generated/ast';
import type { Analysis, BlockScope } from '../lowering/analysis';
import { lastAtMost } from '../syntax/source-text';
import type { SyntaxFile } from '../syntax/syntax-file';
import type { ProjectUsage } from './project-usage';

export interface WrittenRule {
  readonly rule: PRule;
  readonly line: ast.RuleLine | ast.ReplaceLine;
  readonly obstacle?: DeadReason;
}

/** One block, as the warnings see it. */
export interface CheckedBlock {
  readonly survey: ProjectUsage;
  readonly syntax: SyntaxFile;
  readonly scope: BlockScope;
  /** Its own, in text order, without those that have an error: they may not be what was meant. */
  readonly rules: ReadonlyMap<PRule, WrittenRule>;
}

export function subjectsOf({ syntax, scopes, diagnostics }: Analysis, survey: ProjectUsage): CheckedBlock[] {
  const faultyLines = diagnostics.filter(isError).map(({ source }) => source.start.line);
  const isFaulty = ({ start, end }: SourceSpan): boolean =>
    faultyLines[lastAtMost(faultyLines, end.line, Number)] >= start.line;
  return scopes.map((scope) => {
    const rules = new Map<PRule, WrittenRule>();
    for (const line of scope.block.statements) {
      if (line.$type !== 'RuleLine' && line.$type !== 'ReplaceLine') continue;
      const rule = scope.rules.get(line.rule);
      if (rule && !isFaulty(syntax.spanOf(line)))
        rules.set(rule, { rule, line, obstacle: survey.applicability.obstacleTo(rule) });
    }
    return { survey, syntax, scope, rules };
  });
}

/** How a message about the rule starts. */
export const ruleSubject = ({ label }: Rule): string => (label === undefined ? 'This rule' : `Rule ${label}`);
