// A module or a check is of one kind: a P module, membranes or neurons.
import { KIND_NAMES } from '#engine/expressions/vocabulary';
import { remembered } from '#engine/collections';
import type { RuleSet } from '#engine/model/rule';
import { listed } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { keywordsOf } from '../syntax/grammar';

export type SystemKind = RuleSet['kind'];

/** The lines that are for one kind only. */
const KINDS: Record<ast.Statement['$type'], SystemKind | undefined> = {
  StatesLine: 'p',
  DropLine: 'p',
  ReplaceLine: 'p',
  RuleLine: 'p',
  CellsLine: 'p',
  ArcsLine: 'p',
  GraphsLine: 'p',
  CellLine: 'p',
  LoadLine: 'p',
  KnownLine: 'p',
  AsynchronousLine: 'p',
  CrashesLine: 'p',
  MembranesLine: 'membranes',
  MembraneLine: 'membranes',
  MembraneRuleLine: 'membranes',
  PriorityLine: 'membranes',
  WeakLine: 'membranes',
  NeuronLine: 'neurons',
  NeuronRuleLine: 'neurons',
  InputLine: 'neurons',
  OutputLine: 'neurons',
  SynapsesLine: 'neurons',
  ObjectsLine: undefined,
  PickLine: undefined,
  PropertyLine: undefined,
  HaltsLine: undefined,
  AssumeLine: undefined,
  FairLine: undefined,
  LoopLine: undefined,
  ResultLine: undefined,
  ConfluentLine: undefined,
};

export const suits = (type: ast.Statement['$type'], kind: SystemKind): boolean =>
  (KINDS[type] ?? kind) === kind;

export const hasKind = ({ $type }: ast.Statement): boolean => KINDS[$type] !== undefined;

const writtenKinds = new WeakMap<ast.Block, SystemKind | undefined>();

/** That of most of its own lines, so that a stray one gets the error. None if no line tells. */
export function writtenKindOf(block: ast.Block): SystemKind | undefined {
  if (block.header.kind === 'ruleset') return 'p';
  return remembered(writtenKinds, block, () => {
    const counts = new Map<SystemKind, number>();
    for (const { $type } of block.statements) {
      const kind = KINDS[$type];
      if (kind) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    }
    return [...counts].sort(([, a], [, b]) => b - a).at(0)?.[0];
  });
}

export function linesMustBeOfKind(binder: Binder, block: ast.Block, kind: SystemKind): void {
  const { header, statements } = block;
  const report = (
    at: ast.Statement | ast.Name | ast.Decision,
    what: string,
    ...kinds: SystemKind[]
  ): void => {
    if (kinds.includes(kind)) return;
    const homes = listed(kinds.map((other) => KIND_NAMES[other]));
    const own = kind === 'p' ? 'is a P module' : `has ${KIND_NAMES[kind]}`;
    binder.report('mixed-kinds', at, `${what} is for ${homes}, but this ${header.kind} ${own}.`);
  };
  if (header.kind === 'ruleset') return;
  const ruleSet = header.relation?.text === 'uses' ? header.base : header.ruleSet;
  if (ruleSet) report(ruleSet, 'A rule set', 'p');
  for (const line of statements) {
    if (line.$type === 'PickLine') {
      const isOfCells = line.names.length > 0 && !line.least && !line.multisets && line.values.length === 0;
      if (line.each) report(line, "'pick each'", 'p');
      else if (isOfCells) report(line, 'A pick of cells', 'p');
      else if (line.packets.length > 0) report(line, "'deliver'", 'p');
      for (const decision of line.decisions)
        if (decision.$type === 'RuleCount') report(decision, 'A choice of rules', 'membranes', 'neurons');
        else if (decision.$type === 'Receiver') report(decision, "'to'", 'p', 'membranes');
        else report(decision, decision.$type === 'Crash' ? "'crash'" : 'A choice of instances', 'p');
    }
    const its = KINDS[line.$type];
    // The line above such a rule has the error.
    if (!its || its === kind || line.$type === 'MembraneRuleLine' || line.$type === 'NeuronRuleLine')
      continue;
    const keyword = line.$type === 'KnownLine' ? line.kind : keywordsOf(line.$type).at(0);
    report(line, keyword ? `'${keyword}'` : 'A rule with states', its);
  }
}
