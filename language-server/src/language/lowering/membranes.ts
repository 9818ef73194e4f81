import { append } from '#engine/collections';
import { ENVIRONMENT } from '#engine/model/membranes';
import type { MembraneRule, MembraneRuleSet, Send } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import { cellIdOfNode, titleOf } from '../binding/scope';
import type { Owner, Vocabulary } from '../binding/scope';
import { relatedTo } from '../diagnostics/diagnostic';
import { between } from '../syntax/source-text';
import { cellName, likeliest, suggesting } from '../validation/unknown-names';
import type { Cells } from './cells';
import { onlyLine } from './declarations';
import { lowerInhibitor } from './guards';
import type { ObjectReader } from './objects';
import { Owners } from './owners';
import type { Lowered } from './owners';
import type { Section } from './rule-sets';

const SKIN = 0;

export function lowerMembranes(
  section: Section,
  vocabulary: Vocabulary,
  cells: Cells,
): Lowered<MembraneRuleSet> {
  const owners = new Owners<MembraneRule>(section, vocabulary, cells, 'membrane');
  const arcs = declareTree(section, owners, cells);
  const rankings = new Map<Owner<MembraneRule>, ast.Ranking[]>();
  for (const line of section.block.statements) {
    if (line.$type === 'MembraneLine') owners.open(line, cellOf(section, line, owners, cells));
    if (line.$type === 'MembraneRuleLine')
      owners.add(line, line.right, (cell) => {
        if (line.dissolve) dissolveMustFit(section, line, line.dissolve, cell, vocabulary, cells);
        return lowerRule(section, line, owners.reader, cells);
      });
    if (line.$type !== 'PriorityLine') continue;
    const owner = owners.ownerOf(line);
    if (owner) for (const ranking of line.rankings) append(rankings, owner, ranking);
  }
  return {
    kind: 'membranes',
    arcs,
    ...owners.lowered,
    priorities: [...rankings].flatMap(([owner, its]) => lowerPriorities(section, owner, its)),
    isWeak: onlyLine(section, 'WeakLine') !== undefined,
  };
}

/** Gives the arcs. */
function declareTree(section: Section, owners: Owners<MembraneRule>, cells: Cells): number[] {
  const { binder, block } = section;
  const line = onlyLine(section, 'MembranesLine');
  if (!line) {
    const message = `The ${titleOf(block)} needs a line that gives its tree, such as 'membranes [1 [2] [3]]'.`;
    if (!cells.incomplete) binder.report('unknown-cell', block.header.name, message);
    cells.incomplete = true;
    return [];
  }
  const arcs: number[] = [];
  const declare = ({ cell: node, inner }: ast.Region, parent?: number): void => {
    if (cellIdOfNode(node) === ENVIRONMENT)
      binder.report(
        'invalid-declaration',
        node,
        `'${ENVIRONMENT}' is the environment, outside the skin. A membrane needs another name.`,
      );
    const cell = owners.declare(node);
    if (parent !== undefined && cell !== undefined) arcs.push(parent, cell);
    for (const region of inner) declare(region, cell);
  };
  declare(line.skin);
  cells.add(ENVIRONMENT, line);
  return arcs;
}

function cellOf(
  { binder, syntax }: Section,
  line: ast.MembraneLine,
  owners: Owners<MembraneRule>,
  cells: Cells,
): number | undefined {
  const id = cellIdOfNode(line.cell);
  const cell = cells.require(binder, line.cell);
  const earlier = owners.byId.get(id);
  if (id === ENVIRONMENT) {
    binder.report('invalid-declaration', line.cell, 'The environment starts empty, and has no rules.');
  } else if (earlier) {
    const first = relatedTo(syntax.spanOf(earlier.line), 'The first line');
    binder.report('repeated-cell-line', line.cell, `Membrane ${cellName(id)} already has a line.`, first);
  }
  return id === ENVIRONMENT || earlier ? undefined : cell;
}

