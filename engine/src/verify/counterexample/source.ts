// A counterexample as an ordinary `.pmod` file.
import { CELL_NOUNS } from '../../expressions/vocabulary';
import { expressionsOf } from '../../expressions/result-line';
import { expressionSource, propertySource } from '../../expressions/source';
import { rivalName } from '../../driver/parting';
import { pRuleSetsOf, startOf } from '../../model/module';
import type { Check, Module, Structure } from '../../model/module';
import type { PRuleSet, RuleSet } from '../../model/rule';
import { blockLines, ruleLineSource } from '../../notation/blocks';
import { cellSource, objectsSource, quoted, subscripted } from '../../notation/source';
import { subjectOf } from '../cases/case';
import type { CaseModule } from '../cases/case';
import { picksText } from '../cases/input-text';
import { pickLine } from '../runs/script';
import type { Counterexample } from './counterexample';

const WIDTH = 100;
const KNOWN_AS = { both: 'neighbors', up: 'parents', down: 'children' } as const;

/** The path by which a rule set can be imported. Without one for each, the file holds them all. */
export type ImportPath = (ruleSet: RuleSet) => string | undefined;

/** `owner` is the file whose rules took the place of the system's own. */
export function counterexampleSource(
  system: Module | Check,
  counterexample: Counterexample,
  importPath: ImportPath,
  role: 'Counterexample' | 'Witness' | 'Result' = 'Counterexample',
  owner?: string,
): string {
  const subject = subjectOf(system, counterexample.case);
  const { module } = subject;
  const own = module.ruleSet;
  const ruleSets = pRuleSetsOf(module);
  const paths = ruleSets.flatMap((ruleSet) => importPath(ruleSet) ?? []);
  const names = distinctNames(ruleSets);
  const moduleLines = (name: string, script: Counterexample['script']): string[] =>
    block(`module ${name}${own.kind === 'p' ? ` uses ${own.name}` : ''}`, [
      own.kind === 'p'
        ? [...structureLines(module.structure), ...cellLines(module, names), ...networkLines(module)]
        : blockLines(module, own),
      propertyLines(subject, counterexample),
      choiceLines(module, { ...counterexample, script }),
    ]);
  const name = system.name + role;
  const runs = counterexample.confluence?.runs;
  const picked = counterexample.case && picksText(subject);
  const claim = owner === undefined ? system.name : `${system.name} with the rules of ${owner}`;
  const opening =
    role === 'Result'
      ? `A shortest run of ${claim} to one of its results.`
      : role === 'Witness'
        ? `A witness for ${claim}, found by pmod verify. Run or debug it to see it happen.`
        : `A counterexample to ${claim}, found by pmod verify. Run or debug ${runs ? 'each of its two modules to see its result' : 'it to see it fail'}.`;
  const parts = [
    [...comment(opening), ...comment(counterexample.message), ...comment(picked ? `Here ${picked}.` : '')],
    paths.length === ruleSets.length ? [...new Set(paths)].map((path) => `import ${quoted(path)}`) : [],
    moduleLines(name, counterexample.script),
    runs ? moduleLines(rivalName(name), runs[1].script) : [],
    ...(paths.length === ruleSets.length
      ? []
      : [...names].map(([ruleSet, name]) => ruleSetLines(ruleSet, name))),
  ];
  return `${paragraphs(parts).join('\n')}\n`;
}

/** A module's rules may share their name with a rule set, and so may those of two files. The first keeps it. */
function distinctNames(ruleSets: readonly PRuleSet[]): Map<PRuleSet, string> {
  const names = new Map<PRuleSet, string>();
  const taken = new Set<string>();
  for (const ruleSet of ruleSets) {
    let { name } = ruleSet;
    while (taken.has(name)) name += 'Other';
    taken.add(name);
    names.set(ruleSet, name);
  }
  return names;
}

