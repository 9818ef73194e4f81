import { ruleName } from '#engine/model/rule';
import type { PRule } from '#engine/model/rule';
import type { SourceEdit, Fix } from '../diagnostics/diagnostic';
import { insertion } from '../validation/fixes';
import type { Extent } from '../syntax/source-text';
import type { SyntaxFile } from '../syntax/syntax-file';
import type { CheckedBlock, WrittenRule } from './checked-block';

const REST_OF_LINE = /[^\S\r\n]*(?:;[^\S\r\n]*)?(?:\/\/[^\r\n]*)?(?:\r\n?|\n)/y;
const COMMENT_LINE = /^\s*\/\/(?!.*\*\/)/;

/** The whole lines of a statement with the comments that describe it, if it shares them with no other. */
function ownLines(syntax: SyntaxFile, statement: Extent): Extent | undefined {
  REST_OF_LINE.lastIndex = statement.$end;
  if (!syntax.startsLine(statement) || !REST_OF_LINE.test(syntax.text)) return undefined;
  const startOf = (line: number): number => syntax.offsetAt({ line, character: 0 });
  let { line } = syntax.positionAt(statement.$start);
  while (line > 0 && COMMENT_LINE.test(syntax.text.slice(startOf(line - 1), startOf(line)))) line--;
  return { $start: startOf(line), $end: REST_OF_LINE.lastIndex };
}

export const deletion = (syntax: SyntaxFile, statement: Extent): SourceEdit => ({
  source: syntax.spanOf(ownLines(syntax, statement) ?? statement),
  text: '',
});

/** Removing a replacement would bring the old rule back, and another line may name the label. */
export function isRemovable({ scope, survey }: CheckedBlock, { rule, line }: WrittenRule): boolean {
  const label = rule.label === undefined ? undefined : scope.labels.get(rule.label);
  return line.$type === 'RuleLine' && (!label || survey.usesOf(label).length === 0);
}

export function ruleRemoval(subject: CheckedBlock, written: WrittenRule): Fix[] {
  const edits = [deletion(subject.syntax, written.line)];
  return isRemovable(subject, written) ? [{ title: 'Remove this rule', edits }] : [];
}

/** Gives the rule priority over an earlier one. */
export function rulePromotion({ syntax, rules }: CheckedBlock, { line }: WrittenRule, earlier: PRule): Fix[] {
  if (line.$type !== 'RuleLine') return [];
  const title = `Move this rule before rule ${ruleName(earlier)}`;
  const other = rules.get(earlier)?.line;
  if (other?.$type === 'RuleLine' && !other.before && !line.before) {
    const [from, to] = [ownLines(syntax, line), ownLines(syntax, other)];
    if (from && to) {
      const { edits } = insertion(syntax, to.$start, syntax.textOf(from), title);
      return [{ title, edits: [...edits, deletion(syntax, line)] }];
    }
  }
  // Insertions are carried out in text order, so one cannot name a later one.
  const isPlaced = other?.$type !== 'RuleLine' || !other.before || other.$start < line.$start;
  if (!line.label || earlier.label === undefined || !isPlaced) return [];
  const source = syntax.spanOf({ $start: line.label.$end, $end: (line.before ?? line.label).$end });
  return [{ title, edits: [{ source, text: ` before ${earlier.label}` }] }];
}