function lowerRule(
  { binder }: Section,
  line: ast.MembraneRuleLine,
  reader: ObjectReader,
  cells: Cells,
): MembraneRule {
  const guards = (inhibiting: boolean): ast.Term[] =>
    line.guards.filter(({ inhibits }) => inhibits === inhibiting).map(({ object }) => object);
  const sendOf = ({ objects, way, target }: ast.Send): Send => {
    if (target) cells.require(binder, target);
    return { objects: reader.occurrences(objects), to: target ? { id: cellIdOfNode(target) } : way };
  };
  const left = reader.occurrences(line.left);
  if (left.length === 0)
    binder.report(
      'invalid-rule',
      line.arrow,
      'A rule needs an object on its left: with none, it would apply without end.',
    );
  return {
    kind: 'membranes',
    label: line.label?.text,
    left,
    right: reader.occurrences(line.right),
    sends: line.sends.map(sendOf),
    dissolves: line.dissolve !== undefined,
    promoters: reader.occurrences(guards(false)),
    inhibitors: guards(true).map((object) => lowerInhibitor(binder, object, reader)),
    ...binder.written(line),
  };
}

function dissolveMustFit(
  { binder }: Section,
  { sends }: ast.MembraneRuleLine,
  word: ast.Dissolve,
  cell: number | undefined,
  { objects }: Vocabulary,
  cells: Cells,
): void {
  const last = sends.at(-1);
  const namesake = last
    ? last.way === 'in' && !last.target && cells.indexOf(word.text) !== undefined && 'a membrane'
    : objects.has(word.text) && 'an object';
  if (namesake)
    binder.report(
      'invalid-rule',
      word,
      `'${word.text}' is also ${namesake}, so this could mean either. To dissolve, it needs no declaration.`,
    );
  else if (cell === SKIN)
    binder.report('invalid-rule', word, 'The skin, the outermost membrane, cannot dissolve.');
}

function lowerPriorities(
  { binder, syntax }: Section,
  { line, labels, rules }: Owner<MembraneRule>,
  rankings: readonly ast.Ranking[],
): MembraneRuleSet['priorities'] {
  const labelled = new Map([...rules.values()].map((rule) => [rule.label, rule]));
  const below = new Map<string, string[]>();
  return rankings.flatMap((ranking) => {
    for (const label of ranking.labels) {
      const symbol = labels.get(label.text);
      const message = `Membrane ${cellName(cellIdOfNode(line.cell))} has no rule ${label.text}.`;
      if (symbol) binder.use(label, symbol);
      else if (!syntax.brokenLabels.has(label.text))
        binder.reportLazily('unknown-label', label, () =>
          suggesting(binder, label, message, likeliest(label.text, labels.keys())),
        );
    }
    return ranking.labels.slice(1).flatMap((low, at) => {
      const high = ranking.labels[at];
      const [higher, lower] = [labelled.get(high.text), labelled.get(low.text)];
      if (!higher || !lower) return [];
      const circle = routeBetween(below, low.text, high.text);
      if (circle) {
        binder.report(
          'priority-cycle',
          between(high, low),
          `These priorities go in a circle: ${[high.text, ...circle].join(' > ')}.`,
        );
        return [];
      }
      append(below, high.text, low.text);
      return { higher, lower, ...binder.written(ranking.$container) };
    });
  });
}

function routeBetween(
  below: ReadonlyMap<string, readonly string[]>,
  from: string,
  to: string,
): string[] | undefined {
  const cameFrom = new Map<string, string | undefined>([[from, undefined]]);
  for (const label of cameFrom.keys())
    for (const lower of below.get(label) ?? []) if (!cameFrom.has(lower)) cameFrom.set(lower, label);
  if (!cameFrom.has(to)) return undefined;
  const route: string[] = [];
  for (let label: string | undefined = to; label !== undefined; label = cameFrom.get(label))
    route.push(label);
  return route.reverse();
}
