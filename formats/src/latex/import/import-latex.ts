import type { PRuleSet } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { counted } from '#engine/text/words';
import { texLinesOf } from './layout/lines';
import { symbolRowsOf } from './layout/rows';
import { settleClashes } from './rule-sets/clashes';
import { draftRulesOf, restatedStates, sortIntoRuleSets } from './rule-sets/drafts';
import type { GivenRules } from './rule-sets/drafts';
import { draftStatements, sourceOf } from './rule-sets/write-source';
import { allFindings } from './rules/all-findings';
import { marked } from './rules/findings';
import type { TexFinding } from './rules/findings';
import { namesInProse, priorityLineIn } from './rules/mentions';
import { expand } from './tex/expand';
import type { TexFiles } from './tex/expand';
import { LATEX_LIMITS } from './tex/limits';
import { lineOf } from './tex/places';
import { oneLine } from './tex/plain-text';
import type { LatexFile } from './tex/tokens';

export interface ImportOptions extends TexFiles {
  /** Of the first rule set, whatever its caption says. */
  readonly name?: string;
  /** For the rule sets that have no caption. Default: `name`, or else `Imported`. */
  readonly defaultName?: string;
  /** Names that no new rule set or module may have. */
  readonly taken?: readonly string[];
  /** The block to paste into. One rule set then comes as statements for that block. */
  readonly into?: GivenRules;
  /** The rule set that the first one extends. */
  readonly base?: PRuleSet;
}

/** Something for the user to look at. The source has it as a comment too. */
export interface Remark {
  /** `doubt`: a rule was imported, with a guess. */
  readonly kind: 'unread' | 'prose' | 'doubt';
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

export interface ImportResult {
  readonly source: string;
  /** The source is statements for the block of `into`, not whole rule sets. */
  readonly isFragment: boolean;
  readonly rules: number;
  readonly ruleSets: readonly string[];
  readonly remarks: readonly Remark[];
}

function remarksOf(finding: TexFinding): Remark[] {
  const place = { file: finding.extent.file.name, line: lineOf(finding.extent) };
  if (finding.kind !== 'rule') return [{ kind: finding.kind, ...place, message: oneLine(finding.reason) }];
  return finding.doubts.length === 0
    ? []
    : [{ kind: 'doubt', ...place, message: oneLine(finding.doubts.join('; ')) }];
}

/** The rules of a LaTeX text as `.pmod` source. Throws only for a text past the limit on size. */
export function importLatex(
  file: LatexFile,
  { name, defaultName = name ?? 'Imported', taken = [], into, base, ...files }: ImportOptions = {},
): ImportResult {
  if (file.text.length > LATEX_LIMITS.bytes)
    throw new UserError(
      `${file.name} is longer than ${LATEX_LIMITS.bytes / 2 ** 20} MB. Import the part that has the rules.`,
    );
  const text = expand(file, files);
  const rows = symbolRowsOf(texLinesOf(text.tokens));
  const mentions = namesInProse(rows, into ?? base);
  const names = new Set(taken);
  const items = sortIntoRuleSets(allFindings(text, rows, mentions), {
    first: name,
    fallback: defaultName,
    taken: names,
  });

  const ruleSets = items.filter((item) => 'entries' in item);
  const isFragment = into !== undefined && ruleSets.length <= 1;
  const given = isFragment ? { ...into, name: undefined } : base;
  if (base && ruleSets.length > 0) ruleSets[0].droppedStates.push(...restatedStates(ruleSets[0], base));
  settleClashes(ruleSets, given);
  const line = priorityLineIn(rows, ruleSets.flatMap(draftRulesOf));
  const doubt = `line ${line} speaks of priority, but the rules are left in their written order`;
  for (const { entries } of line ? ruleSets : []) {
    const first = entries.find((it) => it.kind === 'rule');
    if (first) entries[entries.indexOf(first)] = marked(first, [doubt]);
  }

  const findings = items.flatMap((item): TexFinding[] => ('entries' in item ? item.entries : [item]));
  const context = { file, mentions, given };
  return {
    source: isFragment ? draftStatements(items, context) : sourceOf(items, context, names),
    isFragment,
    rules: findings.filter(({ kind }) => kind === 'rule').length,
    ruleSets: ruleSets.map((ruleSet) => ruleSet.name),
    remarks: findings.flatMap(remarksOf),
  };
}

/** One sentence on how the import went. */
export function importSummary({ rules, ruleSets, remarks }: ImportResult): string {
  const count = (wanted: Remark['kind']): number => remarks.filter(({ kind }) => kind === wanted).length;
  const kept = [
    count('unread') > 0 && `${count('unread')} that could not be read`,
    count('prose') > 0 && `${count('prose')} taken for examples or prose`,
  ].filter(Boolean);
  return [
    rules === 0
      ? 'Found no rules.'
      : `Imported ${counted(rules, 'rule')} in ${counted(ruleSets.length, 'rule set')}.`,
    count('doubt') > 0 && `Marked with "check": ${counted(count('doubt'), 'rule')}.`,
    kept.length > 0 && `Kept as comments: ${kept.join(', and ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
