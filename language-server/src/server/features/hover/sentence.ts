import { hasBraces, takesNothing } from '#engine/model/parts';
import { appliesAsOftenAsItFits, appliesOneInstanceOnly, variablesOf } from '#engine/model/rule';
import type { Message, PRule } from '#engine/model/rule';
import {
  cellText,
  comparisonText,
  groupText,
  patternText,
  stateText,
  objectsText,
} from '#engine/notation/paper';
import { refSource } from '#engine/notation/source';
import { listed } from '#engine/text/words';
import { NEIGHBORS } from '#language';
import { plain } from '../markdown';
import { hasValueVariables } from '../matches';

export const math = (text: string): string => `*${plain(text)}*`;

function sending({ objects, way, target }: Message): string {
  const [sent, neighbor] = [math(objectsText(objects)), NEIGHBORS[way]];
  if (target.kind === 'spread')
    return `spreads ${sent} over its ${way === 'down' ? 'children' : `${neighbor}s`}`;
  if (target.kind === 'repl' || target.kind === 'one')
    return `sends ${sent} to ${target.kind === 'one' ? 'one' : 'every'} ${neighbor}`;
  return `sends ${sent} to its ${neighbor} ${math(target.kind === 'cell' ? cellText(target.id) : refSource(target))}`;
}

function frequency(rule: PRule): string {
  const isOverValues = hasValueVariables(rule);
  if (rule.mode === '+' && takesNothing(rule)) return 'once for each way to match its promoters';
  if (rule.mode === '+') return 'again and again while anything matches';
  const times = appliesAsOftenAsItFits(rule) ? 'as often as it can' : 'once';
  const variables = variablesOf(rule).map(math);
  if (variables.length === 0 && !isOverValues) return `${times} in a step`;
  const which = appliesOneInstanceOnly(rule) ? 'the first' : 'each';
  if (isOverValues) return `${times} for ${which} match`;
  const cells = variables.length > 1 ? `choice of different cells ${listed(variables)}` : variables[0];
  return `${times} for ${which} ${cells} that fits`;
}

/** What a rule does, in Markdown. */
export function sentenceOf(rule: PRule): string {
  const { from, to, promoters, inhibitors, comparisons = [], groups = [] } = rule;
  const [left, right] = [rule.left, rule.right].map((side) => side.filter((object) => !hasBraces(object)));
  const [opened, closed] = [rule.left, rule.right].map((side) => side.filter(hasBraces));
  const conditions = [
    ...(promoters.length > 0
      ? [`${left.length > 0 ? 'also ' : ''}holds ${math(objectsText(promoters))}`]
      : []),
    ...inhibitors.map((object) => `has no ${math(patternText(object))}`),
    ...groups.map((group) => `has no match for ${math(groupText(group).slice(1))}`),
    ...comparisons.map((comparison) => `finds that ${math(comparisonText(comparison).slice(1, -1))}`),
  ];
  const actions = [
    ...(left.length > 0 ? [`consumes ${math(objectsText(left))}`] : []),
    ...(right.length > 0 ? [`makes ${math(objectsText(right))}`] : []),
    ...opened.map(
      (object, at) =>
        `changes ${math(patternText(object))} to ${math(objectsText(closed.slice(at, at + 1)))} in place`,
    ),
    ...rule.messages.filter(({ objects }) => objects.length > 0).map(sending),
    `${from === to ? 'stays in' : 'goes to'} ${math(stateText(to))}`,
  ];
  const provided = conditions.length > 0 ? `, if it ${listed(conditions)}` : '';
  return `A cell in ${math(stateText(from))} ${listed(actions)}, ${frequency(rule)}${provided}.`;
}
