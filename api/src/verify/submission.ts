// Which rules a file hands in, and which of its errors bear on them.
import type { RuleSet } from '#engine/model/rule';
import type { Position, SourceSpan } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { usesOwnRules } from '#engine/verify/replace-rules';
import { errorsOf, missingRules } from '#language';
import type { Analysis, BlockScope, Diagnostic, Loaded } from '#language';
import { FileHasErrors } from '../file';
import type { OpenedFile } from '../file';
import type { Submission } from './report';

const lastBlockOf = ({ file }: Loaded): BlockScope | undefined =>
  file.scopes.findLast(({ symbol }) => symbol.kind !== 'check');

export const onlyForPModules = ({ name, kind, source }: RuleSet): UserError =>
  new UserError(`Only the rules of P modules can be exchanged, and ${name} has ${kind}.`, source);

export function submissionOf(file: OpenedFile): Submission {
  const { loaded } = file;
  const errors = errorsInSubmission(loaded);
  if (errors.length > 0) throw new FileHasErrors(file, errors);
  const last = lastBlockOf(loaded);
  if (!last) throw new UserError(`${file.name} has no rule set or module to take the rules from.`);
  if (last.ruleSet.kind !== 'p') throw onlyForPModules(last.ruleSet);
  if (last.module && !usesOwnRules(last.module)) {
    const cause = `Every cell of ${last.module.name} uses another rule set, so it is not clear which rules are meant.`;
    throw new UserError(`${cause} Put the rule set that is meant last in the file.`, last.module.source);
  }
  return {
    ruleSet: last.ruleSet,
    uri: loaded.uri,
    warnings: missingRules(loaded, [last.module ?? last.ruleSet]),
  };
}

/** An error outside any block always counts, since it may be a lost rule, or the lost header of a later block. */
export function errorsInSubmission(loaded: Loaded): Diagnostic[] {
  const last = lastBlockOf(loaded);
  const all = errorsOf(loaded);
  if (!last || loaded.file.syntax.errors.full) return all;
  const used = new Set([last]);
  for (const { base, cellRuleSets } of used)
    for (const other of [base, ...(cellRuleSets?.values() ?? [])]) if (other) used.add(other);
  const unused = new Map(loaded.files.map((file) => [file.uri, unusedParts(file, [...used], last.damaged)]));
  const errors = all.filter(({ source }) => !unused.get(source.uri)?.some((part) => encloses(part, source)));
  // The cause of the damage may be an error that counts for another block, as a limit of the whole file does.
  return errors.length === 0 && last.damaged ? all : errors;
}

function unusedParts(
  { syntax, scopes }: Analysis,
  used: readonly BlockScope[],
  isDamaged: boolean,
): SourceSpan[] {
  const { root } = syntax;
  if (!isDamaged && !used.some((scope) => scope.syntax === syntax)) return [syntax.spanOf(root)];
  // Of two rule sets with one name, either may be meant.
  const isUsed = ({ symbol }: BlockScope): boolean =>
    used.some((other) => other.symbol.name === symbol.name && other.symbol.kind === symbol.kind);
  const blocks = scopes.filter((scope) => !isUsed(scope)).map(({ block }) => block);
  return [...blocks, ...(isDamaged ? [] : root.imports)].map((node) => syntax.spanOf(node));
}

const order = (a: Position, b: Position): number => a.line - b.line || a.character - b.character;

const encloses = (outer: SourceSpan, inner: SourceSpan): boolean =>
  order(outer.start, inner.start) <= 0 && order(inner.end, outer.end) <= 0;
