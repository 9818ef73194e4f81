import { cellsWithRule, instanceCount, listInstances } from '#engine/analysis/instances';
import { ruleSetOfCell } from '#engine/analysis/receivers';
import type { PModule } from '#engine/analysis/system';
import { bindingsText, groundRule } from '#engine/history/wording';
import { ruleName } from '#engine/model/rule';
import type { PRule } from '#engine/model/rule';
import { Topology } from '#engine/model/topology';
import { UserError } from '#engine/model/user-error';
import { cellText } from '#engine/notation/paper';
import { cellSource, ruleShown } from '#engine/notation/source';
import { counted, grouped } from '#engine/text/words';
import type { Project } from '../documents/project';
import { isError } from '#language';
import type { Analysis } from '#language';
import type { CellChoices, InstancePage, InstanceQuery, RuleAddress, RuleQuery } from './instances-protocol';
import { shortName } from './markdown';
import { hasValueVariables, matchesOf, placeOfMatches } from './matches';
import { ruleLinesOf } from './outline';
import { cursorAt, overlaps } from './positions';
import { addressOf, remarkOn, ruleAt, scopeAt, usesOfRule } from './rule-uses';

const PAGE_SIZE = 1000;
const MAX_CELLS_OFFERED = 200;

type Page = Omit<InstancePage, 'address'>;

/** A tab keeps its title, so that names no line. */
const titleOf = (rule: PRule, place: string): string =>
  `Rule ${ruleName({ ...rule, source: undefined })} ${place}`;

async function findRule(
  project: Project,
  { textDocument, position, address }: RuleQuery,
): Promise<{ file: Analysis; rule: PRule; address: RuleAddress }> {
  if (address) {
    const file = await project.analysisOf(textDocument.uri);
    const scope = scopeAt(file, address);
    const rule = scope && ruleAt(scope, address);
    if (!scope || !rule) throw new UserError('The rule is no longer there, or has a syntax error.');
    // A rule with an error is being typed, and may yet become what it was.
    const isTyped = file.diagnostics
      .filter(isError)
      .some(({ source }) => rule.source && overlaps(source, rule.source));
    return { file, rule, address: isTyped ? address : addressOf(scope, rule) };
  }
  if (!position) throw new UserError('The request names no rule.');
  const { file, scope, offset } = await cursorAt(project, { textDocument, position });
  if (scope?.owners)
    throw new UserError('The rules of membranes and neurons have no variables, and so no instances.');
  const inLine = (scope ? ruleLinesOf(scope.block) : []).filter((line) => {
    const { start, end } = file.syntax.spanOf(line);
    return start.line <= position.line && position.line <= end.line;
  });
  const line = inLine.findLast(({ $start }) => $start <= offset) ?? inLine.at(0);
  const rule = line && scope?.rules.get(line.rule);
  if (!scope || !rule) throw new UserError('Put the cursor on a rule first.');
  return { file, rule, address: addressOf(scope, rule) };
}

const unused = (rule: PRule): UserError =>
  new UserError(`No module uses rule ${ruleName(rule)}, so it has no cells to make instances of.`);

export async function cellChoices(project: Project, query: RuleQuery): Promise<CellChoices> {
  const { file, rule, address } = await findRule(project, query);
  const modules: CellChoices['modules'][number][] = [];
  for await (const { uri, module } of usesOfRule(project, file, rule)) {
    const cells: string[] = [];
    for (const cell of cellsWithRule(module, rule))
      if (cells.push(module.structure.cells[cell]) > MAX_CELLS_OFFERED) break;
    modules.push({
      uri,
      name: module.name,
      cells: cells.slice(0, MAX_CELLS_OFFERED),
      more: cells.length > MAX_CELLS_OFFERED,
    });
  }
  if (modules.length === 0) throw unused(rule);
  return { address, name: `rule ${ruleName(rule)}`, modules };
}

