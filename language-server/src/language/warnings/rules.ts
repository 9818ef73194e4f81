import { AstUtils } from 'langium';
import { changesNothing } from '#engine/analysis/applicability';
import { takesNothing, variableNamesIn } from '#engine/model/parts';
import {
  ANONYMOUS,
  itemsOf,
  objectsAmong,
  objectsWithin,
  unboundVariablesOf,
  variablesOf,
} from '#engine/model/rule';
import type { Way } from '#engine/model/rule';
import { cellSource, patternSource } from '#engine/notation/source';
import { WAY_ARROWS } from '#engine/notation/paper';
import { diagnostic, replacement } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { isGuard, isGuardBracket, isMessage, isName, isTerm } from '../../generated/ast';
import type * as ast from '../../generated/ast';
import { ruleRemoval } from './rule-edits';
import { ruleSubject } from './checked-block';
import type { CheckedBlock } from './checked-block';
import { systemsText } from './project-usage';

export const NEIGHBORS: Readonly<Record<Way, string>> = { up: 'parent', down: 'child', both: 'neighbor' };

export function* variablesShouldBeBound({ syntax, rules }: CheckedBlock): Generator<Diagnostic> {
  for (const { rule, line } of rules.values()) {
    const unbound = unboundVariablesOf(rule);
    for (const name of unbound) {
      const nodes = cellNamesIn(line.rule).filter(({ text }) => text === name);
      const candidates = variablesOf(rule).filter((other) => !unbound.includes(other));
      if (nodes.every(isInInhibitor)) candidates.unshift('*');
      candidates.push(nodes.some(({ $container }) => $container.$type === 'Message') ? '' : 'i');
      if (nodes.every(({ $container }) => $container.$type === 'Message')) candidates.push('repl');
      const fixes = candidates.filter(Boolean).map((text) => ({
        title: `Change '${name}' to '${text}'`,
        edits: nodes.map((node) => ({ source: syntax.spanOf(node), text })),
      }));
      const message = `The variable '${name}' is not bound on the left or by a promoter, so it runs over all cells.`;
      yield diagnostic('unbound-variable', syntax.spanOf(nodes[0]), message, { fixes });
    }
  }
}

/** The names that stand for cells, in text order. */
function cellNamesIn(body: ast.RuleBody): ast.Name[] {
  const nodes = AstUtils.streamAllContents(body).flatMap((node): readonly ast.Subscript[] => {
    if (isTerm(node)) return node.subscripts;
    return isMessage(node) ? [node.target] : [];
  });
  return nodes
    .filter(isName)
    .toArray()
    .sort((a, b) => a.$start - b.$start);
}

function isInInhibitor(node: ast.Name): boolean {
  const bracket = AstUtils.getContainerOfType(node, isGuardBracket);
  return bracket ? !bracket.comparator : AstUtils.getContainerOfType(node, isGuard) !== undefined;
}

export function* messagesShouldArrive({ syntax, rules, survey }: CheckedBlock): Generator<Diagnostic> {
  const { applicability } = survey;
  for (const { rule, line } of rules.values()) {
    for (const [at, sent] of rule.messages.entries()) {
      if (!applicability.isMisaddressed(rule, sent)) continue;
      const node = line.rule.messages[at];
      const neighbor = NEIGHBORS[sent.way];
      const users = systemsText(applicability.usersOf(applicability.holdersOf(rule)));
      const reason =
        sent.target.kind === 'cell'
          ? `in ${users}, cell ${cellSource(sent.target.id)} is not a ${neighbor} of any cell with this rule`
          : `a cell is not its own ${neighbor}`;
      const way = (['up', 'down'] as const).find(
        (way) => !applicability.isMisaddressed(rule, { ...sent, way }),
      );
      const fixes = way && [
        replacement(syntax.spanOf(node.way), node.way.text === sent.way ? way : WAY_ARROWS[way]),
      ];
      const message = `This message is always dropped: ${reason}.`;
      yield diagnostic('never-a-neighbor', syntax.spanOf(node.target), message, { fixes });
    }
  }
}

export function* rulesShouldChangeSomething(subject: CheckedBlock): Generator<Diagnostic> {
  for (const written of subject.rules.values()) {
    const { rule, line, obstacle } = written;
    if (obstacle || !changesNothing(rule)) continue;
    const message = `${ruleSubject(rule)} changes nothing. While it applies, the cell stays in '${rule.from}' and the run cannot halt.`;
    yield diagnostic('rule-changes-nothing', subject.syntax.spanOf(line), message, {
      fixes: ruleRemoval(subject, written),
    });
  }
}

/** In `->+ … | bag(k _)`, equal copies of `k` make one instance, where some papers count each. */
export function* promotersShouldCountAsMeant({ syntax, rules }: CheckedBlock): Generator<Diagnostic> {
  for (const { rule, line } of rules.values()) {
    if (rule.mode !== '+' || !takesNothing(rule)) continue;
    for (const promoter of rule.promoters) {
      const inner = objectsWithin(promoter)
        .flatMap(({ parts = [] }) => parts)
        .flatMap(({ items }) => (items.some(({ kind }) => kind === 'variable') ? objectsAmong(items) : []))
        // One that binds a variable is there to be looked up.
        .find((object) => variableNamesIn(itemsOf(object)).every((name) => name === ANONYMOUS));
      if (!inner) continue;
      const [copy, term] = [patternSource(inner), promoter.name];
      const message = `This rule does not count the copies of '${copy}' inside '${term}'. To apply it once for each, take and give back each in braces: write '${term}{${copy}}' on both sides, in place of the promoter.`;
      const node = line.rule.guards.find(({ inhibits, object }) => !inhibits && object.name.text === term);
      yield diagnostic('promoter-counts-once', syntax.spanOf(node ?? line), message);
    }
  }
}
