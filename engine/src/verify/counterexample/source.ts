// A counterexample as an ordinary `.pmod` file.
import { propertySource } from '../../expressions/source';
import { ruleSetsOf, startOf } from '../../model/module';
import type { Check, Decision, Module, ScriptedChoices, Structure } from '../../model/module';
import type { RuleSet } from '../../model/rule';
import { cellSource, quoted, ruleSource, subscripted, termsSource } from '../../notation/source';
import { listed } from '../../text/words';
import { subjectOf } from '../cases/case';
import { withBound } from './counterexample';
import type { Counterexample } from './counterexample';

const WIDTH = 100;

/** `importPath` gives the path by which a rule set can be imported. Without one for each, the file holds them all. */
export function counterexampleSource(
  system: Module | Check,
  counterexample: Counterexample,
  importPath: (ruleSet: RuleSet) => string | undefined,
): string {
  const { module, picks } = subjectOf(system, counterexample.case);
  const { property, script, loweredBound } = counterexample;
  const ids = new Map([...picks].map(([name, cell]) => [name, module.structure.cells[cell]]));
  const ruleSets = ruleSetsOf(module);
  const paths = ruleSets.flatMap((ruleSet) => importPath(ruleSet) ?? []);
  const properties = property === undefined ? module.properties : [module.properties[property]];
  const body = [
    [...structureLines(module.structure), ...cellLines(module)],
    properties.flatMap((it) => [
      ...(loweredBound === undefined
        ? []
        : comment(`In place of '${propertySource(it, ids)}': one round of the loop.`)),
      propertySource(withBound(it, loweredBound), ids),
    ]),
    script.length > 0 ? ['// The choices that differ from the defaults.', ...script.map(pickLine)] : [],
  ];
  const picked = listed([...ids].map(([name, id]) => `${name} is cell ${id}`));
  const parts = [
    [
      ...comment(`A counterexample to ${system.name}, found by pmod verify. Run or debug it to see it fail.`),
      ...comment(counterexample.message),
      ...comment(picked && `Here ${picked}.`),
    ],
    paths.length === ruleSets.length ? [...new Set(paths)].map((path) => `import ${quoted(path)}`) : [],
    block(`module ${system.name}Counterexample uses ${module.ruleSet.name}`, body),
    ...(paths.length === ruleSets.length ? [] : ruleSets.map(ruleSetLines)),
  ];
  return `${paragraphs(parts).join('\n')}\n`;
}

const paragraphs = (parts: readonly string[][]): string[] =>
  parts.filter((lines) => lines.length > 0).flatMap((lines, at) => (at > 0 ? ['', ...lines] : lines));

const block = (header: string, parts: readonly string[][]): string[] => [
  `${header} {`,
  ...paragraphs(parts).map((line) => line && `  ${line}`),
  '}',
];

/** Lines that each start with `opening` and hold as many items as fit. */
function filled(opening: string, items: readonly string[], separator = ', '): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + item.length < WIDTH) lines[last] += separator + item;
    else lines.push(`${opening} ${item}`);
  }
  return lines;
}

/** Splitting at all white space also keeps a line break in a user's text from ending the comment. */
const comment = (text: string): string[] => filled('//', text.split(/\s+/).filter(Boolean), ' ');

function structureLines({ cells, arcs }: Structure): string[] {
  const isRange = cells.length > 1 && cells.every((id, cell) => id === String(cell + 1));
  const ends = Array.from(arcs, (cell) => cellSource(cells[cell]));
  return [
    ...filled('cells', isRange ? [`1..${cells.length}`] : cells.map(cellSource)),
    ...filled(
      'arcs',
      ends.flatMap((parent, at) => (at % 2 === 0 ? [`${parent} -> ${ends[at + 1]}`] : [])),
    ),
  ];
}

function cellLines(module: Module): string[] {
  const line = (label: string, cell: number): string => {
    const { ruleSet, state, contents } = startOf(module, cell);
    const uses = ruleSet === module.ruleSet ? '' : ` uses ${ruleSet.name}`;
    return `cell ${label}${uses}: ${state} ${termsSource(contents)}`.trimEnd();
  };
  const { cells } = module.structure;
  const own = [...module.setups.keys()]
    .sort((a, b) => a - b)
    .map((cell) => line(cellSource(cells[cell]), cell));
  const other = cells.findIndex((_, cell) => !module.setups.has(cell));
  return module.defaultSetup && other >= 0 ? [...own, line('*', other)] : own;
}

function decisionSource(decision: Decision): string {
  if (decision.kind === 'instance')
    return decision.bindings.map(({ variable, id }) => `${variable}=${cellSource(id)}`).join(' ');
  return `to ${cellSource(decision.id)}${(decision.copies ?? 1) > 1 ? `^${decision.copies}` : ''}`;
}

const pickLine = ({ step, cell, decisions }: ScriptedChoices): string =>
  `pick step ${step} cell ${cellSource(cell)}: ${decisions.map(decisionSource).join(', ')}`;

function ruleSetLines({ name, states, objects, rules }: RuleSet): string[] {
  const declarations = objects.map((object) => subscripted(object.name, object.parameters));
  return block(`ruleset ${name}`, [
    [...filled('states', states), ...filled('objects', declarations)],
    rules.map((rule) => {
      const label = rule.label === undefined ? '' : `${rule.label}: `;
      const description = rule.description ? ` // ${rule.description.replace(/\s+/g, ' ')}` : '';
      return label + ruleSource(rule) + description;
    }),
  ]);
}
