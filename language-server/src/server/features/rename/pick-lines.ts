// A `pick step` line names variables but no rule. Which rule it means may show only in the run.
import { AstUtils } from 'langium';
import { pRuleSetsOf } from '#engine/model/module';
import type { Module } from '#engine/model/module';
import { valueVariablesOf } from '#engine/model/parts';
import { variablesOf } from '#engine/model/rule';
import type { PRule, Rule } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { cellIdOfNode, statementsOfType } from '#language';
import type { Analysis, BlockScope, NamedSymbol, SourceEdit } from '#language';
import { isRuleBody } from '../../../generated/ast';
import type * as ast from '../../../generated/ast';
import { choicesIn } from './choices';
import { placeOf } from './safety';

/** The rule that a variable belongs to. */
export function ruleOfVariable(file: Analysis, { kind, node, owner }: NamedSymbol): PRule | undefined {
  const body = kind === 'variable' ? AstUtils.getContainerOfType(node, isRuleBody) : undefined;
  return body && file.scopes.find(({ block }) => block === owner)?.rules.get(body);
}

export function pickLineEdits(
  files: readonly Analysis[],
  rule: PRule,
  old: string,
  text: string,
): SourceEdit[] {
  return files.flatMap((file) =>
    file.scopes
      .flatMap((scope) => (scope.module ? bindingsIn(file, scope, scope.module, rule, old) : []))
      .map(({ variable }) => ({ source: file.syntax.spanOf(variable), text })),
  );
}

const fits = ({ bindings }: ast.Instance, rule: PRule): boolean =>
  bindings.every(({ variable, cell }) =>
    (cell ? variablesOf : valueVariablesOf)(rule).includes(variable.text),
  );

function bindingsIn(
  file: Analysis,
  { block }: BlockScope,
  module: Module,
  rule: PRule,
  name: string,
): ast.Binding[] {
  const rules = new Set(pRuleSetsOf(module).flatMap((ruleSet) => ruleSet.rules));
  if (!rules.has(rule)) return [];
  let run: Askers | undefined;
  return decisionsOf(block).flatMap(({ decision, key }) => {
    if (decision.$type !== 'Instance' || !fits(decision, rule)) return [];
    const named = decision.bindings.filter(({ variable }) => variable.text === name);
    if (named.length === 0 || ![...rules].some((other) => other !== rule && fits(decision, other)))
      return named;
    run ??= askersIn(file, module);
    if (!run.areAll && !run.rules.has(key))
      throw new UserError(
        `The 'pick step' at ${placeOf(file, decision.$start)} may mean this '${name}' or another rule's. Only its run can tell, and that has errors or is too long.`,
      );
    return run.rules.get(key) === rule ? named : [];
  });
}

/** Each with its step, its cell, and how many that cell makes before it. */
function decisionsOf(block: ast.Block): { decision: ast.Decision; key: string }[] {
  const made = new Map<string, number>();
  return statementsOfType(block, 'PickLine').flatMap(({ step, cell, decisions }) => {
    if (!step || !cell) return [];
    const turn = `${Number(step.text)} ${cellIdOfNode(cell)}`;
    const first = made.get(turn) ?? 0;
    made.set(turn, first + decisions.length);
    return decisions.map((decision, at) => ({ decision, key: `${turn} ${first + at}` }));
  });
}

/** The rule that asks for each decision. */
interface Askers {
  /** By the keys of `decisionsOf`. */
  readonly rules: ReadonlyMap<string, Rule>;
  readonly areAll: boolean;
}

function askersIn(file: Analysis, module: Module): Askers {
  const lastStep = module.script.reduce((last, { step }) => Math.max(last, step), 0);
  const { points, areAll } = choicesIn(file, module, lastStep);
  const { cells } = module.structure;
  return {
    rules: new Map(points.map(({ step, cell, made, rule }) => [`${step} ${cells[cell]} ${made}`, rule])),
    areAll,
  };
}