function propertyLines(
  { module, picks }: CaseModule,
  { property, restated, confluence }: Counterexample,
): string[] {
  const numbers = [...(module.numbers ?? [])];
  const filledIn = new Map([
    ...[...picks].map(([name, cell]) => [name, module.structure.cells[cell]] as const),
    ...numbers.flatMap(([name, value]) =>
      typeof value === 'number' ? [[name, String(value)] as const] : [],
    ),
  ]);
  const written = property === undefined ? module.properties : [module.properties[property]];
  const stated = [
    ...resultLines(module, filledIn),
    ...(property === undefined && module.confluent ? ['confluent'] : []),
    ...(restated ? [restated] : confluence ? [] : written).map((it) => propertySource(it, filledIn)),
  ];
  const names = new Set(stated.flatMap((line) => line.split(/[^\p{L}\p{M}\p{Nd}']+/u)));
  const purpose = restated?.kind === 'halts' ? 'one round of the loop' : 'what this one run can show';
  return [
    ...numbers.flatMap(([name, value]) =>
      typeof value !== 'number' && names.has(name) ? `pick each ${name} = ${value.join(', ')}` : [],
    ),
    ...(module.isFair ? ['fair'] : []),
    ...(restated ? comment(`In place of '${propertySource(written[0], filledIn)}': ${purpose}.`) : []),
    ...stated,
  ];
}

function resultLines({ result }: Module, filledIn: ReadonlyMap<string, string>): string[] {
  const texts = expressionsOf(result).map((it) => expressionSource(it, filledIn));
  if (result?.kind === 'objects')
    return [`result objects ${texts.map((count) => count.slice(1)).join(', ')}`];
  return texts.map((text) => `result ${text}`);
}

function choiceLines(
  { properties, ruleSet }: Module,
  { property, script, loop, confluence }: Counterexample,
): string[] {
  const heading = `// The choices that differ from the defaults${confluence?.runs ? ', or from the other run' : ''}.`;
  const lines =
    script.length > 0 ? [heading, ...script.map((line) => pickLine(line, CELL_NOUNS[ruleSet.kind]))] : [];
  // A run that breaks `halts within` has its rounds written out, up to the bound.
  const repeats = loop && (confluence ?? (property !== undefined && properties[property].kind !== 'halts'));
  return repeats ? [...lines, `loop from step ${loop.start} to step ${loop.end}`] : lines;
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

function cellLines(module: Module, names: ReadonlyMap<RuleSet, string>): string[] {
  const line = (label: string, cell: number): string => {
    const { ruleSet, state, contents } = startOf(module, cell);
    const uses = ruleSet === module.ruleSet ? '' : ` uses ${names.get(ruleSet)}`;
    return `cell ${label}${uses}: ${state} ${objectsSource(contents)}`.trimEnd();
  };
  const { cells } = module.structure;
  const own = [...module.setups.keys()]
    .sort((a, b) => a - b)
    .map((cell) => line(cellSource(cells[cell]), cell));
  const other = cells.findIndex((_, cell) => !module.setups.has(cell));
  return module.defaultSetup && other >= 0 ? [...own, line('*', other)] : own;
}

function networkLines({ known = [], delays, crashes }: Module): string[] {
  return [
    ...known.map(({ way, name }) => `${KNOWN_AS[way]} ${subscripted(name, ['j'])}`),
    ...(delays ? [delays.isFifo ? 'asynchronous fifo' : 'asynchronous'] : []),
    ...(crashes ? [`crashes up to ${crashes.most}`] : []),
  ];
}

function ruleSetLines({ states, objects, rules }: PRuleSet, name: string): string[] {
  const declarations = objects.map(
    ({ name, parameters, partCount = 0 }) => subscripted(name, parameters) + '()'.repeat(partCount),
  );
  return block(`ruleset ${name}`, [
    [...filled('states', states), ...filled('objects', declarations)],
    rules.map(ruleLineSource),
  ]);
}