export async function instances(project: Project, query: InstanceQuery): Promise<InstancePage> {
  const { file, rule, address } = await findRule(project, query);
  const page = /^[1-9]\d*$/.test(query.page ?? '') ? BigInt(query.page ?? 1) : 1n;
  for await (const { uri, module, cell, isRunnable } of usesOfRule(project, file, rule)) {
    if (query.module && (query.module.uri !== uri || query.module.name !== module.name)) continue;
    const asked = query.cell === undefined ? undefined : findCell(module, query.cell, rule);
    if (!hasValueVariables(rule)) return { address, ...pageOf(module, asked ?? cell, rule, page) };
    if (!isRunnable) throw new UserError(`Mend the errors of module '${module.name}' first.`);
    return { address, ...pageOfMatches(module, asked, rule) };
  }
  throw query.module
    ? new UserError(`Module '${query.module.name}' does not use rule ${ruleName(rule)}.`)
    : unused(rule);
}

function findCell(module: PModule, id: string, rule: PRule): number {
  const cell = Topology.of(module.structure).indexOf(id.normalize('NFC'));
  if (cell === undefined) throw new UserError(`Module '${module.name}' has no cell ${cellSource(id)}.`);
  if (!ruleSetOfCell(module, cell).rules.includes(rule))
    throw new UserError(
      `Cell ${cellSource(id)} of module '${module.name}' does not have rule ${ruleName(rule)}.`,
    );
  return cell;
}

function pageOf(module: PModule, cell: number, rule: PRule, wanted: bigint): Page {
  const { cells } = module.structure;
  const [size, total] = [BigInt(PAGE_SIZE), instanceCount(rule, cells.length)];
  const pageCount = total === 0n ? 1n : (total + size - 1n) / size;
  const page = wanted < pageCount ? wanted : pageCount;
  const start = (page - 1n) * size;
  const rows = listInstances(module, cell, rule, start, PAGE_SIZE).map((instance) => ({
    source: ruleShown(instance.rule),
    remark: remarkOn(instance, shortName),
  }));
  const place = `in ${cellText(cells[cell])} of ${module.name}`;
  const part = `Page ${grouped(page)} of ${grouped(pageCount)}: ${grouped(start + 1n)} to ${grouped(start + BigInt(rows.length))} of `;
  const lines = [
    `// Rule ${ruleName(rule)} ${place}`,
    ruleShown(rule),
    '',
    `// ${pageCount > 1n ? part : ''}${counted(total, 'instance')}${total > 1n ? ', in the order that they are tried' : ''}`,
    ...aligned(rows),
  ];
  return {
    title: titleOf(rule, pageCount > 1n ? `${place}, page ${page}` : place),
    text: `${lines.join('\n')}\n`,
    page: `${page}`,
    pageCount: `${pageCount}`,
  };
}

function pageOfMatches(module: PModule, cell: number | undefined, rule: PRule): Page {
  const matches = matchesOf(module, rule, PAGE_SIZE + 1, cell);
  if (!matches)
    throw new UserError(`Rule ${ruleName(rule)} has no match there, at the start or early in the run.`);
  const rows = matches.found.slice(0, PAGE_SIZE).map((match) => ({
    source: ruleShown(groundRule(module.structure, { ...match, cell: matches.cell, rule })),
    remark: bindingsText(module.structure, rule, match),
  }));
  const place = placeOfMatches(module, matches);
  const count = `${matches.found.length > PAGE_SIZE ? 'The first ' : ''}${counted(rows.length, 'match', 'matches')}`;
  const lines = [`// Rule ${ruleName(rule)} ${place}`, ruleShown(rule), '', `// ${count}`, ...aligned(rows)];
  return { title: titleOf(rule, place), text: `${lines.join('\n')}\n`, page: '1', pageCount: '1' };
}

function aligned(rows: readonly { source: string; remark: string }[]): string[] {
  const width = Math.max(0, ...rows.map(({ source }) => source.length));
  return rows.map(({ source, remark }) => (remark ? `${source.padEnd(width)} // ${remark}` : source));
}
