import { resolveProperty } from '#engine/expressions/check';
import { expressionSource } from '#engine/expressions/source';
import { idOf } from '#engine/history/wording';
import type { SourceSpan } from '#engine/model/source';
import { refSource } from '#engine/notation/source';
import { writtenAt } from '../breakpoints/lines';
import type { LinePosition } from '../launch/edited-sources';
import type { EvaluationContext } from '../launch/expressions';
import type { LaunchedModule } from '../launch/launched-module';
import { ruleKey } from './console';

/** What to evaluate for a hover at a place in the present text: a rule's instances, a cell, or a property. */
export function hoverAt(
  program: LaunchedModule,
  place: LinePosition,
  { cell }: EvaluationContext,
): { expression: string; source?: SourceSpan } | undefined {
  const launched = program.sources.launchedPosition(place);
  if (!launched) return undefined;
  const { rules, property, cells, setup } = writtenAt(program, launched);
  const source = (property ?? setup ?? rules.at(0))?.source;
  if (source && program.sources.isChanged(source)) return undefined;
  if (property) {
    const { root, usesNext } = resolveProperty(property, program.scope);
    // These have no value in one configuration.
    if (usesNext || property.kind === 'leadsTo') return undefined;
    return { expression: expressionSource(root.written), source: property.source };
  }
  if (cells.length === 1)
    return {
      expression: `cell ${refSource({ kind: 'cell', id: idOf(program, cells[0]) })}`,
      source: setup?.source,
    };
  const kind = rules.at(0)?.kind;
  if (!kind || kind === 'input' || (kind === 'p' && cell === undefined)) return undefined;
  return { expression: `rule ${ruleKey(program, rules[0])}`, source: rules[0].source };
}
