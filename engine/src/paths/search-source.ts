import type { Structure } from '../model/module';
import type { PRuleSet } from '../model/rule';
import type { Written } from '../model/source';
import { cellSource, ruleSource, statements, subscripted } from '../notation/source';
import type { Search } from './search';

/** The search as a `.pmod` file that imports nothing and reads nothing, so that it works wherever it is put. */
export function searchSource({ question, graph, module, source, target }: Search): string {
  if (module.ruleSet.kind !== 'p') throw new Error('Paths are searched by a P module.');
  const firstHelper = graph.structure.cells.length;
  const { cells } = module.structure;
  const [from, to] = [cellSource(cells[source]), cellSource(cells[target])];
  const way = question.way === 'both' ? '' : `, ${question.way}`;
  const helpers = statements('cells', cells.slice(firstHelper));
  return [
    `// A search for ${question.disjoint}-disjoint paths, written by \`pmod paths\`. The rules extend those of`,
    '// M. J. Dinneen, Y.-B. Kim and R. Nicolescu, "Edge- and Node-Disjoint Paths in P Systems", MeCBIC 2010.',
    '',
    ...block(`ruleset ${module.ruleSet.name}`, ruleSetLines(module.ruleSet)),
    '',
    ...block(`module ${module.name} uses ${module.ruleSet.name}`, [
      ...statements('cells', cells.slice(0, firstHelper).map(cellSource)),
      ...(helpers.length > 0
        ? [
            '// Each of these stands in the middle of one link, since two cells can have only one arc between them.',
          ]
        : []),
      ...helpers,
      ...statements('arcs', arcSources(module.structure)),
      `cell ${from}: ${module.ruleSet.states[0]} g_${to}`,
      '',
      'finally onlyPaths: acyclic(c)',
      `finally maximum: #c_*@${inExpression(from)} == ${question.disjoint}Connectivity(${inExpression(from)}, ${inExpression(to)}${way})`,
    ]),
    '',
  ].join('\n');
}

/** There a bare name might be a state, or a word such as `step`. */
const inExpression = (cell: string): string => (/^["\d]/.test(cell) ? cell : `"${cell}"`);

function block(head: string, lines: readonly string[]): string[] {
  return [`${head} {`, ...lines.map((line) => line && `  ${line}`), '}'];
}

/** With all that it inherits written out, and its rules gathered by state. */
function ruleSetLines({ states, objects, rules }: PRuleSet): string[] {
  const described = (text: string, { description }: Written): string =>
    description ? `${text} // ${description.replace(/\s+/g, ' ')}` : text;
  return [
    ...statements('states', states),
    ...objects.map((object) => described(`objects ${subscripted(object.name, object.parameters)}`, object)),
    ...states.flatMap((state) => [
      '',
      ...rules
        .filter(({ from }) => from === state)
        .map((rule) => described(`${rule.label}: ${ruleSource(rule)}`, rule)),
    ]),
  ];
}

function arcSources({ cells, arcs }: Structure): string[] {
  const names = cells.map(cellSource);
  return Array.from(
    { length: arcs.length / 2 },
    (_, arc) => `${names[arcs[2 * arc]]} -> ${names[arcs[2 * arc + 1]]}`,
  );
}
