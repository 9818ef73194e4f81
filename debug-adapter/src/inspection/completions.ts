import { BUILT_IN_NAMES, FUNCTIONS } from '#engine/expressions/vocabulary';
import { ANONYMOUS, statesOf } from '#engine/model/rule';
import { cellSource } from '#engine/notation/source';
import type { EvaluationContext } from '../launch/expressions';
import type { LaunchedModule } from '../launch/launched-module';
import { COMMANDS } from './console';

export interface Completion {
  readonly label: string;
  readonly kind: 'keyword' | 'function' | 'variable' | 'field' | 'enum' | 'value' | 'reference';
  readonly detail?: string;
}

const OPERATORS = ['all', 'some', 'sum', 'min', 'max', 'not', 'and', 'or', 'implies'];
const MAX_CELLS_OFFERED = 200;

/** What begins with the word that `typed` ends in, and that word's length. Not every client filters for itself. */
export function completionsFor(
  program: LaunchedModule,
  context: EvaluationContext,
  typed: string,
): { length: number; completions: Completion[] } {
  const word = typed.split(/[^\p{L}\p{M}\p{Nd}'.]/u).at(-1) ?? '';
  const completions = candidates(program, context, typed.slice(0, typed.length - word.length), word).filter(
    ({ label }) => label.replace(/^"/, '').toLowerCase().startsWith(word.toLowerCase()),
  );
  return { length: word.length, completions: [...new Map(completions.map((it) => [it.label, it])).values()] };
}

/** Whether a bracket of the last count is open. */
function isInPart(before: string): boolean {
  const count = /#[^\s#()]+(\([^#]*)$/.exec(before)?.[1] ?? '';
  return count.split('(').length > count.split(')').length;
}

function candidates(
  program: LaunchedModule,
  context: EvaluationContext,
  before: string,
  word: string,
): Completion[] {
  const { ruleSets, structure } = program.scope;
  const named = (kind: Completion['kind'], labels: readonly string[]): Completion[] =>
    labels.map((label) => ({ label, kind }));
  const quantified = [...before.matchAll(/\b(?:all|some|sum)\s+([^\s:(_]+)\s*:/g)].map(([, name]) => name);
  const matched = [...before.matchAll(/\b(?:all|some|sum|min|max)\s+[^\s:(]+(\([^:]*):/g)].flatMap(
    ([, parts]) => parts.match(/(?<=[(\s])\p{Lu}[\p{L}\d']*/gu) ?? [],
  );
  const variables = named('variable', [...(context.variables ?? []), ...quantified]);
  const values = named('variable', [
    ...matched,
    ...(context.valueVariables ?? []).filter((name) => name !== ANONYMOUS),
    ...(program.scope.numbers?.keys() ?? []),
  ]);
  const objects = ruleSets.flatMap((ruleSet) =>
    ruleSet.objects.map(({ name, description }): Completion => ({
      label: name,
      kind: 'field',
      detail: description,
    })),
  );
  const states = named('enum', ruleSets.flatMap(statesOf));

  if (/(#|\b(all|some|sum|min|max)\s+|^\s*where\s+(from\s+)?|\bacyclic\(\s*)$/.test(before)) return objects;
  if (/([@_]|_\{[^}]*|^\s*(why|cell)\s+|^\s*pick\s.*=\s*)$/.test(before)) {
    const cells = structure.cells.filter((id) => id.startsWith(word)).slice(0, MAX_CELLS_OFFERED);
    return [...named('variable', ['i']), ...variables, ...named('value', cells.map(cellSource))];
  }
  if (isInPart(before)) return [...values, ...objects];
  if (/^\s*rule\s+$/.test(before)) {
    return program.rules.flatMap(({ label, description }): Completion[] =>
      label ? [{ label, kind: 'reference', detail: description }] : [],
    );
  }
  if (/\bstate(@\S+)?\s*[=!]?=\s*$/.test(before)) return states;
  const commands = before.trim() === '' ? [...COMMANDS] : [];
  return [
    ...commands.map(([label, { description }]): Completion => ({
      label,
      kind: 'keyword',
      detail: description,
    })),
    ...variables,
    ...values,
    ...[...BUILT_IN_NAMES].map(([label, detail]): Completion => ({ label, kind: 'variable', detail })),
    ...named('variable', program.scope.result ? ['result'] : []),
    ...[...FUNCTIONS]
      .filter(([name]) => name !== 'next')
      .map(([label, { description }]): Completion => ({
        label,
        kind: 'function',
        detail: description,
      })),
    ...named('keyword', OPERATORS),
    ...states,
  ];
}
