import { takesNothing } from '#engine/model/parts';
import { appliesAsOftenAsItFits } from '#engine/model/rule';
import type { Mode, PRule, Target, Way } from '#engine/model/rule';
import { replacement } from '../diagnostics/diagnostic';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { cellIdOfNode, isVariableIn } from '../binding/scope';
import type { Vocabulary } from '../binding/scope';
import { between } from '../syntax/source-text';
import { bracesMustPair } from '../validation/braces';
import { lowerBrackets, lowerInhibitor } from './guards';
import { ObjectReader } from './objects';
import { RuleVariables } from './rule-variables';

const WAYS: Record<ast.Way['text'], Way> = {
  up: 'up',
  down: 'down',
  both: 'both',
  '↑': 'up',
  '↓': 'down',
  '↕': 'both',
};

/** `bindCell` hears of each cell that the rule names. */
export function lowerRule(
  binder: Binder,
  vocabulary: Vocabulary,
  line: ast.RuleLine | ast.ReplaceLine,
  bindCell: (node: ast.Cell) => void,
): PRule {
  const body = line.rule;
  const variables = new RuleVariables(binder, vocabulary, body);
  const reader = new ObjectReader(binder, vocabulary, {
    cell(node) {
      if (node.$type === 'Name') variables.noteCell(node);
      else bindCell(node);
      return node.$type === 'Name'
        ? { kind: 'variable', name: node.text }
        : { kind: 'cell', id: cellIdOfNode(node) };
    },
    isVariable(node) {
      if (!isVariableIn(vocabulary, node)) return false;
      variables.noteMultiset(node);
      return true;
    },
  });
  const guards = (inhibiting: boolean): ast.Term[] =>
    body.guards.filter(({ inhibits }) => inhibits === inhibiting).map(({ object }) => object);
  // The left side and the promoters go first, since they are where a variable gets its value.
  const plain: PRule = {
    kind: 'p',
    label: line.label?.text,
    from: reader.state(body.from),
    left: reader.occurrences(body.left),
    promoters: reader.occurrences(guards(false)),
    mode: modeOf(binder, body.arrow),
    to: reader.state(body.to),
    right: reader.occurrences(body.right),
    messages: body.messages.map(({ objects, way, target }) => ({
      objects: reader.occurrences(objects),
      way: WAYS[way.text],
      target: targetOf(target) ?? reader.cell(target),
    })),
    inhibitors: guards(true).map((object) => lowerInhibitor(binder, object, reader)),
    source: binder.syntax.spanOf(line),
    description: binder.syntax.descriptionOf(line),
  };
  const rule =
    body.brackets.length === 0 ? plain : { ...plain, ...lowerBrackets(binder, body.brackets, reader) };
  variables.bind();
  bracesMustPair(binder, body);
  maxMustConsume(binder, body.arrow, rule);
  return rule;
}

function modeOf(binder: Binder, { modes: [first, second] }: ast.Arrow): Mode {
  if (!second) return first.text;
  if (first.text === 'max' || first.text === 'min') {
    if (second.text === 'max' || second.text === 'min')
      return first.text === 'max' ? second.text : `min.${second.text}`;
  }
  binder.report('missing-mode', between(first, second), "Each part of a two-part mode is 'min' or 'max'.");
  return 'min';
}

function targetOf({ $type, text }: ast.Target): Target | undefined {
  return $type === 'Name' && (text === 'repl' || text === 'one' || text === 'spread')
    ? { kind: text }
    : undefined;
}

function maxMustConsume(binder: Binder, arrow: ast.Arrow, rule: PRule): void {
  if (rule.mode === '+' || !appliesAsOftenAsItFits(rule) || !takesNothing(rule)) return;
  const mode = arrow.modes[arrow.modes.length - 1];
  const taken = rule.left.length === 0 ? 'an object on the left' : 'something in the braces on the left';
  const message = `'max' needs ${taken}: with none, the rule would apply without end.`;
  binder.report('max-on-empty-left', mode, message, {
    fixes: [
      replacement(binder.syntax.spanOf(mode), 'min'),
      replacement(binder.syntax.spanOf(between(arrow.modes[0], mode)), '+'),
    ],
  });
}
