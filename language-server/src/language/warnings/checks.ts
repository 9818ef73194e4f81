import type { Check } from '#engine/model/module';
import { holdsMultiset } from '#engine/model/multiset-pick';
import { diagnostic, relatedTo } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { newStatement } from '../validation/fixes';
import { cellName } from '../validation/unknown-names';
import type { CheckedBlock } from './checked-block';

export function* checksShouldHaveCases({ syntax, scope, survey }: CheckedBlock): Generator<Diagnostic> {
  if (scope.check?.families.length !== 0 || scope.damaged || survey.isExtended(scope)) return;
  const example = 'graphs up to 5 cells';
  const message = `This check has no cases, so it is not verified. It needs graphs, such as '${example}', or a check that extends it.`;
  const fixes = newStatement(scope, example, `Add '${example}'`);
  yield diagnostic('check-without-cases', syntax.spanOf(scope.block.header.name), message, { fixes });
}

export function* multisetsShouldBeUsed({ syntax, scope, survey }: CheckedBlock): Generator<Diagnostic> {
  const { check } = scope;
  if (!check?.multisetPicks || scope.damaged || survey.isExtended(scope)) return;
  const setups = [...check.setups.map(({ setup }) => setup), check.defaultSetup];
  const contents = setups.flatMap((setup) => setup?.contents ?? []);
  for (const { name } of check.multisetPicks) {
    const pick = scope.picks.get(name);
    if (pick?.owner !== scope.block || !pick.node || holdsMultiset(contents, name)) continue;
    const message = `No 'cell' line holds '${name}', so its multisets are never put to the test.`;
    yield diagnostic('unused-declaration', syntax.spanOf(pick.node), message);
  }
}

/** A pick may fall on a cell that has a line of its own. The later line then gives the rule set, and the state. */
export function* picksShouldSuitRuleSets({ syntax, scope }: CheckedBlock): Generator<Diagnostic> {
  if (!scope.check || scope.damaged) return;
  const lines = unlikeLines(scope.check);
  for (const [pickedAt, picked] of lines.entries()) {
    if (picked.cell.kind !== 'variable') continue;
    for (const [namedAt, named] of lines.entries()) {
      if (named.cell.kind !== 'cell') continue;
      const [{ setup: earlier }, { setup: later }] = pickedAt < namedAt ? [picked, named] : [named, picked];
      const [ruleSet, state] = [later.ruleSet ?? earlier.ruleSet, later.state ?? earlier.state];
      if (!ruleSet || state === undefined || ruleSet.states.includes(state)) continue;
      const [pick, cell] = [picked.cell.name, cellName(named.cell.id)];
      const message = `The pick '${pick}' can fall on cell ${cell}, which would then start in '${state}', a state that its rule set '${ruleSet.name}' lacks. Name both cells by picks, which always differ.`;
      const related = relatedTo(named.setup.source, `The line of cell ${cell}`);
      yield diagnostic('pick-meets-rule-set', syntax.spanOf(scope.block.header.name), message, related);
      return;
    }
  }
}

/** Of the picks, and of the cells, that start alike, the first and the last stand for all. */
function unlikeLines({ setups }: Check): Check['setups'] {
  if (!setups.some(({ setup }) => setup.ruleSet)) return [];
  const keys = setups.map(({ cell, setup }) => `${cell.kind} ${setup.ruleSet?.name} ${setup.state}`);
  const lasts = new Map(keys.map((key, at) => [key, at]));
  const seen = new Set<string>();
  return setups.filter((_, at) => (!seen.has(keys[at]) && seen.add(keys[at])) || lasts.get(keys[at]) === at);
}
