import type { Module } from '#engine/model/module';
import type { Part, PRuleSet, Rule, RuleSet } from '#engine/model/rule';
import { splitState } from '#engine/notation/paper';
import { DOCUMENT_END, documentStart } from './document';
import { patternLatex, ruleLatex, stateLatex } from './math';
import { membranesLatex, neuronsLatex } from './systems';
import { proseLatex, remarkLatex, textLatex } from './text';

const SETUP = String.raw`\raggedright
% No page ends between a state and its first rule.
\makeatletter\@beginparpenalty=10000\makeatother
`;

/** A state's number is its index, as in the paper, if those tell the states apart; else its place. */
function stateNumbers(states: readonly string[]): Map<string, string> {
  const indices = states.map((state) => splitState(state).index);
  const areDistinct = !indices.includes('') && new Set(indices).size === states.length;
  return new Map(states.map((state, at) => [state, areDistinct ? indices[at] : String(at)]));
}

/** A rule without a label gets its state's number and its own, unless another rule has that label. */
function withLabels(
  rules: readonly Rule[],
  number: string,
  taken: Set<string | undefined>,
): [string, Rule][] {
  return rules.map((rule, at) => {
    let label = rule.label ?? `${number}.${at + 1}`;
    while (!rule.label && taken.has(label)) label += 'a';
    taken.add(label);
    return [label, rule];
  });
}

/** The colon tells a whole label from a number within the state's list. */
const labelLatex = (label: string): string => textLatex(label.includes('.') ? label : `${label}:`);

const ruleItem = ([label, rule]: [string, Rule]): string =>
  `  \\item[${labelLatex(label)}] $${ruleLatex(rule)}$${remarkLatex(rule)}`;

function ruleSetLatex({ name, description, states, objects, rules }: PRuleSet): string {
  const byState = new Map(states.map((state): [string, Rule[]] => [state, []]));
  for (const rule of rules) byState.get(rule.from)?.push(rule);
  const taken = new Set(rules.map(({ label }) => label));
  const groups = [...stateNumbers(states)]
    .map(([state, number]) => ({ state, number, items: withLabels(byState.get(state) ?? [], number, taken) }))
    .filter(({ items }) => items.length > 0);
  const longest = [...taken].reduce(
    (most: string, label = '') => (label.length > most.length ? label : most),
    '',
  );

  const listed = (formulas: string[]): string => `${formulas.map((formula) => `$${formula}$`).join(',\n')}.`;
  const declared = objects.map(({ name, parameters, partCount }) =>
    patternLatex({
      name,
      subscripts: parameters.map((name) => ({ kind: 'variable', name })),
      ...(partCount && { parts: Array<Part>(partCount).fill({ items: [] }) }),
    }),
  );
  const paragraphs = [
    description && proseLatex(description),
    states.length > 0 &&
      `States: ${listed(states.map(stateLatex))}\nCells start in state $${stateLatex(states[0])}$.`,
    objects.length > 0 && `Objects: ${listed(declared)}`,
  ];
  const list = [
    `\\settowidth{\\leftmarginii}{${labelLatex(longest.slice(0, 30))}\\enskip}`,
    '\\begin{enumerate}',
    ...groups.flatMap(({ state, number, items }) => [
      `\\item[${number}.] Rules for state $${stateLatex(state)}$:`,
      '  \\begin{enumerate}',
      ...items.map(ruleItem),
      '  \\end{enumerate}',
    ]),
    '\\end{enumerate}',
  ];
  const body = [paragraphs.filter(Boolean).join('\n\\smallskip\n\n'), groups.length > 0 && list.join('\n')];
  return `\n\\section*{Rule set ${textLatex(name)}}\n${body.filter(Boolean).join('\n\n')}\n`;
}

function sectionOf(ruleSet: RuleSet, modules: readonly Module[]): string {
  if (ruleSet.kind === 'p') return ruleSetLatex(ruleSet);
  const module = modules.find((it) => it.ruleSet === ruleSet);
  if (!module) throw new Error('Membranes and neurons are written with their module.');
  const lines =
    ruleSet.kind === 'membranes' ? membranesLatex(module, ruleSet) : neuronsLatex(module, ruleSet);
  const description = module.description ? `${proseLatex(module.description)}\n\\smallskip\n\n` : '';
  return `\n\\section*{System ${textLatex(module.name)}}\n${description}${lines.join('\n')}\n`;
}

/**
 * Each rule set in full, inherited rules too, grouped by state and numbered. Those of membranes and neurons are written
 * as whole systems, so `modules` must have theirs.
 */
export function rulesLatex(ruleSets: readonly RuleSet[], modules: readonly Module[] = []): string {
  const sections = ruleSets.map((ruleSet) => sectionOf(ruleSet, modules));
  return documentStart(['amsmath']) + SETUP + sections.join('') + DOCUMENT_END;
}
