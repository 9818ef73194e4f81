// What the rule hover and the list of instances share.
import { cellsWithRule } from '#engine/analysis/instances';
import type { ListedInstance } from '#engine/analysis/instances';
import { isPSystem } from '#engine/analysis/system';
import type { PModule } from '#engine/analysis/system';
import type { PRule } from '#engine/model/rule';
import { cellText } from '#engine/notation/paper';
import { ruleSource } from '#engine/notation/source';
import type { Project } from '../documents/project';
import { errorsOf, loadedFrom, NEIGHBORS } from '#language';
import type { Analysis, BlockScope } from '#language';
import type { RuleAddress } from './instances-protocol';

export interface RuleUse {
  readonly uri: string;
  readonly module: PModule;
  /** The first that has the rule. */
  readonly cell: number;
  /** Its file, and all that this imports, have no errors. */
  readonly isRunnable: boolean;
}

/** The modules in which some cell has the rule, those of its own file first. Other files are loaded only when asked for. */
export async function* usesOfRule(project: Project, file: Analysis, rule: PRule): AsyncGenerator<RuleUse> {
  function* usesIn(user: Analysis): Generator<RuleUse> {
    const isRunnable = errorsOf(loadedFrom(user)).length === 0;
    for (const module of user.modules.filter(isPSystem)) {
      const [cell] = cellsWithRule(module, rule);
      if (cell !== undefined) yield { uri: user.uri, module, cell, isRunnable };
    }
  }
  yield* usesIn(file);
  for (const importer of (await project.withImporters(file)).slice(1)) yield* usesIn(importer);
}

const blockName = ({ block: { header } }: BlockScope): string => `${header.kind} ${header.name.text}`;

/** An address goes into links, so it holds no rule's whole text. */
const digestOf = (rule?: PRule): number =>
  [...(rule ? ruleSource(rule) : '')].reduce(
    (sum, letter) => (Math.imul(sum, 131) + letter.charCodeAt(0)) | 0,
    0,
  );

export function addressOf(scope: BlockScope, rule: PRule): RuleAddress {
  const block = blockName(scope);
  if (rule.label !== undefined) return { block, rule: rule.label };
  const rules = [...scope.rules.values()];
  const at = rules.indexOf(rule);
  return {
    block,
    rule: at,
    count: rules.length,
    digests: [rules[at - 1], rule, rules[at + 1]].map(digestOf),
  };
}

export const scopeAt = ({ scopes }: Analysis, { block }: RuleAddress): BlockScope | undefined =>
  scopes.find((scope) => blockName(scope) === block);

/** A rule without a label may have moved, or have been edited where it stands. */
export function ruleAt(scope: BlockScope, { rule: at, count, digests = [] }: RuleAddress): PRule | undefined {
  const rules = [...scope.rules.values()];
  if (typeof at === 'string') return rules.find(({ label }) => label === at);
  const [now, [before, own, after]] = [rules.map(digestOf), digests];
  const isAsLong = rules.length === count;
  if (isAsLong && (now[at - 1] ?? 0) === before && (now[at + 1] ?? 0) === after) return rules[at];
  const alike = [...now.keys()].filter((place) => now[place] === own);
  if (alike.length > 0) return rules[alike.sort((a, b) => Math.abs(a - at) - Math.abs(b - at))[0]];
  // A rename changes its neighbors too.
  return isAsLong && !digests.includes(now[at]) ? rules[at] : undefined;
}

/** What keeps the instance from doing what it says, if anything. `show` gets all that the user wrote but rules. */
export function remarkOn(
  { shadow, dropped }: ListedInstance,
  showRule: (rule: PRule) => string,
  show: (text: string) => string = (text) => text,
): string {
  if (shadow) return `shadowed by ${showRule(shadow.by)}`;
  const reasons = dropped.map(({ way, target }) =>
    target.kind === 'cell'
      ? `${show(cellText(target.id))} is not a ${NEIGHBORS[way]}`
      : `it has no ${NEIGHBORS[way]}`,
  );
  return reasons.length > 0 ? `no receiver: ${[...new Set(reasons)].join(', ')}` : '';
}
