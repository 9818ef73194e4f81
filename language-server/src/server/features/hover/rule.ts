import { instanceCount, listInstances } from '#engine/analysis/instances';
import { cellRefsOf, patternsOf, variablesOf } from '#engine/model/rule';
import type { PRule } from '#engine/model/rule';
import { cellText, ruleText, stateText } from '#engine/notation/paper';
import { counted, grouped, listed } from '#engine/text/words';
import type { Project } from '../../documents/project';
import { pRulesOf } from '#language';
import type { Analysis, BlockScope } from '#language';
import { prefersMarkdown } from '../../client-support';
import { defaultRunOf, isTooLargeToRun } from '../default-run';
import type { DefaultRun } from '../default-run';
import { SHOW_INSTANCES } from '../instances-protocol';
import type { InstanceQuery } from '../instances-protocol';
import { commandLink, lines, paragraphs, plain, ruleLink } from '../markdown';
import { hasValueVariables } from '../matches';
import { addressOf, remarkOn, usesOfRule } from '../rule-uses';
import type { RuleUse } from '../rule-uses';
import { applicationsIn, matchesIn } from './applications';
import { sentenceOf } from './sentence';

const INSTANCES_SHOWN = 12;
const INSTANCES_READ = 100;
const OBJECTS_READ = 5000;
const MODULES_RUN = 4;

/** `scope`, in `file`, is where the rule is written. */
export async function ruleHover(
  project: Project,
  file: Analysis,
  scope: BlockScope,
  rule: PRule,
): Promise<string> {
  const use = await bestUse(project, file, rule);
  const query = { textDocument: { uri: project.clientUri(file.uri) }, address: addressOf(scope, rule) };
  const { commands, client } = project.settings;
  const hasLinks = commands && prefersMarkdown(client.textDocument?.hover?.contentFormat);
  return paragraphs(
    `### ${plain(ruleText(rule))}`,
    lines(rule.description && `*${plain(rule.description)}*`, sentenceOf(rule), priorityOf(scope, rule)),
    '---',
    use?.run && applicationsIn(use.module, use.run, rule),
    use?.isRunnable && !use.run && `${plain(use.module.name)} is too large for a hover to run.`,
    use ? listOf(use, rule, hasLinks ? query : undefined) : generalForm(rule),
  );
}

/** The first module whose run applies the rule, or else the first that has it. One with errors is not run. */
async function bestUse(
  project: Project,
  file: Analysis,
  rule: PRule,
): Promise<(RuleUse & { run?: DefaultRun }) | undefined> {
  const tried = [];
  for await (const use of usesOfRule(project, file, rule)) {
    const run = use.isRunnable && !isTooLargeToRun(use.module) ? defaultRunOf(use.module) : undefined;
    if (run?.records.has(rule)) return { ...use, run };
    if (tried.push({ ...use, run }) === MODULES_RUN) break;
  }
  return tried.at(0);
}

function priorityOf(scope: BlockScope, rule: PRule): string {
  const ofState = pRulesOf(scope).filter(({ from }) => from === rule.from);
  const at = ofState.indexOf(rule);
  const name = rule.label === undefined ? 'This rule' : `Rule **${plain(rule.label)}**`;
  const state = `*${plain(stateText(rule.from))}*`;
  if (at < 0) return '';
  if (ofState.length === 1) return `${name} is the only rule of ${state}.`;
  const around = [
    ...(at > 0 ? [`after ${ruleLink(ofState[at - 1])}`] : []),
    ...(at + 1 < ofState.length ? [`before ${ruleLink(ofState[at + 1])}`] : []),
  ];
  return `${name} has priority ${grouped(at + 1)} of ${grouped(ofState.length)} in ${state}: ${listed(around)}.`;
}

function generalForm(rule: PRule): string {
  if (hasValueVariables(rule)) return 'No module uses this rule, so there are no contents for it to match.';
  const variables = variablesOf(rule).map((name) => `*${plain(name)}*`);
  const count = variables.map((_, used) => (used === 0 ? 'n' : `(n − ${used})`)).join('');
  const self = cellRefsOf(rule).some(({ kind }) => kind === 'self') ? " *i* is the cell's own ID." : '';
  const form =
    variables.length === 0
      ? 'It has one instance in each cell.'
      : `In a module of n cells it has ${count} instances in each cell: one for each ${variables.length > 1 ? 'choice of different cells' : 'cell'} ${listed(variables)}.`;
  return `No module uses this rule. ${form}${self}`;
}

function listOf(use: RuleUse, rule: PRule, query?: InstanceQuery): string {
  const { uri, module, cell, isRunnable } = use;
  const here = { ...query, module: { uri, name: module.name } };
  const links = (target: object): string[] =>
    query
      ? [commandLink('Show all', SHOW_INSTANCES, target), commandLink('Another cell…', SHOW_INSTANCES, query)]
      : [];
  if (!hasValueVariables(rule))
    return instancesIn(use, rule, links({ ...here, cell: module.structure.cells[cell] }));
  if (!isRunnable) return `Its matches are shown once ${plain(module.name)} has no errors.`;
  return isTooLargeToRun(module) ? '' : matchesIn(module, rule, (id) => links({ ...here, cell: id }));
}

function instancesIn({ module, cell }: RuleUse, rule: PRule, links: readonly string[]): string {
  const { cells } = module.structure;
  const total = instanceCount(rule, cells.length);
  const shown = listInstances(
    module,
    cell,
    rule,
    0n,
    Math.min(INSTANCES_READ, Math.ceil(OBJECTS_READ / (patternsOf(rule).length + 1))),
  )
    .sort((a, b) => Number(a.dropped.length > 0) - Number(b.dropped.length > 0))
    .slice(0, INSTANCES_SHOWN);
  const heading = `**${counted(total, 'instance')}** in ${plain(cellText(cells[cell]))} of ${plain(module.name)}`;
  const rows = shown.map((instance) => {
    const [text, remark] = [plain(ruleText(instance.rule)), remarkOn(instance, ruleLink, plain)];
    return `${instance.shadow ? `~~${text}~~` : text}${remark && ` — ${remark}`}`;
  });
  if (total > shown.length) rows.push(`… and ${grouped(total - BigInt(shown.length))} more`);
  if (total === 0n) rows.push('Different variables need different cells, and there are too few.');
  return paragraphs([heading, ...links].join(' · '), lines(...rows));
}
