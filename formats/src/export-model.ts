// What `pmod export` and the editor's Export command have in common.
import { ruleSetsOf } from '#engine/model/module';
import type { Module } from '#engine/model/module';
import type { RuleSet } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { didYouMean } from '#engine/text/suggest';
import { listed } from '#engine/text/words';
import { rulesLatex } from './latex/export/rules';
import { statesDot, statesSvg } from './drawing/state-figures';
import { structureDot, structureSvg } from './drawing/structure-figures';

export interface ExportRequest {
  readonly what: 'rules' | 'structure' | 'states';
  /** For the structure and the states. Rules are always LaTeX. */
  readonly format?: string;
  /** Default: the file's first. */
  readonly module?: string;
  /** Default: those of the module, or all those of a file without modules. */
  readonly ruleSet?: string;
  /** Write the rules on a state diagram out, in place of their labels. */
  readonly fullRules?: boolean;
}

/** What one loaded file declares, with the same for it and every file that it imports. */
export interface Declarations {
  readonly ruleSets: readonly RuleSet[];
  readonly modules: readonly Module[];
  readonly files: readonly Omit<Declarations, 'files'>[];
}

/** The rule sets of the file's first module come first, then the others that the file declares. */
export function ruleSetsIn({ ruleSets, modules }: Omit<Declarations, 'files'>): RuleSet[] {
  return [
    ...new Set([...modules.slice(0, 1).flatMap(ruleSetsOf), ...ruleSets, ...modules.flatMap(ruleSetsOf)]),
  ];
}

function named<Item extends { name: string }>(items: readonly Item[], noun: string, name?: string): Item {
  const found = name === undefined ? items.at(0) : items.find((item) => item.name === name);
  if (found) return found;
  if (name === undefined || items.length === 0) throw new UserError(`The file has no ${noun}.`);
  const names = [...new Set(items.map((item) => item.name))];
  throw new UserError(
    `There is no ${noun} '${name}'.${didYouMean(name, names) || ` The file has ${listed(names)}.`}`,
  );
}

function chosenRuleSets(file: Declarations, { module, ruleSet }: ExportRequest): RuleSet[] {
  if (ruleSet !== undefined) return [named([file, ...file.files].flatMap(ruleSetsIn), 'rule set', ruleSet)];
  if (module !== undefined || file.modules.length > 0)
    return ruleSetsOf(named(file.modules, 'module', module));
  return [named(file.ruleSets, 'rule set'), ...file.ruleSets.slice(1)];
}

/** The text, in pieces. */
export function exportModel(file: Declarations, request: ExportRequest): Iterable<string> {
  const isSvg = request.format === 'svg';
  if (request.what === 'structure') {
    const module = named(file.modules, 'module', request.module);
    return isSvg ? [structureSvg(module)] : structureDot(module);
  }
  const ruleSets = chosenRuleSets(file, request);
  if (request.what === 'rules')
    return [
      rulesLatex(
        ruleSets,
        [file, ...file.files].flatMap(({ modules }) => modules),
      ),
    ];
  const [ruleSet] = ruleSets;
  if (ruleSet.kind !== 'p')
    throw new UserError(
      `${ruleSet.name} has no state diagram: ${ruleSet.kind} have no states. Export its structure or its rules.`,
    );
  const captions = request.fullRules ? 'rules' : 'labels';
  return isSvg ? [statesSvg(ruleSet, captions)] : statesDot(ruleSet, captions);
}
